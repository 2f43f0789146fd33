import type { Source } from '../model.ts';
import { isSceneFile, readModel } from '../read-model.ts';
import { readScene } from './read-scene.ts';
import type { Scene } from './scene.ts';
import { stageModel } from './stage-model.ts';
import { checkStaging, type StagingOptions } from './stage-options.ts';

/** Reads any file that Frusta can show. A model is staged by the options; a scene file takes only their `background`. */
export async function readSceneOrModel(source: Source, options: StagingOptions = {}): Promise<Scene> {
  if (!isSceneFile(source))
    return stageModel(await readModel(source), { ...options, name: options.name ?? source.name });
  const scene = await readScene(source);
  const { background } = checkStaging(source.name, options);
  return background === undefined ? scene : { ...scene, settings: { ...scene.settings, background, sky: null } };
}

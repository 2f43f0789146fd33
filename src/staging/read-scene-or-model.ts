import type { Scene } from '../description/scene.ts';
import { isSceneFile, readModel } from '../formats/read-model.ts';
import { readScene } from '../formats/scene/read-scene.ts';
import type { Source } from '../formats/source.ts';
import { checkStaging, type StagingOptions } from './options.ts';
import { stageModel } from './stage-model.ts';

/** Reads any file that Frusta can show. A model is staged by the options; a scene file takes only their `background`. */
export async function readSceneOrModel(source: Source, options: StagingOptions = {}): Promise<Scene> {
  if (!isSceneFile(source))
    return stageModel(await readModel(source), { ...options, name: options.name ?? source.name });
  const scene = await readScene(source);
  const { background } = checkStaging(source.name, options);
  return background === undefined ? scene : { ...scene, settings: { ...scene.settings, background, sky: null } };
}

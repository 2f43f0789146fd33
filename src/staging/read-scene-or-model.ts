import type { Scene } from '../description/scene.ts';
import { isSceneFile, readModel } from '../formats/read-model.ts';
import { readScene } from '../formats/scene/read-scene.ts';
import type { Source } from '../formats/source.ts';
import type { Color } from '../math/color.ts';
import { checkStaging, type StagingOptions } from './options.ts';
import { stageModel } from './stage-model.ts';

/** All that would cover the background goes. A map still gives its light. */
function withBackground(settings: Scene['settings'], background: Color): Scene['settings'] {
  const { environmentMap: map } = settings;
  const hidden = map && map !== 'sky' && { environmentMap: { ...map, visible: false } };
  return { ...settings, background, sky: null, ...hidden };
}

/**
 * Reads any file that Frusta can show. A model is staged by the options; a scene file takes only their `background`
 * and their `environment`.
 */
export async function readSceneOrModel(source: Source, options: StagingOptions = {}): Promise<Scene> {
  if (!isSceneFile(source))
    return stageModel(await readModel(source), { ...options, name: options.name ?? source.name });
  const scene = await readScene(source);
  const { background, environment } = checkStaging(source.name, options);
  const settings = background === undefined ? scene.settings : withBackground(scene.settings, background);
  return { ...scene, settings: { ...settings, ...(environment && { environmentMap: environment }) } };
}

// All that the viewer takes from `frusta/formats`, so that a visit which opens and saves no file downloads none of it.
import type { Engine, Source } from 'frusta';
import { isSceneFile, readModel, readScene } from 'frusta/formats';
import { loadScene } from '../../load-scene.ts';
import { notify } from '../../ui/notices.ts';
import { cameraModeOf, isCameraLed } from '../camera/camera-mode.ts';
import { widening } from '../camera/window-fit.ts';
import type { Opened } from '../opened.ts';
import { type Setting, StagedModel } from './staged-model.ts';

export { readEnvironment, writePng } from 'frusta/formats';

/** Reads a scene file or a model. The function that it gives puts that into the engine. */
export async function readFile(
  engine: Engine,
  source: Source,
  staging: Setting & { aspect: number },
): Promise<() => Promise<Opened>> {
  const { name: title } = source;
  if (isSceneFile(source)) {
    const scene = await readScene(source);
    return async () => {
      await loadScene(engine, scene);
      if (!engine.camera) notify('warning', `${title}: there is no camera, so there is nothing to see`);
      if (!cameraModeOf(engine) && !isCameraLed(engine)) engine.camera?.set({ freeFlight: {} });
      for (const warning of scene.warnings) notify('warning', warning);
      return { title, fitter: widening(engine), build: (other) => loadScene(other, scene) };
    };
  }
  const staged = new StagedModel(await readModel(source), { ...staging, name: title });
  return async () => {
    staged.load(engine);
    for (const warning of staged.scene.warnings) notify('warning', warning);
    return { title, staged, fitter: (aspect) => staged.fit(aspect), build: (other) => loadScene(other, staged.scene) };
  };
}

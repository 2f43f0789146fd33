import type { Scene } from '../../description/scene.ts';
import type { StagingOptions } from '../../staging/options.ts';
import { readSceneOrModel } from '../../staging/read-scene-or-model.ts';
import { type ReadOptions, readSource } from './read-source.ts';

/** Where side files may come from, and how a model is staged. */
export type OpenOptions = ReadOptions & StagingOptions;

/** Reads a scene file, or a model which it frames and lights, ready for `engine.load`. */
export async function openScene(path: string, options: OpenOptions = {}): Promise<Scene> {
  const { root, onSideFile, ...staging } = options;
  return readSceneOrModel(await readSource(path, { root, onSideFile }), staging);
}

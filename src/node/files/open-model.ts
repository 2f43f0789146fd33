import { checkOptions } from '../../base/check-options.ts';
import type { Model } from '../../description/model.ts';
import { readModel } from '../../formats/read-model.ts';
import { type ReadOptions, readSource } from './read-source.ts';

/** Reads a model as its file has it, to spawn or to save. */
export async function openModel(path: string, options: ReadOptions = {}): Promise<Model> {
  return readModel(await readSource(path, checkOptions('openModel', options, ['root', 'onSideFile'])));
}

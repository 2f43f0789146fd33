import { extname } from 'node:path';
import type { Image } from '../../base/image.ts';
import { inFile } from '../../description/check.ts';
import type { Model } from '../../description/model.ts';
import { type WritableFormat, writeModel } from '../../formats/write-model.ts';
import { pngFile } from './png-file.ts';
import { writeAtomically } from './write-atomically.ts';

/** Saves a picture as a PNG, atomically. */
export async function savePng(path: string, image: Image): Promise<void> {
  await writeAtomically(path, pngFile(image));
}

/** Saves a model, atomically, in the format that the path ends in: `.obj`, `.stl`, `.glb`, `.xml` or `.tri`. */
export async function saveModel(path: string, model: Model): Promise<void> {
  const format = extname(path).slice(1).toLowerCase() as WritableFormat;
  const bytes = await writeModel(model, format).catch((error) => Promise.reject(inFile(path, error)));
  await writeAtomically(path, bytes);
}

import { basename, dirname, extname, join } from 'node:path';
import type { Image } from '../../base/image.ts';
import { inFile } from '../../description/check.ts';
import type { Model } from '../../description/model.ts';
import { type ImageFormat, type ImageOptions, writeImage } from '../../formats/image/write-image.ts';
import { type WritableFormat, writeModel } from '../../formats/write-model.ts';
import { pngFile } from './png-file.ts';
import { writeAtomically } from './write-atomically.ts';

/** Saves a picture as a PNG, atomically. */
export async function savePng(path: string, image: Image): Promise<void> {
  await writeAtomically(path, pngFile(image));
}

/** Saves a picture in the format that the path ends in: `.png`, `.jpg`, `.jpeg` or `.webp`. It is written atomically. */
export async function saveImage(path: string, image: Image, options?: ImageOptions): Promise<void> {
  const format = extname(path).slice(1).toLowerCase() as ImageFormat;
  const bytes = await writeImage(image, format, options).catch((error) => Promise.reject(inFile(path, error)));
  await writeAtomically(path, bytes);
}

/** The files that hold a model, by path, with `path` itself last. Side files are named after it, and then `suffix`. */
export async function modelFiles(
  path: string,
  model: Model,
  suffix = '',
): Promise<{ files: Map<string, Uint8Array>; warnings: string[] }> {
  const files = new Map<string, Uint8Array>();
  const warnings: string[] = [];
  const bytes = await writeModel(model, extname(path).slice(1).toLowerCase() as WritableFormat, {
    name: basename(path, extname(path)) + suffix,
    onSideFile: (name, content) => files.set(join(dirname(path), name), content),
    onWarning: (message) => warnings.push(`${path}: ${message}`),
  }).catch((error) => Promise.reject(inFile(path, error)));
  return { files: files.set(path, bytes), warnings };
}

/**
 * Saves a model in the format that the path ends in: `.obj`, `.stl`, `.glb`, `.xml` or `.tri`. An OBJ's library and
 * images go beside it. Each file is written atomically. `onWarning` is told what the format cannot hold.
 */
export async function saveModel(path: string, model: Model, onWarning?: (message: string) => void): Promise<void> {
  const { files, warnings } = await modelFiles(path, model);
  for (const [file, bytes] of files) await writeAtomically(file, bytes);
  for (const warning of warnings) onWarning?.(warning);
}

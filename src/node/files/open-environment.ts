import type { Image, RadianceImage } from '../../base/image.ts';
import { readEnvironment } from '../../formats/environment/read-environment.ts';
import { readSource } from './read-source.ts';

/** Reads the `image` of an environment map: Radiance, OpenEXR or an ordinary image. */
export async function openEnvironment(path: string): Promise<RadianceImage | Image> {
  return readEnvironment(await readSource(path));
}

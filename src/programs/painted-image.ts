import type { Image } from '../base/image.ts';
import { checkField } from '../description/check.ts';
import { origins } from '../description/origins.ts';
import { type Program, paintedSizeSchema, programSchema } from '../description/program.ts';

/** An image for a texture, which the picture paints anew in each frame that shows it. Its own `data` stays blank. [256, 256] */
export function paintedImage(picture: Program, size: readonly [width: number, height: number] = [256, 256]): Image {
  const [width, height] = checkField('size', paintedSizeSchema, size);
  const image = { width, height, data: new Uint8Array(4 * width * height) };
  origins.painters.set(image, checkField('picture', programSchema('picture'), picture));
  return image;
}

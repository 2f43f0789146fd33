import { FrustaError } from '../../../base/error.ts';
import type { RadianceImage } from '../../../base/image.ts';
import { checkLimit } from '../../../base/limits.ts';
import { shown } from '../../../base/shown.ts';
import { viewOf } from '../../binary.ts';
import { cutOff } from '../../image/faults.ts';
import { MOST_DEFLATE_RATIO } from '../../image/inflate.ts';
import { checkRadianceSize } from '../check-size.ts';
import type { Block } from './block.ts';
import { type Compression, compressionOf } from './compressions.ts';
import { floatsOfHalves } from './half.ts';
import { type Channel, type Part, readParts, SampleType } from './header.ts';

/** The channels for red, green and blue: the plain ones, or a layer's, or one grey for all three. */
function findColors({ channels, isDeep }: Part): Channel[] | undefined {
  if (isDeep) return undefined;
  const byName = new Map(channels.map((channel) => [channel.name.toLowerCase(), channel]));
  const layers = [...byName.keys()].filter((name) => name.endsWith('.r')).map((name) => name.slice(0, -1));
  // Blender calls the finished picture so.
  const ranked = ['', ...layers.filter((layer) => layer.endsWith('combined.')), ...layers];
  return [...ranked.map((layer) => [`${layer}r`, `${layer}g`, `${layer}b`]), ['y', 'y', 'y']]
    .map((names) => names.flatMap((name) => byName.get(name) ?? []))
    .find(({ length }) => length === 3);
}

function choosePart(name: string, parts: readonly Part[]): { part: Part; colors: Channel[] } {
  const part = parts.find(findColors) ?? parts[0];
  const colors = findColors(part);
  if (part.isDeep) throw new FrustaError(`${name}: deep OpenEXR is not read`);
  if (part.isCubeMap) throw new FrustaError(`${name}: this is a cube map, and only equirectangular maps are read`);
  if (part.channels.some(({ isSubsampled }) => isSubsampled))
    throw new FrustaError(`${name}: subsampled channels, as of luminance and chroma, are not read: save it as RGB`);
  if (colors) return { part, colors };
  const found = part.channels.map((channel) => channel.name).join(', ');
  throw new FrustaError(`${name}: expected the channels R, G and B, or Y, found ${shown(found)}`);
}

/** Finds each block, and sees that it lies in the file and could unpack to its size. */
function* blocksOf(name: string, bytes: Uint8Array, part: Part, { rows }: Compression): Generator<Block> {
  const { channels, tile, number } = part;
  const view = viewOf(bytes);
  const [stepX, stepY] = tile ?? [part.width, rows];
  if (stepX < 1 || stepY < 1) throw new RangeError(`the tiles are ${stepX} × ${stepY}`);
  const pixelSize = channels.reduce((sum, { size }) => sum + size, 0);
  let entry = part.table;
  let claimed = 0;
  for (let top = 0; top < part.height; top += stepY) {
    for (let left = 0; left < part.width; left += stepX, entry += 8) {
      if (entry + 8 > bytes.length) throw cutOff(name, 'its table of offsets');
      const offset = Number(view.getBigUint64(entry, true));
      const place = tile ? [left / stepX, top / stepY, 0, 0] : [part.top + top];
      const label = number === undefined ? place : [number, ...place];
      const start = offset + 4 * label.length + 4;
      // A writer leaves the offsets at 0 until it has finished.
      if (offset === 0 || start > bytes.length) throw cutOff(name, 'its pixels');
      if (label.some((value, i) => view.getInt32(offset + 4 * i, true) !== value))
        throw new RangeError(`the block at row ${top} is not where the table of offsets says`);
      const length = view.getUint32(start - 4, true);
      const [width, height] = [Math.min(stepX, part.width - left), Math.min(stepY, part.height - top)];
      const size = width * height * pixelSize;
      checkLimit(name, size, 'bytes');
      claimed += length;
      // No compression here does better than deflate, which under PXR24 is given three bytes of four.
      const isTooShort = (length * MOST_DEFLATE_RATIO * 4) / 3 < size;
      if (isTooShort || Math.max(start + length, claimed) > bytes.length) throw cutOff(name, 'its pixels');
      yield { left, top, width, height, channels, size, packed: bytes.subarray(start, start + length) };
    }
  }
}

function copyColors(block: Block, samples: DataView, colors: readonly Channel[], image: RadianceImage): void {
  const { left, top, width, height, channels } = block;
  const { radiance } = image;
  const halves = floatsOfHalves();
  for (const [component, channel] of colors.entries()) {
    const before = channels.slice(0, channels.indexOf(channel)).reduce((sum, { size }) => sum + size, 0);
    const { type, size } = channel;
    for (let row = 0; row < height; row++) {
      let from = (row * block.size) / height + before * width;
      let to = 3 * ((top + row) * image.width + left) + component;
      for (let x = 0; x < width; x++, from += size, to += 3) {
        if (type === SampleType.HALF) radiance[to] = halves[samples.getUint16(from, true)];
        else radiance[to] = type === SampleType.FLOAT ? samples.getFloat32(from, true) : samples.getUint32(from, true);
      }
    }
  }
}

export function decodeExr(name: string, bytes: Uint8Array): RadianceImage {
  const { part, colors } = choosePart(name, readParts(name, bytes));
  const { width, height } = part;
  checkRadianceSize(name, width, height);
  const compression = compressionOf(name, part.compression);
  // All are found before room is made for them.
  for (const _ of blocksOf(name, bytes, part, compression));

  let image: RadianceImage | undefined;
  for (const block of blocksOf(name, bytes, part, compression)) {
    // What compression would not shrink is stored as it is.
    const samples = block.packed.length >= block.size ? block.packed : compression.unpack(block, name);
    image ??= { width, height, radiance: new Float32Array(3 * width * height) };
    copyColors(block, viewOf(samples), colors, image);
  }
  return image as RadianceImage;
}

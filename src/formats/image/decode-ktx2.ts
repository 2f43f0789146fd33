// KTX 2.0. Only the largest level is read: the engine makes its own mipmaps.
import { FrustaError } from '../../base/error.ts';
import type { Image } from '../../base/image.ts';
import { offsetsOf, viewOf } from '../binary.ts';
import { checkImageSize, cutOff } from './faults.ts';
import { inflate } from './inflate.ts';

/** The header, with the entry of the largest level. */
const HEADER_BYTES = 104;
const PIXELS = "the KTX2's pixels";

const Packing = { NONE: 0, BASIS_LZ: 1, ZSTANDARD: 2, ZLIB: 3 } as const;
const ColorModel = { ETC1S: 163, UASTC: 166 } as const;
const UASTC_BLOCK_BYTES = 16;

/** By Vulkan's numbers for its formats of one byte a channel, UNORM and SRGB. */
const PLAIN_CHANNELS: Record<number, 1 | 3 | 4> = { 9: 1, 15: 1, 23: 3, 29: 3, 37: 4, 43: 4 };

/** Runs let a few bytes claim any size. Past this many pixels, a level must have a byte for every so many of them. */
const TRUSTED_PIXELS = 2048 * 2048;
const MOST_PIXELS_A_BYTE = 4096;

interface Header {
  format: number;
  colorModel: number;
  packing: number;
  width: number;
  height: number;
  level: Uint8Array;
  unpackedSize: number;
  isBottomUp: boolean;
}

function readHeader(name: string, bytes: Uint8Array): Header {
  if (bytes.length < HEADER_BYTES) throw cutOff(name, 'the KTX2 header');
  const view = viewOf(bytes);
  const words = Array.from({ length: 13 }, (_, i) => view.getUint32(12 + 4 * i, true));
  const [format, _typeSize, width, height, depth, layers, faces, levels, packing, descriptor, , notes, notesLength] =
    words;
  const [start, length, unpackedSize] = [80, 88, 96].map((at) => Number(view.getBigUint64(at, true)));
  if (depth > 1 || layers > 1 || faces > 1)
    throw new FrustaError(`${name}: KTX2 cube maps, arrays and volumes are not read`);
  checkImageSize(name, width, height);
  if (levels > 32 - Math.clz32(Math.max(width, height))) throw new RangeError(`it claims ${levels} levels`);
  if (start + length > bytes.length) throw cutOff(name, PIXELS);
  return {
    ...{ format, packing, width, height, unpackedSize },
    colorModel: bytes[descriptor + 12],
    level: bytes.subarray(start, start + length),
    isBottomUp: !offsetsOf(bytes.subarray(notes, notes + notesLength), 'KTXorientation\0ru').next().done,
  };
}

function readPlain(name: string, { format, packing, width, height, level }: Header): Image {
  const channels = PLAIN_CHANNELS[format];
  if (!channels) throw new FrustaError(`${name}: Vulkan's format ${format} is not read: save it as ETC1S or UASTC`);
  const size = width * height * channels;
  if (packing === Packing.ZLIB) return { width, height, channels, data: inflate(name, PIXELS, [level], size) };
  if (packing !== Packing.NONE) throw new FrustaError(`${name}: Zstandard is read only around UASTC`);
  if (level.length < size) throw cutOff(name, PIXELS);
  return { width, height, channels, data: new Uint8Array(level.subarray(0, size)) };
}

async function readBasis(name: string, bytes: Uint8Array, header: Header): Promise<Image> {
  const { colorModel, packing, width, height, level, unpackedSize } = header;
  if (colorModel === ColorModel.UASTC) {
    const size = UASTC_BLOCK_BYTES * Math.ceil(width / 4) * Math.ceil(height / 4);
    if ((packing === Packing.NONE ? level.length : unpackedSize) !== size)
      throw new RangeError(`its largest level is not that of ${width} × ${height} pixels`);
  } else if (colorModel !== ColorModel.ETC1S)
    throw new FrustaError(`${name}: of Basis, only ETC1S and UASTC of 8 bits are read`);
  if (width * height > Math.max(TRUSTED_PIXELS, MOST_PIXELS_A_BYTE * level.length))
    throw new FrustaError(`${name}: ${level.length} bytes are too few for ${width} × ${height} pixels`);
  const { transcodeBasis } = await import('./transcode-basis.ts');
  return { width, height, channels: 4, data: await transcodeBasis(bytes, 4 * width * height) };
}

function upsideDown(image: Image): Image {
  const rowBytes = image.data.length / image.height;
  const data = new Uint8Array(image.data.length);
  for (let at = 0; at < data.length; at += rowBytes)
    data.set(image.data.subarray(at, at + rowBytes), data.length - at - rowBytes);
  return { ...image, data };
}

export async function decodeKtx2(name: string, bytes: Uint8Array): Promise<Image> {
  const header = readHeader(name, bytes);
  const image = header.format === 0 ? await readBasis(name, bytes, header) : readPlain(name, header);
  return header.isBottomUp ? upsideDown(image) : image;
}

import { FrustaError } from '../../base/error.ts';
import { hasTag, viewOf } from '../binary.ts';
import { checkImageSize, cutOff } from './faults.ts';

export interface PngChunks {
  width: number;
  height: number;
  depth: number;
  /** Samples in a stored pixel: one for a palette index. */
  samples: 1 | 2 | 3 | 4;
  interlaced: boolean;
  /** Only where the pixels are indices. */
  palette?: Uint8Array;
  transparency?: Uint8Array;
  compressed: Uint8Array[];
}

const INDEXED = 3;
const COLOR_TYPES: Partial<Record<number, { samples: PngChunks['samples']; depths: number[] }>> = {
  0: { samples: 1, depths: [1, 2, 4, 8, 16] },
  2: { samples: 3, depths: [8, 16] },
  [INDEXED]: { samples: 1, depths: [1, 2, 4, 8] },
  4: { samples: 2, depths: [8, 16] },
  6: { samples: 4, depths: [8, 16] },
};
const HEADER_END = 33;

/** Checks a PNG's header and finds the chunks that hold its picture. */
export function readPngChunks(name: string, bytes: Uint8Array): PngChunks {
  if (bytes.length < HEADER_END) throw cutOff(name, 'the PNG header');
  if (!hasTag(bytes, 12, 'IHDR')) throw new FrustaError(`${name}: the PNG does not begin with an IHDR chunk`);
  const view = viewOf(bytes);
  const [width, height] = [view.getUint32(16), view.getUint32(20)];
  checkImageSize(name, width, height);
  const [depth, colorType, , , interlace] = bytes.subarray(24, 29);
  const layout = COLOR_TYPES[colorType];
  if (!layout?.depths.includes(depth)) {
    throw new FrustaError(`${name}: PNG has no colour type ${colorType} of ${depth} bits`);
  }

  const png: PngChunks = { width, height, depth, samples: layout.samples, interlaced: interlace > 0, compressed: [] };
  for (let offset = HEADER_END; offset + 8 <= bytes.length; ) {
    const type = String.fromCharCode(...bytes.subarray(offset + 4, offset + 8));
    if (type === 'IEND') break;
    const end = offset + 8 + view.getUint32(offset);
    if (end > bytes.length) throw cutOff(name, `the PNG chunk at byte ${offset}`);
    const body = bytes.subarray(offset + 8, end);
    if (type === 'IDAT') png.compressed.push(body);
    if (type === 'PLTE' && colorType === INDEXED) png.palette = body;
    if (type === 'tRNS') png.transparency = body;
    offset = end + 4;
  }
  if (colorType === INDEXED && !png.palette) throw new FrustaError(`${name}: the PNG's palette is missing`);
  return png;
}

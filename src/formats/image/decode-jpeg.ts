import createDecoder from '@jsquash/jpeg/codec/dec/mozjpeg_dec.js';
import { FrustaError } from '../../base/error.ts';
import type { Image } from '../../base/image.ts';
import { decodeBase64, hasTag, joinBytes, viewOf } from '../binary.ts';
import { WASM } from '../generated/jpeg-wasm.ts';
import { checkImageSize, cutOff } from './faults.ts';
import { lendImageData } from './lend-image-data.ts';

const MARKER = { progressive: 0xc2, end: 0xd9, scan: 0xda, jfif: 0xe0, adobe: 0xee } as const;
const FRAME_MARKERS = [0xc0, 0xc1, 0xc2, 0xc3, 0xc5, 0xc6, 0xc7, 0xc9, 0xca, 0xcb, 0xcd, 0xce, 0xcf];
/** A block of 8 × 8 pixels takes at least a bit. */
const MOST_PIXELS_A_BYTE = 8 * 64;
const PIXELS = "the JPEG's pixels";
/** Stands for a file's own. It says that three channels are YCbCr, whatever an Adobe segment claims. */
const JFIF = Uint8Array.of(0xff, MARKER.jfif, 0, 16, ...new TextEncoder().encode('JFIF\0'), 1, 1, 0, 0, 1, 0, 1, 0, 0);
const END = Uint8Array.of(0xff, MARKER.end);

interface Header {
  width: number;
  height: number;
  isCmyk: boolean;
  /** The segments that decoding needs, without padding or metadata: decoders trip on odd ones. */
  segments: Uint8Array[];
  scanStart: number;
}

interface Decoded {
  image: Image;
  /** Whether a scan ended before its last block. */
  ranShort: boolean;
}

function readFrame(name: string, segment: Uint8Array): Pick<Header, 'width' | 'height' | 'isCmyk'> {
  if (segment[1] > MARKER.progressive || segment[4] !== 8) {
    throw new FrustaError(`${name}: only baseline and progressive JPEG of 8 bits is read`);
  }
  const [height, width] = [viewOf(segment).getUint16(5), viewOf(segment).getUint16(7)];
  checkImageSize(name, width, height);
  return { width, height, isCmyk: segment[9] === 4 };
}

function readHeader(name: string, bytes: Uint8Array): Header {
  const header: Header = { width: 0, height: 0, isCmyk: false, segments: [bytes.subarray(0, 2)], scanStart: 0 };
  for (let offset = 2; offset + 4 <= bytes.length; ) {
    const marker = bytes[offset + 1];
    if (bytes[offset] !== 0xff || marker === 0xff || marker === 0) {
      offset++;
      continue;
    }
    if (marker === MARKER.scan) return { ...header, scanStart: offset };
    const end = offset + 2 + viewOf(bytes).getUint16(offset + 2);
    if (end > bytes.length) break;
    const segment = bytes.subarray(offset, end);
    if (FRAME_MARKERS.includes(marker)) Object.assign(header, readFrame(name, segment));
    if (marker === MARKER.jfif && hasTag(segment, 4, 'JFIF\0')) header.segments.push(JFIF);
    if (marker < MARKER.jfif || marker === MARKER.adobe) header.segments.push(segment);
    offset = end;
  }
  throw cutOff(name, 'the JPEG header');
}

/** Once it has thrown, it cannot be used again. */
export type Mozjpeg = (tidy: Uint8Array<ArrayBuffer>) => Decoded;

export async function startMozjpeg(): Promise<Mozjpeg> {
  const complaints: string[] = [];
  const decoder = await lendImageData(() =>
    createDecoder({
      wasmBinary: decodeBase64(WASM).buffer,
      locateFile: (path: string) => path,
      printErr: (line: string) => complaints.push(line),
    } as object),
  );
  return (tidy) => {
    complaints.length = 0;
    try {
      const { width, height, data } = lendImageData(() => decoder.decode(tidy, false) as ImageData);
      return {
        image: { width, height, data: new Uint8Array(data.buffer, data.byteOffset, data.length), channels: 4 },
        ranShort: complaints.length > 0,
      };
    } catch (cause) {
      throw new Error(complaints.at(-1) ?? 'no reason is given', { cause });
    }
  };
}

/** Serves a model's next image too. It is held weakly, as its memory never shrinks. */
let idle: WeakRef<Mozjpeg> | undefined;

async function decodeWithMozjpeg(tidy: Uint8Array<ArrayBuffer>): Promise<Decoded> {
  const decode = idle?.deref() ?? (await startMozjpeg());
  idle = undefined;
  const decoded = decode(tidy);
  idle = new WeakRef(decode);
  return decoded;
}

/** MozJPEG is several times as fast and interpolates colour, but does not turn inks into light. */
async function decodeCmyk(bytes: Uint8Array, pixels: number): Promise<Decoded> {
  const { default: jpeg } = await import('jpeg-js');
  const { width, height, data } = jpeg.decode(bytes, {
    useTArray: true,
    // Holds any later frame header to the size that was checked.
    maxResolutionInMP: (pixels + 1) / 1e6,
    maxMemoryUsageInMB: 2048,
  });
  return { image: { width, height, data, channels: 4 }, ranShort: false };
}

export interface Jpeg extends Pick<Header, 'width' | 'height' | 'isCmyk'> {
  hasEnd: boolean;
  /** The file as a decoder likes it. */
  tidy(): Uint8Array<ArrayBuffer>;
}

/** All that can be told without decoding. */
export function openJpeg(name: string, bytes: Uint8Array): Jpeg {
  const { width, height, isCmyk, segments, scanStart } = readHeader(name, bytes);
  if (width === 0) throw new FrustaError(`${name}: the JPEG has no frame header`);
  const scans = bytes.subarray(scanStart);
  const end = scans.findLastIndex((byte, i) => byte === MARKER.end && scans[i - 1] === 0xff);
  if ((end < 0 ? scans.length : end) * MOST_PIXELS_A_BYTE < width * height) throw cutOff(name, PIXELS);
  const tidy = (): Uint8Array<ArrayBuffer> => joinBytes([...segments, scans, ...(end < 0 ? [END] : [])]);
  return { width, height, isCmyk, hasEnd: end >= 0, tidy };
}

export async function decodeJpeg(name: string, bytes: Uint8Array): Promise<Image> {
  const { width, height, isCmyk, hasEnd, tidy } = openJpeg(name, bytes);
  const decoding = isCmyk ? decodeCmyk(tidy(), width * height) : decodeWithMozjpeg(tidy());
  if (hasEnd) return (await decoding).image;
  // Only decoding tells whether more than the end marker is missing.
  const decoded = await decoding.catch(() => undefined);
  if (!decoded || decoded.ranShort) throw cutOff(name, PIXELS);
  return decoded.image;
}

import createDecoder, { type WebPModule } from '@jsquash/webp/codec/dec/webp_dec.js';
import { FrustaError } from '../../base/error.ts';
import type { Image } from '../../base/image.ts';
import { decodeBase64, hasTag, viewOf } from '../binary.ts';
import { WASM } from '../generated/webp-wasm.ts';
import { checkImageSize, cutOff } from './faults.ts';
import { lendImageData } from './lend-image-data.ts';

const ANIMATED = 2;
let ready: Promise<WebPModule> | undefined;

/** Only the extended header needs this: the plain ones have 14 bits a side, which is the limit. */
function checkExtendedHeader(name: string, bytes: Uint8Array): void {
  if (bytes[20] & ANIMATED) throw new FrustaError(`${name}: animated WebP is not read`);
  const side = (offset: number): number => 1 + (viewOf(bytes).getUint32(offset, true) & 0xffffff);
  checkImageSize(name, side(24), side(27));
}

export async function decodeWebp(name: string, bytes: Uint8Array): Promise<Image> {
  if (8 + viewOf(bytes).getUint32(4, true) > bytes.length) throw cutOff(name, "the WebP's pixels");
  if (hasTag(bytes, 12, 'VP8X')) checkExtendedHeader(name, bytes);
  ready ??= lendImageData<Promise<WebPModule>>(() =>
    createDecoder({ wasmBinary: decodeBase64(WASM).buffer, locateFile: (path: string) => path } as object),
  );
  const decoder = await ready;
  const decoded = lendImageData(() => decoder.decode(new Uint8Array(bytes).buffer));
  if (!decoded) throw new Error('Decoding error');
  const { width, height, data } = decoded;
  return { width, height, data: new Uint8Array(data.buffer, data.byteOffset, data.length), channels: 4 };
}

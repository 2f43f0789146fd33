import createEncoder, { type WebPModule } from '@jsquash/webp/codec/enc/webp_enc.js';
import { defaultOptions } from '@jsquash/webp/meta.js';
import type { Image } from '../../base/image.ts';
import { compileOnce } from '../compile-once.ts';
import { freshInstance, type Loader } from '../fresh-instance.ts';
import { DEFLATED_WASM } from '../generated/webp-encoder-wasm.ts';
import { lendImageData } from './lend-image-data.ts';
import { toRgba } from './to-rgba.ts';

const compiled = compileOnce(DEFLATED_WASM);

export async function encodeWebp(image: Image, quality: number): Promise<Uint8Array<ArrayBuffer>> {
  const module = await compiled();
  const encoder = await lendImageData(() => freshInstance<WebPModule>(createEncoder as Loader, module));
  // Without loss, its "quality" is how hard it tries. Sharp YUV keeps the edges of strong colours clean.
  const options = quality === 100 ? { lossless: 1 } : { quality, use_sharp_yuv: 1 };
  const bytes = encoder.encode(toRgba(image) as Uint8Array<ArrayBuffer>, image.width, image.height, {
    ...defaultOptions,
    ...options,
  });
  if (!bytes) throw new Error('it is too large');
  return new Uint8Array(bytes);
}

import createEncoder, { type MozJPEGModule } from '@jsquash/jpeg/codec/enc/mozjpeg_enc.js';
import { defaultOptions } from '@jsquash/jpeg/meta.js';
import type { Image } from '../../base/image.ts';
import { compileOnce } from '../compile-once.ts';
import { freshInstance, type Loader } from '../fresh-instance.ts';
import { DEFLATED_WASM } from '../generated/jpeg-encoder-wasm.ts';
import { lendImageData } from './lend-image-data.ts';
import { toRgba } from './to-rgba.ts';

const compiled = compileOnce(DEFLATED_WASM);

/** JPEG has no alpha. */
function overWhite(image: Image): Uint8Array<ArrayBuffer> {
  const rgba = new Uint8Array(toRgba(image));
  for (let at = 0; at < rgba.length; at += 4) {
    const alpha = rgba[at + 3] / 255;
    for (let i = at; alpha < 1 && i < at + 3; i++) rgba[i] = 255.5 + alpha * (rgba[i] - 255);
  }
  return rgba;
}

export async function encodeJpeg(image: Image, quality: number): Promise<Uint8Array<ArrayBuffer>> {
  const module = await compiled();
  const encoder = await lendImageData(() => freshInstance<MozJPEGModule>(createEncoder as Loader, module));
  return new Uint8Array(encoder.encode(overWhite(image), image.width, image.height, { ...defaultOptions, quality }));
}

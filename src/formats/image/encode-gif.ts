import { GIFEncoder, nearestColorIndex, quantize } from 'gifenc/dist/gifenc.esm.js';
import { FrustaError } from '../../base/error.ts';
import type { Image } from '../../base/image.ts';
import { clamp } from '../../math/elementary.ts';
import { toRgba } from './to-rgba.ts';

export interface GifOptions {
  /** Frames a second, up to 50: browsers slow down anything faster. */
  fps: number;
}

export interface GifEncoder {
  /** Compresses the frame at once, so its pixels may be reused. All frames have one size. */
  addFrame(image: Image): void;
  finish(): Uint8Array;
}

const LEAST_OPAQUE_ALPHA = 128;
const CLEAR_AFTERWARDS = 2;
const FOR_EVER = 0;
/** An ordered dither stays put from frame to frame, where diffused error would crawl. */
const BAYER = [0, 8, 2, 10, 12, 4, 14, 6, 3, 11, 1, 9, 15, 7, 13, 5];
const DITHER_RANGE = 8;

/** The palette of the opaque pixels. The colour of the longest run, as a rule the background, comes first and is exact. */
function choosePalette(rgba: Uint8Array): number[][] {
  const texels = new Uint32Array(new Uint8Array(rgba).buffer).filter((_, i) => rgba[4 * i + 3] >= LEAST_OPAQUE_ALPHA);
  if (texels.length === 0) return [[0, 0, 0]];
  let [runEnd, longest, run] = [0, 0, 0];
  for (let i = 0; i < texels.length; i++) {
    run = texels[i] === texels[i - 1] ? run + 1 : 0;
    if (run > longest) [runEnd, longest] = [i, run];
  }
  const opaque = new Uint8Array(texels.buffer);
  return [[...opaque.subarray(4 * runEnd, 4 * runEnd + 3)], ...quantize(opaque, 254)];
}

/** Clear pixels get the index after the palette's last. */
function toIndices(rgba: Uint8Array, width: number, palette: number[][]): Uint8Array {
  const exact = new Map(palette.map(([red, green, blue], index) => [(red << 16) | (green << 8) | blue, index]));
  const nearest = new Int16Array(64 * 64 * 64).fill(-1);
  const dithered = (at: number, x: number, y: number): number => {
    const nudge = ((BAYER[4 * (y & 3) + (x & 3)] - 7.5) / 16) * DITHER_RANGE;
    const red = clamp(rgba[at] + nudge, 0, 255) >> 2;
    const green = clamp(rgba[at + 1] + nudge, 0, 255) >> 2;
    const blue = clamp(rgba[at + 2] + nudge, 0, 255) >> 2;
    const cell = (red << 12) | (green << 6) | blue;
    if (nearest[cell] < 0) nearest[cell] = nearestColorIndex(palette, [4 * red + 1.5, 4 * green + 1.5, 4 * blue + 1.5]);
    return nearest[cell];
  };

  const indices = new Uint8Array(rgba.length / 4);
  for (let pixel = 0, at = 0; pixel < indices.length; pixel++, at += 4) {
    const color = (rgba[at] << 16) | (rgba[at + 1] << 8) | rgba[at + 2];
    if (rgba[at + 3] < LEAST_OPAQUE_ALPHA) indices[pixel] = palette.length;
    else indices[pixel] = exact.get(color) ?? dithered(at, pixel % width, Math.floor(pixel / width));
  }
  return indices;
}

/** Starts a GIF that loops. Each frame gets its own palette; pixels under half alpha are clear. */
export function createGifEncoder({ fps }: GifOptions): GifEncoder {
  if (!(fps > 0 && fps <= 50))
    throw new FrustaError(`a GIF shows more than 0 and up to 50 frames a second, not ${fps}`);
  const gif = GIFEncoder();
  // Delays are whole hundredths of a second. Rounding the running time keeps the errors from adding up.
  const startOf = (frame: number): number => 10 * Math.round((100 * frame) / fps);
  let frames = 0;
  let size: string | undefined;
  return {
    addFrame(image) {
      const { width, height } = image;
      size ??= `${width} × ${height}`;
      if (size !== `${width} × ${height}`)
        throw new FrustaError(`a frame of ${width} × ${height} does not fit a GIF of ${size}`);
      const rgba = toRgba(image);
      const palette = choosePalette(rgba);
      const indices = toIndices(rgba, width, palette);
      gif.writeFrame(indices, width, height, {
        palette: [...palette, [0, 0, 0]],
        delay: startOf(frames + 1) - startOf(frames),
        transparent: indices.includes(palette.length),
        transparentIndex: palette.length,
        dispose: CLEAR_AFTERWARDS,
        repeat: FOR_EVER,
      });
      frames++;
    },
    finish() {
      if (frames === 0) throw new FrustaError('a GIF needs at least one frame');
      gif.finish();
      return gif.bytes();
    },
  };
}

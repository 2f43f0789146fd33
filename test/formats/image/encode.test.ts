import { crc32 } from 'node:zlib';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { createGifEncoder } from '../../../src/formats/image/encode-gif.ts';
import { readImage } from '../../../src/formats/image/read-image.ts';
import { writePng } from '../../../src/formats/image/write-png.ts';

const side = fc.integer({ min: 1, max: 12 });
const images = fc.tuple(side, side, fc.constantFrom(1, 2, 3, 4)).chain(([width, height, channels]) => {
  const length = width * height * channels;
  return fc.uint8Array({ minLength: length, maxLength: length }).map((data) => ({ width, height, channels, data }));
});

test('a PNG holds its image exactly, under valid checksums', () =>
  fc.assert(
    fc.asyncProperty(images, async (image) => {
      const bytes = Buffer.from(writePng(image));
      expect(await readImage({ name: 'out.png', bytes })).toEqual(image);
      for (let at = 8; at < bytes.length; at += 12 + bytes.readUInt32BE(at)) {
        const end = at + 8 + bytes.readUInt32BE(at);
        expect(bytes.readUInt32BE(end)).toBe(crc32(bytes.subarray(at + 4, end)));
      }
    }),
    { seed: 3 },
  ));

/** Decodes frames so small that their LZW codes stay nine bits wide. */
function readGif(bytes) {
  const frames = [];
  let palette = bytes.subarray(13);
  for (let at = bytes.indexOf('21f904', 0, 'hex'); at >= 0; at = bytes.indexOf('21f904', at + 1, 'hex')) {
    const localSize = bytes[at + 17] & 0x80 ? 3 * (2 << (bytes[at + 17] & 7)) : 0;
    if (localSize) palette = bytes.subarray(at + 18);
    const codeAt = (i) => (bytes.readUInt16LE(at + 20 + localSize + ((9 * i) >> 3)) >> ((9 * i) & 7)) & 511;
    const colorOf = (index) =>
      bytes[at + 3] & 1 && index === bytes[at + 6] ? 'clear' : [...palette.subarray(3 * index, 3 * index + 3)];
    frames.push({ delay: bytes.readUInt16LE(at + 4), pixels: [codeAt(1), codeAt(2)].map(colorOf) });
  }
  return frames;
}

test('a GIF keeps flat colours, clear pixels and the running time', () => {
  const gif = createGifEncoder({ fps: 30 });
  gif.addFrame({ width: 2, height: 1, data: Uint8Array.of(10, 20, 30, 255, 250, 0, 0, 255) });
  gif.addFrame({ width: 2, height: 1, data: Uint8Array.of(9, 9, 9, 100, 0, 0, 0, 200) });
  gif.addFrame({ width: 2, height: 1, data: new Uint8Array(8) });
  expect(readGif(Buffer.from(gif.finish()))).toEqual([
    {
      delay: 3,
      pixels: [
        [10, 20, 30],
        [250, 0, 0],
      ],
    },
    { delay: 4, pixels: ['clear', [0, 0, 0]] },
    { delay: 3, pixels: ['clear', 'clear'] },
  ]);
});

test('encoders refuse what they cannot write', () => {
  expect(() => writePng({ width: 2, height: 2, data: new Uint8Array(4) })).toThrow('4 bytes are not an image');
  for (const shape of [
    { width: -1, height: -1 },
    { width: 0.5, height: 2 },
    { width: 2, height: 1, channels: 5 },
  ]) {
    const data = new Uint8Array(shape.width * shape.height * (shape.channels ?? 4));
    expect(() => writePng({ ...shape, data })).toThrow('are not an image');
  }
  const gif = createGifEncoder({ fps: 25 });
  expect(() => gif.finish()).toThrow('at least one frame');
  gif.addFrame({ width: 1, height: 1, data: new Uint8Array(4) });
  expect(() => gif.addFrame({ width: 2, height: 1, data: new Uint8Array(8) })).toThrow('does not fit');
});

import { readImage, writeImage } from 'frusta/formats';
import { expect, test } from 'vitest';

const SIDE = 48;
/** Ripples, with the bottom quarter clear. */
const data = Uint8Array.from({ length: 4 * SIDE * SIDE }, (_, i) => {
  const [x, y] = [(i >> 2) % SIDE, Math.floor(i / 4 / SIDE)];
  return y >= 36 ? 0 : [128 + 100 * Math.sin((x * y) / 90), 5 * y, 90, 255][i % 4];
});
const image = { width: SIDE, height: SIDE, data };
const SOLID = 4 * SIDE * 32;

async function through(format, quality) {
  const bytes = await writeImage(image, format, { quality });
  const back = (await readImage({ name: format, bytes })).data;
  const error = back.subarray(0, SOLID).reduce((sum, value, i) => sum + Math.abs(value - data[i]), 0) / SOLID;
  return { size: bytes.length, error, corner: [...back.subarray(-4)] };
}

test.each(['jpg', 'webp'])('a %s of higher quality is larger and nearer', async (format) => {
  const [low, usual] = [await through(format, 20), await through(format)];
  expect(low.size).toBeLessThan(usual.size);
  expect(usual.error).toBeLessThan(Math.min(low.error, 4));
  expect('ImageData' in globalThis).toBe(false);
});

test('a JPEG shows white where the image is clear, and a WebP stays clear', async () => {
  expect((await through('jpeg')).corner).toEqual([255, 255, 255, 255]);
  expect((await through('webp')).corner[3]).toBe(0);
});

test('a PNG loses nothing, nor does a WebP at 100', async () => {
  expect([(await through('png')).error, (await through('webp', 100)).error]).toEqual([0, 0]);
});

test('it writes the pixels of the moment of the call', async () => {
  const grey = { width: 1, height: 1, channels: 1, data: Uint8Array.of(70) };
  const writing = writeImage(grey, 'webp', { quality: 100 });
  grey.data[0] = 0;
  expect([...(await readImage({ name: 'grey', bytes: await writing })).data]).toEqual([70, 70, 70, 255]);
});

test.each([
  [[image, 'avif'], 'cannot write "avif": the formats are png, jpg, jpeg, webp'],
  [[image, 'jpg', { quality: 0.8 }], 'quality'],
  [[image, 'jpg', { qualty: 80 }], 'qualty'],
  [[{ ...image, width: 3 }, 'webp'], 'image: expected width × height × channels bytes'],
  [[{ width: 16_384, height: 1, channels: 1, data: new Uint8Array(16_384) }, 'webp'], 'cannot be written as webp'],
])('mistake %#', (call, message) => expect(writeImage(...call)).rejects.toThrow(message));

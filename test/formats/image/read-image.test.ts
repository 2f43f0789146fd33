import { describe, expect, test } from 'vitest';
import { readImage } from '../../../src/formats/image/read-image.ts';
import { toRgba } from '../../../src/formats/image/to-rgba.ts';
import { survivesMutation } from './helpers.ts';
import { bmp, fixture, png } from './samples.ts';

const rgbaOf = async (bytes) => [...toRgba(await readImage({ name: 'picture', bytes }))];
const grey = (...levels) => levels.flatMap((level) => [level, level, level, 255]);
const [RED, GREEN, BLUE, CLEAR] = [
  [255, 0, 0, 255],
  [0, 255, 0, 255],
  [0, 0, 255, 255],
  [0, 0, 0, 0],
];
const PALETTE = [0xff0000, 0x00ff00, 0x0000ff];

describe('PNG', () => {
  test.each([
    ['1-bit grey', { width: 3, depth: 1, type: 0, rows: [0, 0b10100000] }, grey(255, 0, 255)],
    ['2-bit grey', { width: 4, depth: 2, type: 0, rows: [0, 0b00011011] }, grey(0, 85, 170, 255)],
    ['16-bit grey and alpha', { width: 1, depth: 16, type: 4, rows: [0, 128, 128, 255, 255] }, grey(128)],
    [
      'a 16-bit clear colour',
      { width: 2, depth: 16, type: 0, rows: [0, 0, 1, 0, 2], chunks: { tRNS: [0, 2] } },
      [...grey(0), ...CLEAR],
    ],
    [
      'a clear RGB colour',
      { width: 2, type: 2, rows: [0, 1, 2, 3, 1, 2, 4], chunks: { tRNS: [0, 1, 0, 2, 0, 3] } },
      [1, 2, 3, 0, 1, 2, 4, 255],
    ],
    [
      'a palette with short tRNS',
      { width: 2, depth: 4, type: 3, rows: [0, 0x10], chunks: { PLTE: [1, 2, 3, 4, 5, 6], tRNS: [9] } },
      [4, 5, 6, 255, 1, 2, 3, 9],
    ],
    [
      'the four filters',
      { width: 2, height: 4, type: 0, rows: [1, 10, 5, 2, 1, 1, 3, 5, 7, 4, 1, 1] },
      grey(10, 15, 11, 16, 10, 20, 11, 21),
    ],
    [
      'interlace',
      { width: 3, height: 3, type: 0, interlace: 1, rows: [0, 1, 0, 3, 0, 7, 9, 0, 2, 0, 8, 0, 4, 5, 6] },
      grey(1, 2, 3, 4, 5, 6, 7, 8, 9),
    ],
    [
      '1-bit interlace',
      { width: 2, height: 2, depth: 1, type: 0, interlace: 1, rows: [0, 128, 0, 0, 0, 64] },
      grey(255, 0, 0, 255),
    ],
  ])('%s', async (_, file, expected) => expect(await rgbaOf(png(file))).toEqual(expected));

  test('stops inflating at the size in the header', async () => {
    const bytes = png({ width: 1, type: 0, rows: new Uint8Array(80_000_000) });
    // Damage that only a decoder which read on would meet.
    bytes.fill(0xff, 50_000, bytes.length - 16);
    expect(await rgbaOf(bytes)).toEqual(grey(0));
  });
});

describe('BMP', () => {
  test.each([
    ['1 bit', { width: 2, bits: 1, table: PALETTE, pixels: [0b01000000, 0, 0, 0] }, [RED, GREEN]],
    ['4 bits', { width: 2, bits: 4, table: PALETTE, pixels: [0x21, 0, 0, 0] }, [BLUE, GREEN]],
    ['bottom-up', { width: 1, height: 2, bits: 24, pixels: [255, 0, 0, 0, 0, 0, 255, 0] }, [RED, BLUE]],
    ['top-down', { width: 1, height: -2, bits: 24, pixels: [255, 0, 0, 0, 0, 0, 255, 0] }, [BLUE, RED]],
    ['5-5-5', { width: 2, bits: 16, pixels: [0, 0x7c, 0xe0, 3] }, [RED, GREEN]],
    [
      '5-6-5',
      { width: 2, bits: 16, compression: 3, table: [0xf800, 0x7e0, 0x1f], pixels: [0xe0, 7, 0x1f, 0] },
      [GREEN, BLUE],
    ],
    ['an unused fourth byte', { width: 1, bits: 32, pixels: [0, 0, 255, 0] }, [RED]],
    ['alpha', { width: 1, bits: 32, pixels: [1, 2, 3, 200] }, [[3, 2, 1, 200]]],
    [
      'RLE8',
      {
        width: 3,
        height: 2,
        bits: 8,
        compression: 1,
        table: PALETTE,
        pixels: [0, 3, 0, 1, 2, 0, 0, 0, 0, 2, 1, 0, 2, 1, 0, 1],
      },
      [CLEAR, GREEN, GREEN, RED, GREEN, BLUE],
    ],
    ['RLE4', { width: 3, bits: 4, compression: 2, table: PALETTE, pixels: [3, 0x12, 0, 1] }, [GREEN, BLUE, GREEN]],
  ])('%s', async (_, file, expected) => expect(await rgbaOf(bmp(file))).toEqual(expected.flat()));
});

// Each is 16 pixels square: (200, 40, 40) on the left and (40, 40, 200) on the right.
test.each([
  ['baseline.jpg', 255, 2],
  ['progressive.jpg', 255, 2],
  ['cmyk.jpg', 255, 2],
  ['lossless.webp', 255, 0],
  ['lossy-alpha.webp', 128, 6],
])('%s', async (name, alpha, tolerance) => {
  const rgba = await rgbaOf(fixture(name));
  expect(rgba).toHaveLength(4 * 16 * 16);
  const ends = [...rgba.slice(0, 4), ...rgba.slice(-4)];
  for (const [i, value] of [200, 40, 40, alpha, 40, 40, 200, alpha].entries()) {
    expect(Math.abs(ends[i] - value)).toBeLessThanOrEqual(tolerance);
  }
});

function jpegClaiming(side) {
  const bytes = Buffer.from(fixture('baseline.jpg'));
  const frame = bytes.indexOf('ffc0', 0, 'hex');
  for (const offset of [5, 7]) bytes.writeUInt16BE(side, frame + offset);
  return bytes;
}

test.each([
  ['the file is empty', new Uint8Array(0)],
  ['not a PNG, JPEG, WebP, KTX2, BMP or TGA image', Buffer.from('<html>')],
  ['but GIF', Buffer.from('GIF89a')],
  ['100,000 pixels a side is over the limit', png({ width: 100_000, type: 0, rows: [0] })],
  ['20,000 pixels a side is over the limit', bmp({ width: 1, height: -20_000, bits: 24, pixels: [] })],
  ['60,000 pixels a side is over the limit', jpegClaiming(60_000)],
  ["cut off in the PNG's pixels", png({ width: 16_000, height: 16_000, type: 6, rows: [0] })],
  ["cut off in the BMP's pixels", bmp({ width: 16_000, height: 16_000, bits: 24, pixels: [0] })],
  ["cut off in the JPEG's pixels", jpegClaiming(16_000)],
  ["cut off in the JPEG's pixels", fixture('progressive.jpg').subarray(0, -9)],
  ["cut off in the WebP's pixels", fixture('lossless.webp').subarray(0, -9)],
])('refuses: %s', (message, bytes) => expect(readImage({ name: 'picture', bytes })).rejects.toThrow(message));

test.each([
  [
    'PNG',
    png({ width: 2, height: 2, depth: 4, type: 3, rows: [0, 0x10, 4, 1], chunks: { PLTE: [1, 2, 3], tRNS: [9] } }),
  ],
  ['BMP', bmp({ width: 2, bits: 16, compression: 3, table: [0xf800, 0x7e0, 0x1f], pixels: [1, 2, 3, 4] })],
  ['RLE', bmp({ width: 3, bits: 8, compression: 1, table: PALETTE, pixels: [0, 3, 0, 1, 2, 0, 0, 2, 1, 0, 0, 1] })],
  ['JPEG', fixture('progressive.jpg')],
  ['WebP', fixture('lossy-alpha.webp')],
])('a damaged %s gives an image or one line', (_, original) =>
  survivesMutation('picture', original, async (bytes) => {
    const { width, height, channels, data } = await readImage({ name: 'picture', bytes });
    return () => expect(data.length).toBe(width * height * channels);
  }),
);

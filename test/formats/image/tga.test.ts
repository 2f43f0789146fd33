import fc from 'fast-check';
import { readImage } from 'frusta/formats';
import { expect, test } from 'vitest';
import { survivesMutation } from './helpers.ts';

const word = (value) => [value & 255, value >> 8];

function tga({
  type,
  bits,
  width = 2,
  height = 1,
  flags = 0,
  id = [],
  first = 0,
  entryBits = 0,
  palette = [],
  pixels,
}) {
  const entries = entryBits && palette.length / Math.ceil(entryBits / 8);
  const head = [id.length, Number(entries > 0), type, ...word(first), ...word(entries), entryBits, 0, 0, 0, 0];
  return Uint8Array.of(...head, ...word(width), ...word(height), bits, flags, ...id, ...palette, ...pixels);
}

const rgbaOf = async (file) => [...(await readImage({ name: 't.tga', bytes: tga(file) })).data];
const RED_AND_BLUE = [255, 0, 0, 255, 0, 0, 255, 255];
const PALETTE = { entryBits: 24, palette: [255, 0, 0, 0, 0, 255] };

test.each([
  ['24 bits after an id', { type: 2, bits: 24, id: [1, 2, 3], pixels: [0, 0, 255, 255, 0, 0] }, RED_AND_BLUE],
  ['32 bits', { type: 2, bits: 32, flags: 8, pixels: [1, 2, 3, 4, 5, 6, 7, 0] }, [3, 2, 1, 4, 7, 6, 5, 0]],
  ['an unused fourth byte', { type: 2, bits: 32, pixels: [0, 0, 255, 0, 255, 0, 0, 0] }, RED_AND_BLUE],
  ['15 bits', { type: 2, bits: 15, pixels: [0, 0x7c, 0x1f, 0] }, RED_AND_BLUE],
  ['16 bits with alpha', { type: 2, bits: 16, flags: 1, pixels: [0, 0xfc, 0x1f, 0] }, [255, 0, 0, 255, 0, 0, 255, 0]],
  ['grey', { type: 3, bits: 8, pixels: [7, 9] }, [7, 7, 7, 255, 9, 9, 9, 255]],
  ['grey and alpha', { type: 11, bits: 16, pixels: [0x81, 7, 9] }, [7, 7, 7, 9, 7, 7, 7, 9]],
  ['a palette', { type: 1, bits: 8, ...PALETTE, first: 4, pixels: [5, 4] }, RED_AND_BLUE],
  ['a packed palette', { type: 9, bits: 16, ...PALETTE, pixels: [1, 1, 0, 0, 0] }, RED_AND_BLUE],
  ['a palette that is not used', { type: 2, bits: 24, ...PALETTE, pixels: [0, 0, 255, 255, 0, 0] }, RED_AND_BLUE],
])('%s', async (_, file, expected) => expect(await rgbaOf(file)).toEqual(expected));

test.each([
  [0, [3, 4, 1, 2]],
  [16, [4, 3, 2, 1]],
  [32, [1, 2, 3, 4]],
  [48, [2, 1, 4, 3]],
])('the corner that flags of %i begin at', async (flags, expected) => {
  const rgba = await rgbaOf({ type: 3, bits: 8, height: 2, flags, pixels: [1, 2, 3, 4] });
  expect(rgba.filter((_, i) => i % 4 === 0)).toEqual(expected);
});

test('runs give what they stand for, across rows', () => {
  const run = fc.tuple(
    fc.integer({ min: 1, max: 128 }),
    fc.array(fc.nat(255), { minLength: 3, maxLength: 3 }),
    fc.boolean(),
  );
  const property = fc.asyncProperty(fc.array(run, { minLength: 1, maxLength: 6 }), async (runs) => {
    const spelled = ([count, color]) => new Array(count).fill(color).flat();
    const plain = runs.flatMap(spelled);
    const packed = runs.flatMap((one) => (one[2] ? [127 + one[0], ...one[1]] : [one[0] - 1, ...spelled(one)]));
    const size = { bits: 24, width: 1, height: plain.length / 3 };
    expect(await rgbaOf({ ...size, type: 10, pixels: packed })).toEqual(
      await rgbaOf({ ...size, type: 2, pixels: plain }),
    );
  });
  return fc.assert(property, { seed: 2, numRuns: 30 });
});

test.each([
  ["cut off in the TGA's pixels", { type: 2, bits: 24, pixels: [1, 2, 3] }],
  ["cut off in the TGA's pixels", { type: 10, bits: 32, width: 16_000, height: 16_000, pixels: [255, 1, 2, 3, 4] }],
  ['60,000 pixels a side is over the limit', { type: 3, bits: 8, width: 60_000, pixels: [] }],
  ["the TGA's palette has no entry 2", { type: 1, bits: 8, ...PALETTE, pixels: [0, 2] }],
])('refuses: %s', (message, file) => expect(rgbaOf(file)).rejects.toThrow(message));

test('a damaged TGA gives an image or one line', () =>
  survivesMutation(
    't.tga',
    tga({ type: 9, bits: 8, height: 2, ...PALETTE, pixels: [0x81, 1, 1, 0, 1] }),
    async (bytes) => {
      const { width, height, data } = await readImage({ name: 't.tga', bytes });
      return () => expect(data.length).toBe(4 * width * height);
    },
  ));

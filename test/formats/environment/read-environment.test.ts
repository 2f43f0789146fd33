// The files in files/ were written by OpenEXR 3.1.5's own library, from the patterns below.
import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { createEngine, writeScene } from 'frusta';
import { readEnvironment, readImage, readScene, writePng } from 'frusta/formats';
import { loadAssets } from 'frusta/game';
import { describe, expect, test } from 'vitest';
import { floatsOfHalves } from '../../../src/formats/environment/exr/half.ts';
import { writeExr } from '../../../src/formats/environment/exr/write-exr.ts';
import { survivesMutation } from '../image/helpers.ts';

const stored = (name) => new Uint8Array(readFileSync(new URL(`files/${name}.exr`, import.meta.url)));
const read = (bytes) => readEnvironment({ name: 'sky', bytes });
const steps = (x, y, channel) => (3 * (x >> 2) + 5 * (y >> 1) + 40 * channel - 20) / 8;
const painted = (width, height, pattern) => ({
  width,
  height,
  radiance: Float32Array.from({ length: 3 * width * height }, (_, i) =>
    pattern(Math.floor(i / 3) % width, Math.floor(i / 3 / width), i % 3),
  ),
});
const isWhole =
  ({ width, height, radiance }) =>
  () =>
    expect(radiance.length).toBe(3 * width * height);

const hdr = (size, ...rows) =>
  Buffer.concat([Buffer.from(`#?RADIANCE\nFORMAT=32-bit_rle_rgbe\n\n${size}\n`), Uint8Array.from(rows.flat())]);
/** Eight pixels: red counts up, green and blue are runs. */
const RUNS = [2, 2, 0, 8, 8, 0, 1, 2, 3, 4, 5, 6, 7, 136, 128, 131, 64, 133, 32, 136, 136];

describe('Radiance', () => {
  test('a mantissa counts in 256ths of its power of two, and an exponent of 0 is black', async () => {
    const { radiance } = await read(hdr('-Y 1 +X 3', [128, 64, 0, 129], [255, 1, 2, 144], [9, 9, 9, 0]));
    expect([...radiance]).toEqual([1, 0.5, 0, 65_280, 256, 512, 0, 0, 0]);
  });

  test('both kinds of run', async () => {
    expect(await read(hdr('-Y 1 +X 8', RUNS))).toEqual(painted(8, 1, (x, _, c) => [x, 128, x < 3 ? 64 : 32][c]));
    const old = hdr('-Y 1 +X 259', [3, 4, 5, 136], [1, 1, 1, 2], [1, 1, 1, 1]);
    expect(await read(old)).toEqual(painted(259, 1, (_x, _y, channel) => 3 + channel));
  });

  test.each([
    ['-Y 2 +X 3', [1, 2, 3, 4, 5, 6]],
    ['+Y 2 +X 3', [4, 5, 6, 1, 2, 3]],
    ['-Y 2 -X 3', [3, 2, 1, 6, 5, 4]],
    ['+X 3 -Y 2', [1, 4, 2, 5, 3, 6]],
    ['-X 3 +Y 2', [6, 3, 5, 2, 4, 1]],
  ])('the orientation %s', async (size, order) => {
    const bytes = hdr(size, ...order.map((value) => [value, 0, 0, 136]));
    expect(await read(bytes)).toEqual(painted(3, 2, (x, y, channel) => (channel === 0 ? 1 + x + 3 * y : 0)));
  });

  test('a header with comments, no format and CRLF', async () => {
    const bytes = Buffer.from('#?RGBE\r\n# by hand\r\nEXPOSURE=1\r\n\r\n-Y 1 +X 1\r\n\x01\x02\x03\x88', 'latin1');
    expect([...(await read(bytes)).radiance]).toEqual([1, 2, 3]);
  });

  test.each([
    [hdr('-Y 8192 +X 16384', RUNS.slice(4)), 'the file is cut off in its pixels'],
    [hdr('-Y 16384 +X 16384'), '268,435,456 high-range pixels is over the limit of 134,217,728'],
    [hdr('-Y 1 +X 100000'), '100,000 pixels a side is over the limit'],
    [hdr('-Y 0 +X 4'), 'the image has no pixels'],
    [hdr('-Y 1 +Y 1'), 'expected a size such as'],
    [hdr('-Y 1 +X 9', RUNS), 'the Radiance data cannot be decoded (a row is not as long as the header says)'],
    [Buffer.from('#?RADIANCE\nFORMAT=32-bit_rle_xyze\n\n-Y 1 +X 1\n1234'), 'the pixels are "32-bit_rle_xyze"'],
    [Buffer.from('#?RADIANCE\nFORMAT'), 'the file is cut off in its header'],
    [Buffer.from('<html>'), 'not a Radiance (.hdr), OpenEXR or ordinary image'],
    [new Uint8Array(0), 'the file is empty'],
  ])('refusal %#', (bytes, cause) => expect(read(bytes)).rejects.toThrow(`sky: ${cause}`));

  test('damage gives a picture or one line', () =>
    survivesMutation('sky', hdr('-Y 2 +X 8', RUNS, RUNS), (bytes) => read(bytes).then(isWhole)));
});

describe('OpenEXR', () => {
  const NAMES = ['none', 'rle', 'zips', 'zip', 'piz', 'pxr24'].flatMap((one) => [`${one}-half`, `${one}-float-tiled`]);

  // `layers` also has its rows from the bottom up, and a window that does not begin at 0.
  test.each([...NAMES, 'layers', 'parts'])('%s', async (name) => {
    const [width, height] = name.startsWith('none') ? [5, 3] : [21, 35];
    expect(await read(stored(name))).toEqual(painted(width, height, steps));
  });

  test('one channel is grey', async () => {
    expect(await read(stored('grey'))).toEqual(painted(21, 35, (x, y) => steps(x, y, 0)));
  });

  test('PIZ with more than 2¹⁴ different values', async () => {
    const halves = floatsOfHalves();
    const expected = painted(200, 32, (x, y, channel) => halves[x + 200 * y + 6400 * channel]);
    expect(await read(stored('piz-many-values'))).toEqual(expected);
  });

  test('half floats', () => {
    const values = [0x3c00, 0xc000, 0x7bff, 1, 0x400, 0x7c00, 0x7e00].map((bits) => floatsOfHalves()[bits]);
    expect(values).toEqual([1, -2, 65_504, 2 ** -24, 2 ** -14, Infinity, NaN]);
  });

  test('what is written is read back, NaN and all', () => {
    const images = fc
      .tuple(fc.integer({ min: 1, max: 9 }), fc.integer({ min: 1, max: 40 }), fc.array(fc.float(), { minLength: 1 }))
      .map(([width, height, values]) => painted(width, height, (x, y, c) => values[(x + 2 * y + c) % values.length]));
    const property = fc.asyncProperty(images, async (image) => {
      expect(await read(writeExr(image))).toEqual(image);
    });
    return fc.assert(property, { seed: 5, numRuns: 30 });
  });

  const withWindow = (right, bottom) => {
    const bytes = Buffer.from(stored('zip-half'));
    const at = bytes.indexOf('dataWindow\0box2i\0') + 'dataWindow\0box2i\0'.length + 12;
    bytes.writeInt32LE(right, at);
    bytes.writeInt32LE(bottom, at + 4);
    return bytes;
  };

  test.each([
    [stored('dwaa'), "OpenEXR's compression DWAA is not read"],
    [stored('b44'), "OpenEXR's compression B44 is not read"],
    [stored('piz-half').subarray(0, 6000), 'the file is cut off in its pixels'],
    [stored('piz-half').subarray(0, 100), 'the file is cut off in its header'],
    [withWindow(16_383, 8191), 'the file is cut off in its pixels'],
    [withWindow(2 ** 31 - 1, 1), '2,147,483,648 pixels a side is over the limit'],
    [withWindow(-5, 1), 'the image has no pixels'],
  ])('refusal %#', (bytes, cause) => expect(read(bytes)).rejects.toThrow(`sky: ${cause}`));

  test.each(['rle-half', 'zip-float-tiled', 'piz-half', 'pxr24-half', 'parts'])(
    'damage to %s gives a picture or one line',
    (name) => survivesMutation('sky', stored(name), (bytes) => read(bytes).then(isWhole), 80),
  );
});

describe('in use', () => {
  const picture = { width: 2, height: 1, channels: 3, data: Uint8Array.of(1, 2, 3, 4, 5, 6) };
  const files = { 'sky.hdr': hdr('-Y 1 +X 8', RUNS), 'sky.png': writePng(picture), 'cut.hdr': hdr('-Y 1 +X 8') };
  const sceneOf = (text) =>
    readScene({ name: 'a.json', bytes: Buffer.from(text), readSideFile: async (path) => files[path] });
  const sceneWith = (environmentMap) =>
    sceneOf(JSON.stringify({ version: 1, settings: { environmentMap }, entities: [] }));

  test('an ordinary image stays one, and a high-range one is no texture', async () => {
    expect(await read(files['sky.png'])).toEqual(picture);
    await expect(readImage({ name: 'a', bytes: files['sky.hdr'] })).rejects.toThrow('but Radiance');
  });

  test.each(['sky.hdr', 'sky.png'])('%s is read from a scene file, and embedded when that is saved', async (file) => {
    const engine = await createEngine({ width: 1, height: 1, threads: 1 });
    const rest = { visible: true, blur: 0.25, rotation: 90 };
    engine.load(await sceneWith({ file, ...rest }));
    const text = await writeScene(engine);
    engine.dispose();
    expect(text).toContain('"file": "data:image/');
    expect((await sceneOf(text)).settings.environmentMap).toEqual({ image: await read(files[file]), ...rest });
  });

  test("a scene's map is checked", async () => {
    expect((await sceneWith('sky')).settings.environmentMap).toBe('sky');
    await expect(sceneWith({ file: 'cut.hdr' })).rejects.toThrow(
      'a.json: settings.environmentMap: cut.hdr: the file is cut off in its pixels',
    );
    await expect(sceneWith({ file: 'sky.hdr', blur: 2 })).rejects.toThrow('settings.environmentMap.blur');
  });

  test('loadAssets', async () => {
    const { sky } = await loadAssets(async (name) => files[name], { sky: { environment: 'sky.hdr' } });
    expect(sky).toEqual(await read(files['sky.hdr']));
  });
});

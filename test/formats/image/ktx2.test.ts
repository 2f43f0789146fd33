// The three files were made by Basis Universal 1.16's own encoder, from the gradient below.
import { deflateSync } from 'node:zlib';
import { readImage } from 'frusta/formats';
import { expect, test } from 'vitest';
import { readEdited, triangle } from '../gltf/helpers.ts';
import { survivesMutation } from './helpers.ts';
import { fixture } from './samples.ts';

const read = (bytes) => readImage({ name: 'a.ktx2', bytes });
const gradient = (x, y) => [40 + 8 * x, 200 - 10 * y, 90, 255 - 8 * x];

/** Two rows of one pixel. */
function plain({ format = 29, packing = 0, level = [1, 2, 3, 4, 5, 6], notes = '' }) {
  const words = [format, 1, 1, 2, 0, 0, 1, 1, packing, 0, 0, 104, notes.length, 0, 0, 0, 0];
  const entry = [104 + notes.length, 0, level.length, 0, 6, 0];
  const header = new Uint8Array(Uint32Array.from([...words, ...entry]).buffer);
  return Buffer.concat([fixture('uastc.ktx2').subarray(0, 12), header, Buffer.from(notes), Buffer.from(level)]);
}

function patched(name, words) {
  const bytes = Buffer.from(fixture(name));
  for (const [at, value] of Object.entries(words)) bytes.writeUint32LE(value, Number(at));
  return bytes;
}

test.each([
  ['etc1s.ktx2', 8],
  ['uastc.ktx2', 4],
  ['uastc-zstd.ktx2', 4],
])('%s', async (name, allowed) => {
  const { width, height, data } = await read(fixture(name));
  const errors = [...data].map((value, i) => Math.abs(value - gradient((i >> 2) % 18, Math.floor(i / 72))[i % 4]));
  expect([width, height, data.length]).toEqual([18, 10, 720]);
  expect(errors.reduce((sum, error) => sum + error) / errors.length).toBeLessThan(allowed);
});

test('plain texels, in zlib or from the bottom up', async () => {
  const image = { width: 1, height: 2, channels: 3, data: Uint8Array.of(1, 2, 3, 4, 5, 6) };
  expect(await read(plain({}))).toEqual(image);
  expect(await read(plain({ packing: 3, level: deflateSync(image.data) }))).toEqual(image);
  expect(await read(plain({ level: [4, 5, 6, 1, 2, 3], notes: '\x12\0\0\0KTXorientation\0ru\0' }))).toEqual(image);
});

test.each([
  ['100,000 pixels a side is over the limit', patched('etc1s.ktx2', { 20: 100_000 })],
  ['bytes are too few for 16384 × 16384 pixels', patched('etc1s.ktx2', { 20: 16_384, 24: 16_384 })],
  ['its largest level is not that of 8192 × 10 pixels', patched('uastc.ktx2', { 20: 8192 })],
  ['its largest level is not that of 18 × 10 pixels', patched('uastc-zstd.ktx2', { 96: 2_000_000_000 })],
  ['it claims 4000000000 levels', patched('etc1s.ktx2', { 40: 4e9 })],
  ['cube maps, arrays and volumes are not read', patched('uastc.ktx2', { 36: 6 })],
  ["the file is cut off in the KTX2's pixels", fixture('etc1s.ktx2').subarray(0, -1)],
  ['the file is cut off in the KTX2 header', fixture('etc1s.ktx2').subarray(0, 60)],
  ["Vulkan's format 145 is not read", plain({ format: 145 })],
])('refused: %s', (cause, bytes) => expect(read(bytes)).rejects.toThrow(cause));

test.each(['etc1s.ktx2', 'uastc-zstd.ktx2'])('damage to %s gives an image or one line', (name) => {
  const isWhole = (image) => () => expect(image.data.length).toBe(image.width * image.height * image.channels);
  return survivesMutation('a.ktx2', fixture(name), (bytes) => read(bytes).then(isWhole), 40);
});

test('KHR_texture_basisu', async () => {
  const { graph, material, texture } = triangle();
  material.setBaseColorTexture(texture(0, 0, 0, 0));
  const { nodes, warnings } = await readEdited(graph, (json, files) => {
    files['a.ktx2'] = fixture('uastc-zstd.ktx2');
    Object.assign(json, { extensionsRequired: ['KHR_texture_basisu'], images: [{ uri: 'a.ktx2' }] });
    json.textures = [{ extensions: { KHR_texture_basisu: { source: 0 } } }];
  });
  expect([nodes[0].material.texture.image.width, warnings]).toEqual([18, []]);
});

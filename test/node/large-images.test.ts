// The command decodes large images on its own threads, and keeps only some levels. None of that may show.
import { createEngine, seededRandom } from 'frusta';
import { writeImage } from 'frusta/formats';
import { openScene } from 'frusta/node';
import { expect, test } from 'vitest';
import { workspace } from '../support/cli.ts';

async function noise(width: number, height: number, format: 'jpg' | 'png', seed: number) {
  const random = seededRandom(seed);
  const data = new Uint8Array(4 * width * height);
  const texels = new Uint32Array(data.buffer);
  // Bands, which pack quickly, under a corner of noise that makes the file large.
  for (let y = 0; y < height; y += 8) texels.fill(random() * 2 ** 32, y * width, (y + 8) * width);
  for (let at = 0; at < 60_000; at++) texels[at] = random() * 2 ** 32;
  return writeImage({ width, height, data }, format);
}

/** A card for each file, each smaller than the last, so that they are seen at different levels. */
function cards(files: string[], extras: object[] = []) {
  const floats = Float32Array.of(0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0, 0.02, 0, 0, 1);
  return {
    asset: { version: '2.0' },
    buffers: [{ byteLength: 60, uri: `data:;base64,${Buffer.from(floats.buffer).toString('base64')}` }],
    bufferViews: [{ buffer: 0, byteLength: 60 }],
    accessors: [
      { bufferView: 0, componentType: 5126, count: 3, type: 'VEC3' },
      { bufferView: 0, byteOffset: 36, componentType: 5126, count: 3, type: 'VEC2' },
    ],
    images: files.map((uri) => ({ uri })),
    textures: files.map((_, source) => ({ source })),
    materials: files.map((_, index) => ({
      pbrMetallicRoughness: { baseColorTexture: { index }, metallicFactor: 0 },
      ...extras[index],
    })),
    meshes: files.map((_, material) => ({ primitives: [{ attributes: { POSITION: 0, TEXCOORD_0: 1 }, material }] })),
    nodes: files.map((_, mesh) => ({ mesh, translation: [0.3 * mesh, 0, -0.3 * mesh], scale: [1, 1 / (1 + mesh), 1] })),
    scenes: [{ nodes: [...files.keys()] }],
  };
}

async function expectAsTheLibraryDraws(files: Parameters<typeof workspace>[0], options = '') {
  const { frusta, path, png } = workspace(files);
  const result = await frusta(`render cards.gltf --size 96 --out cards.png ${options}`.trim());
  expect(result.status).toBe(0);
  const engine = await createEngine({ width: 96, height: 96, threads: 1 });
  engine.load(await openScene(path('cards.gltf'), { aspect: 1 }));
  engine.configure({ supersample: 2 });
  engine.draw();
  expect(Buffer.compare(png('cards.png').data as Uint8Array, engine.world.picture.data)).toBe(0);
  engine.dispose();
  return result.stderr;
}

test('more images than are kept whole give the same picture', async () => {
  const jpeg = await noise(2048, 2048, 'jpg', 1);
  // A comment makes another file of it.
  const copies = [0, 1, 2, 3, 4, 5].map(
    (n) => [`${n}.jpg`, Buffer.concat([jpeg.subarray(0, 2), Buffer.of(255, 254, 0, 3, n), jpeg.subarray(2)])] as const,
  );
  const images = { 'cut.png': await noise(1025, 600, 'png', 2), ...Object.fromEntries(copies) };
  const gltf = cards(Object.keys(images), [{}, { normalTexture: { index: 0 } }, { alphaMode: 'MASK' }]);
  expect(await expectAsTheLibraryDraws({ ...images, 'cards.gltf': gltf }, '--threads 2')).toBe('');
});

test('an image that breaks after its header is left out, with one warning', async () => {
  const images = { 'good.png': await noise(1024, 512, 'png', 3), 'bad.png': await noise(1024, 512, 'png', 4) };
  images['bad.png'].fill(255, 41, 200);
  const stderr = await expectAsTheLibraryDraws({ ...images, 'cards.gltf': cards(Object.keys(images)) });
  expect(stderr).toMatch(/^warning: cards\.gltf: images\[1\]: bad\.png: [^\n]+\n$/);
});

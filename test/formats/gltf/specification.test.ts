import { readModel, readScene, writePng } from 'frusta/formats';
import { expect, test } from 'vitest';
import { FrustaError } from '../../../src/base/error.ts';
import { draw } from '../mend/support.ts';
import { io, readEdited, triangle } from './helpers.ts';

test('a cutoff above 1 hides the face, without a warning', async () => {
  const { material, read } = triangle();
  material.setAlphaMode('MASK').setAlphaCutoff(1.1);
  const model = await read();
  expect(model.warnings).toEqual([]);
  expect(draw(model, { size: 16, background: 'transparent' }).data.some(Boolean)).toBe(false);
});

test('a factor that is out of range by rounding gets no warning', async () => {
  const { material, read } = triangle();
  material.setBaseColorFactor([1.00000012, -1e-8, 1, 1]);
  expect(await read()).toMatchObject({ warnings: [], nodes: [{ material: { diffuse: [1, 0, 1] } }] });
});

test('minVersion is checked, and a later version is not', async () => {
  const readWith = (asset) => readEdited(triangle().graph, (json) => Object.assign(json, { asset }));
  expect((await readWith({ version: '2.1', minVersion: '2.0' })).nodes).toHaveLength(1);
  await expect(readWith({ version: '2.1', minVersion: '2.1' })).rejects.toThrow('asset.minVersion: it needs glTF 2.1');
});

test.each([
  ['C:\\Users\\me\\wood.png', 'wood.png'],
  ['file:///home/me/textures/wood.png', 'textures/wood.png'],
  ['%95%5C%96%CA.png', '表面.png'],
])('an image that is named %s is found', async (uri, path) => {
  const { graph, material, texture } = triangle();
  material.setBaseColorTexture(texture(1, 2, 3, 255));
  const { nodes } = await readEdited(graph, (json, resources) => {
    json.images[0].uri = uri;
    resources[path] = writePng({ width: 1, height: 1, data: Uint8Array.of(4, 5, 6, 255) });
  });
  expect(nodes[0].material.texture.image.data[0]).toBe(4);
});

test('a missing buffer is named, even where the reason does not name it', async () => {
  const { json } = await io.writeJSON(triangle().graph);
  const readSideFile = () => Promise.reject(new FrustaError('it is not among the files that were given'));
  await expect(readModel({ name: 'm.gltf', bytes: Buffer.from(JSON.stringify(json)), readSideFile })).rejects.toThrow(
    /^m\.gltf: shape\.bin: it is not among/,
  );
});

test.each([
  [readScene, '{"version":1,\n"entities":[{"name":"\x95\x5c"}]}'],
  [readModel, '{"asset":{"version":"2.0"},\n"nodes":[{"name":"\x83\x5c\x83\x74\x83\x40"}]}'],
])('JSON that its code page breaks is told so', async (read, text) => {
  const name = read === readScene ? 's.json' : 'm.gltf';
  await expect(read({ name, bytes: Buffer.from(text, 'latin1') })).rejects.toThrow(
    `${name}: line 2 is in a legacy encoding, such as Shift JIS`,
  );
});

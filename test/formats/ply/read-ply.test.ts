import { encode } from 'fast-png';
import { expect, test } from 'vitest';
import { binaryPly, bytesOf, pack, polygons, read, readNode, rounded, TEXT_SAMPLES } from '../mesh/samples.ts';

const properties = (type, names) =>
  names
    .split(' ')
    .map((name) => `property ${type} ${name}\n`)
    .join('');
const XYZ = properties('float', 'x y z');
const RGB = properties('uchar', 'red green blue');
const INDICES = 'property list uint8 int32 vertex_index\n';
const SQUARE = '0 0 0\n1 0 0\n0 1 0\n1 1 0\n';
const ply = (header, data) => `ply\nformat ascii 1.0\n${header}end_header\n${data}`;

test('normals, texture coordinates and colours, in any order among unknown properties', async () => {
  const header = `element vertex 1\n${properties('float', 's t nx ny nz quality')}property list uchar int tags\n${RGB}${XYZ}`;
  const { mesh, material } = await readNode('a.ply', ply(header, '0.5 0.25 0 2 0 9 2 7 7 255 51 0 1 2 3'));
  expect([mesh.positions, mesh.normals, mesh.uvs, mesh.colors].map(rounded)).toEqual([
    [1, 2, 3],
    [0, 1, 0],
    [0.5, 0.25],
    [1, 0.2, 0, 1],
  ]);
  expect(material).toMatchObject({ shading: 'phong', vertexColors: true });
});

test('a cloud with zero normals is unlit, and one with zero alpha is opaque', async () => {
  const header = `element vertex 1\n${XYZ}${properties('float', 'nx ny nz')}${RGB}property uchar alpha\nelement face 0\n${INDICES}`;
  const { mesh, material } = await readNode('a.ply', ply(header, '1 2 3 0 0 0 1 1 1 0'));
  expect(mesh).toEqual({
    positions: Float32Array.of(1, 2, 3),
    colors: Float32Array.of(1 / 255, 1 / 255, 1 / 255, 1),
    corners: new Uint32Array(),
    points: Uint32Array.of(0),
  });
  expect(material).toEqual({ shading: 'unlit', cull: 'none', ambient: 0.8, vertexColors: true });
});

test('face colours, with faces first, an unknown element and an unmarked comment', async () => {
  const header = `Created by hand\nelement face 2\n${INDICES}${RGB}element camera 1\nproperty float zoom\nelement vertex 4\n${XYZ}`;
  const { mesh } = await readNode('a.ply', ply(header, `2 0 1 9 9 9\n4 0 1 3 2 0 255 0\n1\n${SQUARE}`));
  expect([mesh.corners, mesh.lines, mesh.faceColors].map(rounded)).toEqual([
    [0, 1, 3, 2],
    [0, 1],
    [0, 1, 0, 1],
  ]);
});

test('strips keep one winding', async () => {
  const { mesh } = await readNode(
    'a.ply',
    ply(`element vertex 4\n${XYZ}element tristrips 1\n${INDICES}`, `${SQUARE}8 0 1 2 3 -1 3 2 0`),
  );
  expect([...mesh.corners]).toEqual([0, 1, 2, 2, 1, 3, 3, 2, 0]);
});

test('edges become lines', async () => {
  const header = `element vertex 4\n${XYZ}element edge 2\n${properties('int', 'vertex1 vertex2')}`;
  expect([...(await readNode('a.ply', ply(header, `${SQUARE}0 1\n1 3`))).mesh.lines]).toEqual([0, 1, 1, 3]);
});

test('a texture with coordinates for each corner', async () => {
  const header = `comment TextureFile my skin.png\nelement vertex 4\n${XYZ}element face 1\n${INDICES}property list uchar float texcoord\n`;
  const skin = encode({ width: 1, height: 1, data: Uint8Array.of(1, 2, 3, 255) });
  const { mesh, material } = await readNode('a.ply', ply(header, `${SQUARE}3 3 2 1 6 1 1 0 1 1 0`), {
    'my skin.png': skin,
  });
  expect(polygons(mesh, mesh.uvs, 2).join()).toBe('1,1,0,1,1,0');
  expect(polygons(mesh).join()).toBe('1,1,0,0,1,0,1,0,0');
  expect(material.texture.image.width).toBe(1);
});

test('vertex colours show where one of several textures is missing', async () => {
  const faces = `element face 1\n${INDICES}property list uchar float texcoord\nproperty int texnumber\n`;
  const header = `comment TextureFile a.png\ncomment TextureFile gone.png\nelement vertex 4\n${XYZ}${RGB}${faces}`;
  const data = `${SQUARE.replaceAll('\n', ' 255 0 0\n')}3 0 1 2 6 0 0 1 0 0 1 1`;
  const image = encode({ width: 1, height: 1, data: Uint8Array.of(1, 2, 3, 255) });
  const { material } = await readNode('a.ply', ply(header, data), { 'a.png': image });
  expect(material.map(({ vertexColors }) => vertexColors)).toEqual([undefined, true]);
});

test('records beyond the declared count are a warning, and a later element is not', async () => {
  const warningsOf = async (header) => (await read('a.ply', ply(header, SQUARE))).warnings;
  expect(await warningsOf(`element vertex 3\n${XYZ}`)).toEqual([
    'a.ply: line 11: text after the last record that the header declares is left out',
  ]);
  expect(await warningsOf(`element vertex 3\n${XYZ}element camera 1\n${XYZ}`)).toEqual([]);
});

test.each(['\n', '\r\n', '\r'])(
  'binary data that begins with a line feed and ends in zeros, after %j',
  async (ending) => {
    const header = `ply\nformat binary_little_endian 1.0\nelement vertex 1\nproperty uchar x\nproperty short y\nproperty double z\nend_header\n`;
    const data = pack(true, ['Uint8', 10], ['Int16', -2], ['Float64', 0]);
    const { mesh } = await readNode('a.ply', Buffer.concat([bytesOf(header.replaceAll('\n', ending)), data]));
    expect([...mesh.positions]).toEqual([10, -2, 0]);
  },
);

test.each([
  [TEXT_SAMPLES['a.ply'].replace('vertex 4', 'vertex 4000000000'), 'line 3: 4,000,000,000 vertices is over the limit'],
  [TEXT_SAMPLES['a.ply'].replace('vertex 4', 'vertex 90000000'), 'line 3: the file is cut off'],
  [TEXT_SAMPLES['a.ply'].replace('3 1 3 2', '3 1 4 2'), 'line 15: there is no vertex 4: they run from 0 to 3'],
  [TEXT_SAMPLES['a.ply'].replace('float y', 'real y'), 'line 5: expected a type such as float or uchar, not "real"'],
  [TEXT_SAMPLES['a.ply'].replace('property list', 'proprety list'), 'line 8: expected "element", "property"'],
  ['ply\nformat ascii 1.0\n', 'line 2: expected "end_header", but the file is cut off'],
  [binaryPly(true).subarray(0, -1), `byte ${binaryPly(true).length - 4}: the file is cut off`],
])('bad file %#', async (content, message) => {
  await expect(read('a.ply', content)).rejects.toThrow(`a.ply: ${message}`);
});

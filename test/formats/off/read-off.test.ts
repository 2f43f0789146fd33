import { expect, test } from 'vitest';
import { polygons, read, readNode, rounded, TEXT_SAMPLES, TRIANGLES } from '../mesh/samples.ts';

const TEXT = TEXT_SAMPLES['a.off'];

test.each(['OFF4 2 0', 'OFF 4 2', '4 2 0', '# made by hand\nOFF\n\n# counts\n4 2 5', 'nOFF\n3\n4 2 0'])(
  'the header %j',
  async (header) => {
    expect(polygons((await readNode('a.off', TEXT.replace('OFF\n4 2 0', header))).mesh)).toEqual(TRIANGLES);
  },
);

test('every vertex attribute', async () => {
  const { mesh } = await readNode('a.off', 'STCN4OFF\n1 0 0\n2 4 6 2  0 0 1  255 0 51 255  0.5 0.25');
  expect([mesh.positions, mesh.normals, mesh.colors, mesh.uvs].map(rounded)).toEqual([
    [1, 2, 3],
    [0, 0, 1],
    [1, 0, 0.2, 1],
    [0.5, 0.25],
  ]);
});

test.each(['NOFF', 'Noff', 'noff'])('%s has normals', async (keyword) => {
  const { mesh } = await readNode('a.off', `${keyword}\n1 0 0\n1 2 3 0 1 0`);
  expect([mesh.positions, mesh.normals].flatMap(rounded)).toEqual([1, 2, 3, 0, 1, 0]);
});

test('face colours, on some faces only', async () => {
  const { mesh, material } = await readNode('a.off', TEXT.replace('3 1 3 2', '3 1 3 2 1.0 0 0 0.5'));
  expect(rounded(mesh.faceColors)).toEqual([0.8, 0.8, 0.8, 1, 1, 0, 0, 0.5]);
  expect(material[mesh.faceMaterials[1]]).toMatchObject({ vertexColors: true, blend: 'alpha' });
});

test.each([
  [TEXT.replace('4 2', '4 60000000'), 'line 2: 60,000,000 triangles is over the limit'],
  [TEXT.replace('4 2', '4000 2'), 'line 2: the file is cut off: it is too short for 4000 vertices'],
  [TEXT.replace('3 1 3 2', '3 1 4 2'), 'line 8: there is no vertex 4'],
  [TEXT.replace('3 1 3 2', ''), 'line 8: expected the number of corners, but the file is cut off'],
  ['OFF BINARY\n', 'line 1: binary OFF is not supported'],
])('bad file %#', async (content, message) => {
  await expect(read('a.off', content)).rejects.toThrow(`a.off: ${message}`);
});

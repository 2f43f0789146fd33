// Small files with the flaws that people's files have, and the pixels that are right for each.
import { fileURLToPath } from 'node:url';
import { measureModel, readModel, writePng } from 'frusta/formats';
import { expect, test } from 'vitest';
import { readSource } from '../../../src/node/files/read-source.ts';
import { near } from '../gltf/helpers.ts';
import { read } from '../mesh/samples.ts';
import { draw, imageOf, isBlue, isRed } from './support.ts';

const open = async (path) => readModel(await readSource(fileURLToPath(new URL(`fixtures/${path}`, import.meta.url))));
const FRONT = { view: 'front' };
const QUAD =
  'mtllib m.mtl\nv -1 -1 0\nv 1 -1 0\nv 1 1 0\nv -1 1 0\nvt 0 0\nvt 1 0\nvt 1 1\nvt 0 1\nusemtl a\nf 1/1 2/2 3/3 4/4\n';
const RED = writePng(imageOf(1, 1, () => [255, 0, 0, 255]));
const greys = (levelAt) => writePng(imageOf(64, 64, (x, y) => [...new Array(3).fill(levelAt(x, y)), 255]));
const quad = (statements, files) => read('m.obj', QUAD, { 'm.mtl': `newmtl a\n${statements}`, ...files });

test.each([
  ['blend-opaque/m.gltf', {}, 66, 165],
  ['map-ke/m.obj', FRONT, 70, 70],
  // Its header says that the first row, which begins with red, is the bottom one.
  ['tex-tga/m.obj', FRONT, 70, 186],
  ['camera-scale/m.gltf', { camera: 0 }, 128, 128],
  ['coplanar-decal/m.obj', {}, 70, 110],
  ['coplanar-decal/m.obj', {}, 120, 150],
])('%s is red where it should be', async (path, options, x, y) => {
  expect(draw(await open(path), options).at(x, y)).toSatisfy(isRed);
});

test('of faces back to back, the one that faces the eye wins', async () => {
  const picture = draw(await open('back-to-back/m.obj'));
  expect([picture.count(isBlue), picture.count(isRed) > 25_000]).toEqual([0, true]);
});

test('normals that oppose the winding are lit as if they did not', async () => {
  expect(Math.abs(draw(await open('inward-normals/m.obj')).at(128, 40)[0] - 181)).toBeLessThan(3);
});

test('zero normals give three faces three shades', async () => {
  const { at } = draw(await open('zero-normals/m.gltf'));
  const [top, left, right] = [at(128, 40), at(80, 140), at(195, 140)].map(([r, g, b]) => r + g + b);
  expect(Math.min(Math.abs(top - left), Math.abs(left - right), Math.abs(top - right))).toBeGreaterThan(5);
});

test.each([256, 24])('the colour under clear texels makes no fringe, at %i pixels', async (size) => {
  const { data } = draw(await open('alpha-fringe/m.gltf'), { ...FRONT, size, background: 'white' });
  expect(data.reduce((least, value) => Math.min(least, value))).toBeGreaterThanOrEqual(250);
});

test('strays do not set the framing, but are measured', async () => {
  const model = await open('cloud-outlier/m.ply');
  const columns = draw(model, FRONT).pixels.flatMap((pixel, i) => (isRed(pixel) ? i % 256 : []));
  expect(new Set(columns).size).toBeGreaterThan(180);
  expect(Math.max(...measureModel(model).bounds.max)).toBeGreaterThan(20);
});

test('Gaussian splats are points of their own colour', async () => {
  const model = await open('splat-ply/m.ply');
  expect(draw(model, FRONT).count(isRed)).toBeGreaterThan(3000);
  expect(model.warnings).toEqual([expect.stringContaining('splats are drawn as points')]);
});

test.each([
  ['shear/m.gltf', [-2, -1, -1, 2, 1, 1]],
  ['eight-weights/m.gltf', [-1, 3, -1, 1, 5, 1]],
])('the bounds of %s', async (path, expected) => {
  const { min, max } = measureModel(await open(path)).bounds;
  expect([...min, ...max]).toEqual(near(expected));
});

test.each([
  ['normals', () => open('map-bump/m.obj')],
  ['heights', () => quad('Kd 0.8 0.8 0.8\nbump h.png -bm 1', { 'h.png': greys((x) => 8 * Math.min(x, 63 - x)) })],
])('a bump map of %s shades its two slopes', async (_, load) => {
  const { at } = draw(await load(), FRONT);
  expect(Math.abs(at(70, 128)[0] - at(190, 128)[0])).toBeGreaterThan(20);
});

test('heights that rise to the right and to the top tilt the normals left and down', async () => {
  const { nodes } = await quad('map_Bump -bm 0.5 h.png', { 'h.png': greys((x, y) => 2 * (x + 63 - y)) });
  const { normalMap, normalScale } = nodes[0].material;
  const [x, y] = normalMap.image.data.subarray(3 * (32 * 64 + 32));
  expect([x < 100, y < 100, normalScale]).toEqual([true, true, 0.5]);
});

test.each([
  ['map_Pr g.png\nPm 1', [51, 255]],
  ['map_Pm g.png\nPr 1', [255, 51]],
  ['Ns 150\nmap_Ns g.png', [128, 0]],
  ['Ns 30\nmap_Ks g.png', [230, 0]],
])('%j gives roughness and metalness', async (statements, expected) => {
  const { material } = (await quad(statements, { 'g.png': greys(() => 51) })).nodes[0];
  expect(material).toMatchObject({ shading: 'pbr', roughness: 1, metallic: 1 });
  expect([...material.metalRoughnessMap.image.data.subarray(1, 3)]).toEqual(expected);
});

test("Blender's map_Ns is a roughness, and a map that is not drawn is named", async () => {
  const files = { 'm.mtl': '# Blender 4.1 MTL File\nnewmtl a\nmap_Ns g.png\ndecal d.png', 'g.png': greys(() => 51) };
  const { nodes, warnings } = await read('m.obj', QUAD, files);
  expect(nodes[0].material.metalRoughnessMap.image.data[1]).toBe(51);
  expect(warnings).toEqual(['m.obj: the decal map "d.png" is not drawn']);
});

const bytes = (text) => Buffer.from(text, 'latin1');

test.each([
  ['Shift JIS, with a backslash for a second byte', '\x95\x5c\x96\xca.png', '表面.png'],
  ['Shift JIS, with a second byte of 0xa0', '\x82\xa0.png', 'あ.png'],
  ['GBK', '\xce\xc6\xc0\xed.png', '纹理.png'],
  ['GBK that is UTF-8 by chance', '\xc4\xbe.png', '木.png'],
  ['Big5', '\xa4\xec\xaf\xbe.png', '木紋.png'],
  ['EUC-KR', '\xb3\xaa\xb9\xab.png', '나무.png'],
  ['Windows-1251', 'C:\\\xe4\xee\xec\\\xe4\xf3\xe1.png', 'дуб.png'],
  ["the author's path", 'D:\\work\\chair\\maps\\wood\\oak.png', 'maps/wood/oak.png'],
])('a texture is found that is named in %s', async (_, written, path) => {
  const { nodes, warnings } = await read('m.obj', QUAD, {
    'm.mtl': bytes(`newmtl a\nmap_Kd ${written}\n`),
    [path]: RED,
  });
  expect([warnings, [...nodes[0].material.texture.image.data]]).toEqual([[], [255, 0, 0, 255]]);
});

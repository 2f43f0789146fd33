import fc from 'fast-check';
import { FrustaError } from 'frusta';
import { measureModel, writePng } from 'frusta/formats';
import { expect, test } from 'vitest';
import { warningsOfLeftOut } from '../../../src/formats/assimp/left-out.ts';
import { RED_PNG } from '../../node/samples.ts';
import { read, rounded } from '../mesh/samples.ts';
import { BUMPY_3DS, collada, fbx, LIT_3DS, RED_3DS, SKINNED_COLLADA } from './samples.ts';

const materialOf = ({ nodes }) => nodes.find(({ mesh }) => mesh).material;

function boundsOf(model) {
  const { min, max } = measureModel(model).bounds;
  return rounded([...min, ...max]);
}

test.each([
  ['FBX', fbx(), [2, 0, 0, 3, 1, 0]],
  ['COLLADA', collada(), [0, 0, 0, 1, 1, 0]],
  ['3DS', RED_3DS, [0, 0, 0, 1, 1, 0]],
])('%s is told by its content, and keeps its place and colour', async (_, content, bounds) => {
  const model = await read('download', content);
  const { diffuse, cull, metallic } = materialOf(model);
  expect([boundsOf(model), rounded(diffuse), cull, metallic, model.warnings]).toEqual([
    bounds,
    [1, 0, 0],
    'none',
    0,
    [],
  ]);
});

test.each([
  ['a.3ds', LIT_3DS, 'lights'],
  ['a.3ds', BUMPY_3DS, 'height maps and opacity maps'],
  [
    'a.fbx',
    fbx().replace(
      /\}\n$/,
      ['Bump', 'ShininessExponent', 'TransparentColor', ''].map((to) => (to ? `C: "OP",4,3, "${to}"\n` : '}')).join(''),
    ),
    'height maps, gloss maps and opacity maps',
  ],
  [
    'a.dae',
    collada().replace(
      '</diffuse>',
      '$&<transparent opaque="A_ONE">\n  <texture texture="t" texcoord="uv"/></transparent>',
    ),
    'opacity maps',
  ],
  ['a.fbx', fbx().replace(/^Objects:.*\n/m, '$&  Model: 77, "Model::eye", "Camera" {\n  }\n'), 'cameras'],
  [
    'a.dae',
    collada().replace('</node>', '<instance_camera url="#eye"/><instance_light url="#sun"/>$&'),
    'cameras and lights',
  ],
])('what %s has and the model has not is named', async (name, content, lost) => {
  expect((await read(name, content)).warnings).toEqual([`${name}: its ${lost} are left out`]);
});

test('in a binary FBX too, wherever the search is cut', () => {
  const link = Buffer.from(
    `S\x02\0\0\0OPL\n\x80\xff\0\0\0\0\0L12345678S\x0d\0\0\0SpecularColorModelS\x05\0\0\0Light`,
    'latin1',
  );
  const bytes = Buffer.concat([Buffer.alloc(7_999_990), link]);
  expect(warningsOfLeftOut({ name: 'a', bytes, format: 'FBX' })).toEqual([
    'a: its lights and specular maps are left out',
  ]);
});

test('colours are sRGB', async () => {
  expect(rounded(materialOf(await read('a.dae', collada({ color: '0.5 0.2 0 1' }))).diffuse)).toEqual([0.5, 0.2, 0]);
});

test('a texture inside an FBX file takes the place of the colour', async () => {
  const { texture, diffuse } = materialOf(await read('a.fbx', fbx({ png: RED_PNG })));
  expect([texture.image.width, rounded(diffuse)]).toEqual([1, [1, 1, 1]]);
});

test("a texture is found though its path is the author's, and one that is lost is a warning", async () => {
  const file = collada({ image: 'file:///C:/art/100%25%20oak.png' });
  const [found, lost] = [await read('a.dae', file, { 'textures/100% oak.png': RED_PNG }), await read('a.dae', file)];
  expect([materialOf(found).texture.image.width, found.warnings]).toEqual([1, []]);
  expect([materialOf(lost).texture, lost.warnings]).toEqual([
    undefined,
    [expect.stringMatching(/^a\.dae: .*oak\.png/)],
  ]);
});

test.each([
  [[0, 255], 0.5],
  [[90, 160], undefined],
])('alphas of %j give an alpha test of %s', async ([left, right], alphaTest) => {
  const png = writePng({ width: 2, height: 1, data: Uint8Array.of(9, 9, 9, left, 9, 9, 9, right) });
  expect(materialOf(await read('a.dae', collada({ image: 'a.png' }), { 'a.png': png })).alphaTest).toBe(alphaTest);
});

test('each skinned mesh keeps its own binding', async () => {
  const model = await read('a.dae', SKINNED_COLLADA);
  expect([model.nodes.filter(({ skin }) => skin).length, boundsOf(model)]).toEqual([2, [0, 0, 0, 1, 6, 0]]);
});

test.each([
  ['a.dae', SKINNED_COLLADA, ['bone', 'bone', 2, 3]],
  ['a.fbx', fbx(), ['sail', 'sail', 1, 5]],
  ['a.3ds', RED_3DS, ['3DSMasterAnim', 'sail', 2, 3]],
])("%s keeps its clip's name, node, seconds and keys", async (file, content, expected) => {
  const { nodes, animations } = await read(file, content);
  const [{ name, duration, channels }] = animations;
  const { node, values } = channels.find(({ path }) => path === 'position');
  expect([name, nodes[node].name, ...rounded([duration, values.at(-3)])]).toEqual(expected);
});

test.each([
  ['in UTF-16', (text) => Buffer.from(`\ufeff${text}`, 'utf16le')],
  ['with blanks before numbers', (text) => text.replace(/>(?=\d)/g, '>\r\n  ')],
  [
    'with three texture coordinates',
    (text) =>
      text
        .replaceAll('count="8">0 0 1 0 1 1 0 1', 'count="12">0 0 7 1 0 7 1 1 7 0 1 7')
        .replaceAll('stride="2"', 'stride="3"')
        .replaceAll('<param name="T" type="float"/>', '$&<param name="P" type="float"/>'),
  ],
])('COLLADA %s gives the same model', async (_, change) => {
  const open = (content) => read('a.dae', content, { 'a.png': RED_PNG });
  const clean = collada({ image: 'a.png' });
  expect((await open(change(clean))).nodes).toEqual((await open(clean)).nodes);
});

test.each([
  ['a.fbx', fbx({ version: 6100 }), 'FBX 6.1 is too old'],
  ['a.fbx', fbx().slice(0, 300), 'the FBX file is cut off or damaged'],
  ['a.dae', collada().slice(0, 900), 'the COLLADA file is cut off or damaged'],
  ['a.3ds', RED_3DS.subarray(0, 90), 'the 3DS file is cut off or damaged'],
])('%s is refused: %#', async (name, content, cause) => {
  await expect(read(name, content)).rejects.toThrow(`${name}: ${cause}`);
});

test('a crash is an ordinary error, and the next file is unharmed', async () => {
  const before = await read('a.dae', collada());
  const endless = collada({
    libraries: '<library_nodes><node id="loop"><instance_node url="#loop"/></node></library_nodes>',
    nodes: '<node id="n"><instance_node url="#loop"/></node>',
  });
  const error = await read('loop.dae', endless).catch((error) => error);
  expect(error).toBeInstanceOf(FrustaError);
  expect(error.message).toMatch(/^loop\.dae: the COLLADA reader crashed on this file/);
  expect(await read('a.dae', collada())).toEqual(before);
});

test('a 3DS file with a wrong byte is read or refused', async () => {
  const property = fc.asyncProperty(fc.nat(RED_3DS.length - 1), fc.nat(255), async (at, byte) => {
    const result = await read('a.3ds', RED_3DS.with(at, byte)).catch((error) => error);
    return result instanceof FrustaError ? result.message.startsWith('a.3ds: ') : Array.isArray(result.nodes);
  });
  await fc.assert(property, { seed: 1, numRuns: 30 });
});

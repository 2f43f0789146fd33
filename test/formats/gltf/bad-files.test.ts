import { expect, test } from 'vitest';
import { measureModel } from '../../../src/animation/measure-model.ts';
import { readGltf } from '../../../src/formats/gltf/read-gltf.ts';
import { expectOneLineError, survivesMutation } from '../image/helpers.ts';
import { io, readEdited, triangle } from './helpers.ts';

/** A triangle with indices, a texture, a skin, a camera and an animation. */
function furnished() {
  const { graph, data, texture, material, primitive, node } = triangle();
  material.setBaseColorTexture(texture(1, 2, 3, 4).setURI('paint.png'));
  primitive.setIndices(data('SCALAR', [0, 1, 2], Uint8Array));
  primitive.setAttribute('JOINTS_0', data('VEC4', new Array(12).fill(0), Uint8Array));
  primitive.setAttribute('WEIGHTS_0', data('VEC4', new Array(12).fill(0.25)).setSparse(true));
  const joint = graph.createNode().setCamera(graph.createCamera());
  node.addChild(joint).setSkin(graph.createSkin().addJoint(joint));
  const sampler = graph
    .createAnimationSampler()
    .setInput(data('SCALAR', [0]))
    .setOutput(data('VEC3', [1, 2, 3]));
  const channel = graph.createAnimationChannel().setSampler(sampler).setTargetNode(joint).setTargetPath('scale');
  graph.createAnimation().addSampler(sampler).addChannel(channel);
  return graph;
}

const set = (path, value) => (json) => {
  const keys = path.split('.');
  keys.slice(0, -1).reduce((parent, key) => parent[key], json)[keys.at(-1)] = value;
};
const positions = (json) => json.accessors[json.meshes[0].primitives[0].attributes.POSITION];
const chain = (length) => Array.from({ length }, (_, i) => ({ children: i + 1 < length ? [i + 1] : [] }));

test.each([
  ['glTF 1.0 is not read', set('asset.version', '1.0')],
  ['requires the unknown extension ACME_fur', set('extensionsRequired', ['ACME_fur'])],
  ['nodes[0].mesh: there is no meshes[7]', set('nodes.0.mesh', 7)],
  ['light: there is no lights[7]', set('nodes.0.extensions', { KHR_lights_punctual: { light: 7 } })],
  ['nodes[0].scale: must have 3 numbers', set('nodes.0.scale', [1])],
  ['accessors[0].count: is missing', set('accessors.0.count', undefined)],
  ['nodes[0]: its parents form a cycle', set('nodes.1.children', [0])],
  ['1,001 levels of nesting is over the limit', set('nodes', chain(5000))],
  ['4,000,000,000 vertices is over the limit', (json) => Object.assign(positions(json), { count: 4e9 })],
  ['1000 items need', (json) => Object.assign(positions(json), { count: 1000 })],
  [
    'index 2 is past its 2 vertices',
    (json) => Object.assign(positions(json), { count: 2 }) && delete json.nodes[0].skin,
  ],
  ['gone.bin: no such file', set('buffers.0.uri', 'gone.bin')],
  ['is a URL, and none is fetched', set('buffers.0.uri', 'https://example.invalid/shape.bin')],
  ['"shape.bin" is cut off', (_, files) => Object.assign(files, { 'shape.bin': new Uint8Array(5) })],
  [
    'animations[0].channels[0]: 3 numbers do not make 1 keys of 4',
    set('animations.0.channels.0.target.path', 'rotation'),
  ],
])('refuses: %s', (message, edit) => expect(readEdited(furnished(), edit)).rejects.toThrow(message));

test.each([
  ['gone.png: no such file', set('images.0.uri', 'gone.png')],
  ['images[0]: shape.bin: not a PNG, JPEG, WebP, KTX2, BMP or TGA image', set('images.0.uri', 'shape.bin')],
  ['the unknown extension ACME_fur is ignored', set('extensionsUsed', ['ACME_fur', 'ACME_fur'])],
  [
    'the extension EXT_texture_avif is not drawn',
    (json) => Object.assign(json, { extensionsRequired: ['EXT_texture_avif'], textures: [{}] }),
  ],
])('warns: %s', async (message, edit) => {
  const model = await readEdited(furnished(), edit);
  expect(model.warnings).toEqual([`model.gltf: ${message}`]);
  expect(measureModel(model).triangles).toBe(1);
});

test.each([
  [
    'escapes and backslashes',
    (json, files) => {
      json.buffers[0].uri = 'a%20b\\%E2%9D%A4 100%.bin';
      files['a b/❤ 100%.bin'] = files['shape.bin'];
    },
  ],
  [
    'a data URI',
    (json, files) => set('buffers.0.uri', `data:;base64,${Buffer.from(files['shape.bin']).toString('base64')}`)(json),
  ],
  ['no scenes', set('scenes', undefined)],
  ['inner nodes listed in the scene', set('scenes.0.nodes', [1, 0, 0])],
])('%s read as the clean file does', async (_, edit) => {
  expect(await readEdited(furnished(), edit)).toEqual(await readEdited(furnished(), () => {}));
});

function checkModel(model) {
  for (const [index, { parent = -1, mesh }] of model.nodes.entries()) {
    expect(parent).toBeLessThan(index);
    for (const corner of mesh?.corners ?? []) expect(3 * corner).toBeLessThan(mesh.positions.length);
  }
  expect(Number.isInteger(measureModel(model).triangles)).toBe(true);
}

test('a damaged GLB gives a model or one line', async () =>
  survivesMutation('model.glb', await io.writeBinary(furnished()), async (bytes) => {
    const model = await readGltf({ name: 'model.glb', bytes });
    return () => checkModel(model);
  }));

const pathsIn = (value) =>
  typeof value === 'object'
    ? Object.entries(value).flatMap(([key, child]) => [key, ...pathsIn(child).map((path) => `${key}.${path}`)])
    : [];

test('any wrong value in the JSON gives a model or an error with its cause', async () => {
  const graph = furnished();
  const paths = pathsIn(JSON.parse(JSON.stringify((await io.writeJSON(graph)).json)));
  const values = [undefined, null, -1, 0, 1, 2, 0.5, 5126, 1e12, 'MAT4', 'a\nb', [], [0], {}];
  for (const path of paths) {
    for (const value of values) {
      await readEdited(graph, set(path, value)).then(checkModel, (error) => {
        expectOneLineError(error, 'model.gltf');
        expect(error.cause, `${path} = ${value}`).not.toBeInstanceOf(TypeError);
      });
    }
  }
});

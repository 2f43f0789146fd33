import { createEngine } from 'frusta';
import { expect, test } from 'vitest';
import { measureModel } from '../../src/animation/measure-model.ts';
import { writeModel } from '../../src/formats/write-model.ts';
import { compose } from '../../src/math/mat4.ts';
import { stageModel } from '../../src/staging/stage-model.ts';
import { near } from './gltf/helpers.ts';
import { read } from './mesh/samples.ts';

const POINTS = [
  [500000.1, 0.25, -5400000.3],
  [500000.2, 0.25, -5400000.3],
  [500000.1, 0.35, -5400000.2],
];
const rows = (spell) => POINTS.map((point, i) => `${spell(point.join(' '), i, point)}\n`).join('');
const ply = (format, type) =>
  `ply\nformat ${format} 1.0\nelement vertex 3\n${[...'xyz'].map((axis) => `property ${type} ${axis}\n`).join('')}end_header\n`;
const FILES = {
  'a.obj': `${rows((xyz) => `v ${xyz}`)}f 1 2 3\n`,
  'a.stl': `solid\nfacet normal 0 0 0\nouter loop\n${rows((xyz) => `vertex ${xyz}`)}endloop\nendfacet\nendsolid\n`,
  'a.off': `OFF\n3 1 0\n${rows(String)}3 0 1 2\n`,
  'a.tri': `3\n${rows((xyz, i) => `${i + 1} ${xyz}`)}1\n1 1 2 3\n`,
  'a.xml': `<brep><body>${rows((_, __, [x, y, z]) => `<point x="${x}" y="${y}" z="${z}"/>`)}</body></brep>`,
  'text.ply': ply('ascii', 'float') + rows(String),
  'double.ply': Buffer.concat([
    Buffer.from(ply('binary_little_endian', 'double')),
    new Uint8Array(Float64Array.from(POINTS.flat()).buffer),
  ]),
};
const BOUNDS = { min: near(POINTS[0], 6), max: near([500000.2, 0.35, -5400000.2], 6) };

test.each(Object.entries(FILES))('%s keeps survey coordinates', async (name, content) => {
  expect(measureModel(await read(name, content)).bounds).toEqual(BOUNDS);
});

test.each(['obj', 'xml', 'tri', 'glb'])('they survive being written as %s', async (format) => {
  const bytes = await writeModel(await read('a.obj', FILES['a.obj']), format);
  expect(measureModel(await read(`b.${format}`, bytes)).bounds).toEqual(BOUNDS);
});

test.each([99999.9, 1e20])('a first vertex at %d leaves the others as they are', async (x) => {
  const [node] = (await read('a.off', `OFF\n4 1 0\n${x} 0 0\n0.1 0 0\n1 0 0\n0 1 0\n3 1 2 3\n`)).nodes;
  expect(node.transform).toBeUndefined();
  expect(node.mesh.positions).toEqual(Float32Array.of(x, 0, 0, 0.1, 0, 0, 1, 0, 0, 0, 1, 0));
});

const mesh = { positions: Float32Array.of(0, 0, 0, 1, 0, 0, 0, 1, 0.3), corners: Uint32Array.of(0, 1, 2) };
const quaternion = [0, 0.28, 0, 0.96];
const skin = {
  joints: [1],
  inverseBindMatrices: [compose({})],
  vertexJoints: new Uint16Array(12),
  vertexWeights: Float32Array.of(1, 0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0),
};
const slide = (node, [x, y, z]) => {
  const keys = { times: Float32Array.of(0, 1), values: Float32Array.of(x, y, z, x + 4, y, z) };
  return [{ name: 'slide', duration: 1, channels: [{ node, path: 'position', interpolation: 'linear', ...keys }] }];
};
const MODELS = {
  rigid: (position) => ({ nodes: [{ mesh, transform: { position, quaternion } }] }),
  cancelling: (position) => ({
    nodes: [{ transform: { position } }, { parent: 0, mesh, transform: { position: position.map((x) => 0.3 - x) } }],
  }),
  animated: (position) => ({ nodes: [{ mesh, transform: { position } }], animations: slide(0, position) }),
  skinned: (position) => ({
    nodes: [{ transform: { position, quaternion } }, { parent: 0 }, { mesh, skin }],
    animations: slide(1, [0, 0, 0]),
  }),
};

test.each(Object.entries(MODELS))('a far %s model is staged like a near one', async (_, modelAt) => {
  const engine = await createEngine({ width: 64, height: 64, threads: 1 });
  const coverage = (position) => {
    const model = { animations: [], warnings: [], ...modelAt(position) };
    engine.load(stageModel(model, { aspect: 1, background: 'transparent' }));
    engine.advance(0.4);
    return Array.from(engine.render().data).filter((_, i) => i % 4 === 3);
  };
  const [home, far] = [coverage([0, 0, 0]), coverage([4e7, 3e7, 4e7])];
  expect(home.filter(Boolean).length).toBeGreaterThan(20);
  expect(far.filter((alpha, i) => Math.abs(alpha - home[i]) > 32).length).toBeLessThan(3);
});

test.each([
  [{ mesh, transform: { scale: [1, 0, 1] } }, 1],
  [{ mesh: { ...mesh, positions: Float32Array.of(0, 0, 0, 1, 1, 1, 2, 2, 2) } }, 1],
  [{ mesh }, 0],
])('staging warns only if nothing is drawn (%#)', (node, count) => {
  const { warnings } = stageModel({ nodes: [node], animations: [], warnings: [] }, { name: 'a.glb' });
  expect(warnings).toEqual(Array(count).fill(expect.stringMatching(/^a.glb: nothing is drawn/)));
});

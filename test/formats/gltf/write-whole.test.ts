import { measureModel, readModel, writeModel } from 'frusta/formats';
import { box } from 'frusta/geometry';
import { expect, test } from 'vitest';
import { poseModel } from '../../../src/animation/pose-model.ts';
import { translation } from '../../../src/math/mat4.ts';
import { fixture } from '../image/samples.ts';
import { imageOf } from '../mend/support.ts';
import { read } from '../mesh/samples.ts';
import { io, near } from './helpers.ts';

const modelOf = (nodes, animations = []) => ({ nodes, animations, warnings: [] });
const again = async (model) => readModel({ name: 'out.glb', bytes: await writeModel(model, 'glb') });
const OBJ = 'mtllib m.mtl\nv 0 0 0\nv 1 0 0\nv 0 1 0\nvt 0 0\nf 1/1 2/1 3/1\n';
const textured = (name) => read('m.obj', OBJ, { 'm.mtl': `newmtl a\nmap_Kd ${name}`, [name]: fixture(name) });
const imagesIn = async (model) => (await io.readBinary(await writeModel(model, 'glb'))).getRoot().listTextures();

async function lossesOf(model, format, options = {}) {
  const warnings = [];
  await writeModel(model, format, { ...options, onWarning: (warning) => warnings.push(warning) });
  return warnings.join().replace(/.*?: /, '');
}

const mesh = box();
const jointSet = (joint) => ({
  vertexJoints: new Uint16Array(96).fill(joint),
  vertexWeights: new Float32Array(96).fill(0.125),
});
const channel = (node, path, interpolation, ...values) => ({
  node,
  path,
  interpolation,
  times: Float32Array.of(0, 2),
  values: Float32Array.from(values),
});
const MOVING = modelOf(
  [
    { name: 'hip' },
    { name: 'knee', parent: 0, transform: { position: [0, 1, 0] } },
    {
      mesh,
      skin: {
        joints: [0, 1],
        inverseBindMatrices: [translation([1, 0, 0]), translation([0, -1, 0])],
        ...jointSet(0),
        moreJoints: [jointSet(1)],
      },
      morph: { targets: [{ positions: mesh.positions }], weights: [0.25] },
    },
    { camera: { fov: 40, near: 0.5, far: 80 } },
    { camera: { projection: 'orthographic', height: 3, near: 0, far: 9 } },
    {
      light: {
        type: 'spot',
        diffuse: [1, 0.5, 0],
        intensity: 7,
        attenuation: [0, 0, 1],
        range: 12,
        cutoff: 30,
        innerCutoff: 10,
      },
    },
  ],
  [
    {
      name: 'kick',
      duration: 2,
      channels: [
        channel(1, 'quaternion', 'linear', 0, 0, 0, 1, 0, 0, 1, 0),
        channel(0, 'position', 'cubic', 0, 0, 0, 0, 0, 0, 1, 0, 0, 0, 2, 0, 3, 3, 3, 0, 0, 0),
        channel(2, 'weights', 'step', 1, 0),
      ],
    },
  ],
);

test('clips, skins, morph targets, cameras and lights come back', async () => {
  const back = await again(MOVING);
  expect([back.animations, await lossesOf(MOVING, 'glb')]).toEqual([MOVING.animations, '']);
  const boundsOf = (model) => Object.values(measureModel(model).bounds).flat();
  expect(boundsOf(back)).toEqual(near(boundsOf(MOVING)));
  const [before, after] = [MOVING, back].map((model) => boundsOf(poseModel(model, model.animations[0], 0.7)));
  expect(after).toEqual(near(before));
  expect(back.nodes.slice(3)).toMatchObject([
    { camera: { fov: expect.closeTo(40), near: 0.5, far: 80 } },
    { camera: MOVING.nodes[4].camera },
    {
      light: {
        type: 'spot',
        diffuse: near([1, 0.5, 0]),
        intensity: expect.closeTo(7),
        range: 12,
        cutoff: expect.closeTo(30),
      },
    },
  ]);
});

test.each([
  ['baseline.jpg', 'image/jpeg'],
  ['lossy-alpha.webp', 'image/webp'],
])('%s keeps its bytes', async (name, type) => {
  const [image] = await imagesIn(await textured(name));
  expect([image.getMimeType(), new Uint8Array(image.getImage())]).toEqual([type, fixture(name)]);
});

test('an image that has been painted on is written as it is now', async () => {
  const model = await textured('progressive.jpg');
  model.nodes[0].material.texture.image.data.fill(255, 0, 4);
  expect([...(await again(model)).nodes[0].material.texture.image.data.subarray(0, 4)]).toEqual([255, 255, 255, 255]);
});

test('an OBJ gets its materials and maps back', async () => {
  const map = (...rgba) => ({ image: imageOf(1, 1, () => rgba), wrap: 'clamp', transform: [2, 0, 0, 3, 0.5, 0] });
  const classic = { diffuse: [1, 0.5, 0], specular: [0.25, 0.25, 0.25], shininess: 50, opacity: 0.5, blend: 'alpha' };
  const maps = { texture: map(1, 2, 3, 255), normalMap: map(128, 128, 255, 255), emissionMap: map(4, 5, 6, 255) };
  const physical = { shading: 'pbr', emission: [1, 1, 1], normalScale: 0.5, ...maps };
  const material = [classic, { ...physical, roughness: 0.5, metallic: 1, metalRoughnessMap: map(0, 200, 60, 255) }];
  const model = modelOf([{ mesh: { ...mesh, faceMaterials: Uint16Array.of(0, 1, 1, 0, 0, 1) }, material }]);
  const files = {};
  const options = { name: 'my #1 box', onSideFile: (name, bytes) => Object.assign(files, { [name]: bytes }) };
  const { nodes, warnings } = await read('out.obj', await writeModel(model, 'obj', options), files);
  expect([warnings, await lossesOf(model, 'obj', options)]).toEqual([[], '']);
  expect(nodes[0]).toMatchObject({
    mesh: { faceMaterials: model.nodes[0].mesh.faceMaterials },
    material: [classic, physical],
  });
  expect([...nodes[0].material[1].metalRoughnessMap.image.data.subarray(1)]).toEqual([100, 60]);
});

const MOTION = 'animation clips ("kick"); skins; morph targets; cameras; lights';
const withSideFiles = { onSideFile() {} };

test.each([
  ['stl', MOVING, {}, `${MOTION}; vertex normals; texture coordinates`],
  ['obj', MOVING, {}, MOTION],
  ['obj', modelOf([{ mesh, material: { diffuse: 'red' } }]), {}, 'materials'],
  [
    'obj',
    modelOf([{ mesh, material: { shading: 'pbr', ior: 2, transmission: 1 } }]),
    withSideFiles,
    "the materials' ior, transmission",
  ],
  [
    'glb',
    modelOf([{ mesh, material: { style: 'wireframe', blend: 'add' } }]),
    {},
    "the materials' style; additive blending",
  ],
  [
    'glb',
    modelOf([{ camera: { projection: 'oblique' } }, { light: { type: 'point' } }]),
    {},
    "oblique cameras; the lights' attenuation",
  ],
])('%s names what it cannot hold (%#)', async (format, model, options, expected) => {
  expect(await lossesOf(model, format, options)).toBe(expected);
});

test.each(['stl', 'tri'])('%s refuses a model without faces', async (format) => {
  const cloud = { positions: mesh.positions, corners: new Uint32Array(), points: Uint32Array.of(0) };
  await expect(writeModel(modelOf([{ mesh: cloud }]), format)).rejects.toThrow('the model has no faces');
});

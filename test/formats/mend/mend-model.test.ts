import fc from 'fast-check';
import { box, mergeBreps, sphere } from 'frusta/geometry';
import { describe, expect, test } from 'vitest';
import { poseModel } from '../../../src/animation/pose-model.ts';
import { worldMatrices } from '../../../src/animation/world-matrices.ts';
import { mendModel } from '../../../src/formats/mend/mend-model.ts';
import { posesOf } from '../../../src/formats/mesh/matrix-poses.ts';
import * as mat4 from '../../../src/math/mat4.ts';
import * as quat from '../../../src/math/quat.ts';
import { near } from '../gltf/helpers.ts';
import { draw, imageOf, isRed, modelOf, paint, sheet } from './support.ts';

const mendNode = (node) => mendModel(modelOf(node)).nodes[0];
const WALL = [-1, -1, 1, 1];

test('any affine matrix is a product of poses', () => {
  const property = fc.property(
    fc.array(fc.integer({ min: -3, max: 3 }), { minLength: 12, maxLength: 12 }),
    (numbers) => {
      const matrix = [0, 1, 2, 3].flatMap((i) => [...numbers.slice(3 * i, 3 * i + 3), Number(i === 3)]);
      expect(mat4.multiply(...posesOf(matrix).map(mat4.compose))).toEqual(near(matrix, 6));
    },
  );
  fc.assert(property, { seed: 1, numRuns: 500 });
});

describe('normals', () => {
  test('some that are zero or not finite come from their faces', () => {
    const mesh = box();
    const normals = mesh.normals.map((value, i) => (i < 12 ? 0 : i < 24 ? Number.NaN : value));
    expect([...mendNode({ mesh: { ...mesh, normals } }).mesh.normals]).toEqual(near(mesh.normals));
  });

  test('a smooth mesh that is half wound the wrong way is lit as a sound one', () => {
    const mesh = sphere();
    const corners = mesh.corners.slice();
    for (let face = 0; face + 1 < mesh.faceStarts.length; face += 2) {
      corners.subarray(mesh.faceStarts[face] + 1, mesh.faceStarts[face + 1]).reverse();
    }
    const material = { shading: 'phong', cull: 'none' };
    const [sound, mended] = [mesh, { ...mesh, corners }].map((one) =>
      draw(modelOf(mendNode({ mesh: one, material })), { size: 64 }),
    );
    expect(mended.data.filter((value, i) => Math.abs(value - sound.data[i]) > 2)).toHaveLength(0);
  });

  test.each([true, false])("tangents follow the normal map's coordinates (normals: %s)", (hasNormals) => {
    const flat = sheet(WALL);
    const uvs2 = flat.uvs.map((_, i) => (i & 1 ? 1 - flat.uvs[i - 1] : flat.uvs[i + 1]));
    const normals = hasNormals ? flat.positions.map((_, i) => Number(i % 3 === 2)) : undefined;
    const normalMap = { image: imageOf(1, 1, () => [128, 128, 255, 255]), uvSet: 1 };
    const { mesh } = mendNode({ mesh: { ...flat, uvs2, normals }, material: { shading: 'pbr', normalMap } });
    expect([...mesh.tangents.subarray(0, 4)]).toEqual(near([0, 1, 0, 1]));
  });
});

describe('blending', () => {
  // Solid blue with a clear corner, and a red patch at the top right.
  const image = imageOf(16, 16, (x, y) =>
    x < 2 && y < 2 ? [0, 0, 0, 0] : x > 11 && y < 4 ? [255, 0, 0, 255] : [0, 0, 255, 255],
  );
  const material = paint(1, { blend: 'alpha', texture: { image } });
  const label = sheet([-0.9, -0.9, -0.5, -0.5], { z: 0.05, uv: [0.85, 0.85, 0.95, 0.95] });

  test('only the faces that show no clear texel become solid', () => {
    const node = mendNode({ mesh: mergeBreps([sheet(WALL), label]), material });
    expect(Array.from(node.mesh.faceMaterials, (slot) => node.material[slot].blend)).toEqual([
      'alpha',
      'alpha',
      undefined,
      undefined,
    ]);
  });

  test('a label with holes of its own shows on a wall with holes', () => {
    const holed = imageOf(8, 8, (x, y) => (x + y === 0 || x + y === 14 ? [0, 0, 0, 0] : [255, 0, 0, 255]));
    const sticker = { mesh: { ...label, uvs: sheet(WALL).uvs }, material: { ...material, texture: { image: holed } } };
    const redsOf = (...nodes) => draw(mendModel(modelOf(...nodes)), { size: 128 }).count(isRed);
    const wall = { mesh: sheet(WALL, { uv: [0, 0, 0.5, 1] }), material };
    expect(redsOf(wall, sticker)).toBeGreaterThan(0.85 * redsOf({ ...wall, material: paint('blue') }, sticker));
  });

  test('the colour under clear texels stays where alpha is not used', () => {
    expect(mendNode({ mesh: sheet(WALL), material: paint(1, { texture: { image } }) }).material.texture.image).toBe(
      image,
    );
  });
});

test.each([
  ['a colour', {}, {}],
  ['vertex colours', { colors: Float32Array.of(0, 0, 0, 1, 0, 0, 0, 1) }, { vertexColors: true }],
  ['a texture', { uvs: new Float32Array(4) }, { diffuse: 1, texture: { image: imageOf(1, 1, () => [0, 0, 0, 255]) } }],
  [
    'an emission map',
    { uvs: new Float32Array(4) },
    { emissionMap: { image: imageOf(1, 1, () => [255, 255, 255, 255]) } },
  ],
])('lines without normals glow, with %s', (_, attributes, look) => {
  const mesh = {
    positions: Float32Array.of(-1, 0, 0, 1, 0, 0),
    corners: new Uint32Array(),
    lines: Uint32Array.of(0, 1),
    ...attributes,
  };
  const node = mendNode({ mesh, material: { shading: 'unlit', diffuse: 0, emission: 'red', lineWidth: 5, ...look } });
  expect(draw(modelOf(node), { size: 32, view: 'front' }).at(16, 16)).toEqual([255, 0, 0]);
});

describe('scales that are to be ignored', () => {
  const mesh = sphere();
  const count = mesh.positions.length / 3;
  const skin = {
    joints: [0],
    inverseBindMatrices: [mat4.IDENTITY],
    vertexJoints: new Uint16Array(4 * count),
    vertexWeights: new Float32Array(4 * count).fill(0.25),
  };
  const skinned = (scale) =>
    draw(mendModel(modelOf({}, { transform: { scale } }, { parent: 1, mesh, skin })), { size: 48 }).data;

  test.each([[[1, 1, 5]], [[0, 0, 0]], [[-1, 1, 1]]])('a skin under a scale of %j', (scale) => {
    expect(skinned(scale)).toEqual(skinned([1, 1, 1]));
  });

  const camera = { fov: 40 };
  const lengthsOf = (matrix) => [0, 1, 2].map((i) => Math.hypot(...mat4.axis(matrix, i)));

  test('a camera under an uneven scale keeps its place, its aim and its order', () => {
    const given = modelOf(
      { transform: { scale: [3, 1, 0.5] } },
      { name: 'first', parent: 0, camera, transform: { position: [1, 2, 3], quaternion: quat.fromEuler([20, 30, 0]) } },
      { name: 'second', camera },
    );
    const { nodes } = mendModel(given);
    expect(nodes.filter((node) => node.camera).map(({ name }) => name)).toEqual(['first', 'second']);
    const [before, after] = [worldMatrices(given)[1], worldMatrices({ nodes })[nodes.findIndex((node) => node.camera)]];
    expect([...lengthsOf(after), mat4.determinant(after)]).toEqual(near([1, 1, 1, 1]));
    expect(mat4.axis(after, 3)).toEqual(near(mat4.axis(before, 3)));
    expect(mat4.axis(after, 2)).toEqual(near(mat4.axis(before, 2).map((part) => part / lengthsOf(before)[2])));
  });

  test('a camera under a scale that a clip changes', () => {
    const [times, values] = [Float32Array.of(0, 1), Float32Array.of(1, 1, 1, 4, 4, 4)];
    const clip = {
      name: 'grow',
      duration: 1,
      channels: [{ node: 0, path: 'scale', interpolation: 'linear', times, values }],
    };
    const model = mendModel({ ...modelOf({}, { parent: 0, camera }), animations: [clip] });
    expect(lengthsOf(worldMatrices(poseModel(model, model.animations[0], 0.63)).at(-1))).toEqual(near([1, 1, 1], 3));
  });
});

import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { deform } from '../../src/animation/deform.ts';
import { measureModel } from '../../src/animation/measure-model.ts';
import { sampleChannel } from '../../src/animation/sample-channel.ts';
import { skinMatrices } from '../../src/animation/skin-matrices.ts';
import { compose, IDENTITY, invert } from '../../src/math/mat4.ts';
import * as quat from '../../src/math/quat.ts';

const floats = (...values) => Float32Array.from(values);
const near = (values) => values.map((value) => expect.closeTo(value, 5));
const sample = (path, interpolation, times, values, seconds) =>
  sampleChannel({ node: 0, path, interpolation, times: floats(...times), values: floats(...values) }, seconds, []);

describe('sampleChannel', () => {
  test.each([
    ['step', [10, 10, 10, 20, 20, 40, 40]],
    ['linear', [10, 10, 15, 20, 30, 40, 40]],
  ])('%s, held at both ends', (interpolation, expected) => {
    const values = [0, 1, 1.5, 2, 3, 4, 9].flatMap((time) =>
      sample('weights', interpolation, [1, 2, 4], [10, 20, 40], time),
    );
    expect(values).toEqual(expected);
  });

  test('cubic keys with the values and slopes of t³ give t³', () => {
    for (const time of [1, 1.3, 2, 2.9, 3]) {
      expect(sample('weights', 'cubic', [1, 3], [99, 1, 3, 27, 27, 99], time)).toEqual(near([time ** 3]));
    }
  });

  test('quaternions turn at a constant rate, the short way round', () => {
    const property = fc.property(
      fc.integer({ min: -179, max: 179 }),
      fc.nat(99),
      fc.constantFrom(1, -1),
      (angle, percent, sign) => {
        const end = quat.fromAxisAngle([1, 2, 3], angle).map((part) => sign * part);
        const sampled = sample('quaternion', 'linear', [0, 100], [...quat.IDENTITY, ...end], percent);
        expect(sampled).toEqual(near(quat.fromAxisAngle([1, 2, 3], (angle * percent) / 100)));
      },
    );
    fc.assert(property, { seed: 3 });
  });

  test('cubic quaternions have unit length', () => {
    const flat = [0, 0, 0, 0];
    const values = [flat, [0, 0, 0, 1], flat, flat, [1, 0, 0, 0], flat].flat();
    expect(sample('quaternion', 'cubic', [0, 1], values, 0.5)).toEqual(near([Math.SQRT1_2, 0, 0, Math.SQRT1_2]));
  });
});

const skin = {
  joints: [0, 1],
  inverseBindMatrices: [IDENTITY, IDENTITY],
  vertexJoints: Uint16Array.of(0, 1, 0, 0),
  vertexWeights: floats(0.5, 0.5, 0, 0),
};

test('deform morphs, then skins, and leaves the rest shape alone', () => {
  const rest = { positions: floats(1, 0, 0), normals: floats(0, 0, 1), tangents: floats(1, 0, 0, -1) };
  const out = structuredClone(rest);
  const worlds = [IDENTITY, compose({ position: [0, 0, 6], quaternion: quat.fromEuler([0, 0, 90]) })];
  const morph = { targets: [{ positions: floats(2, 0, 0), normals: floats(2, 0, -2) }], weights: [0.5] };
  deform(rest, { morph, skin, jointMatrices: skinMatrices(skin, (node) => worlds[node]) }, out);
  expect([...out.positions]).toEqual(near([1, 1, 3]));
  expect([...out.normals]).toEqual(near([Math.SQRT1_2, Math.SQRT1_2, 0]));
  expect([...out.tangents]).toEqual(near([Math.SQRT1_2, Math.SQRT1_2, 0, -1]));
  expect([...rest.positions]).toEqual([1, 0, 0]);
});

test('skinMatrices applies the inverse bind first and toMesh last', () => {
  const [bind, world] = [compose({ position: [1, 0, 0] }), compose({ scale: [2, 2, 2] })];
  const oneJoint = { ...skin, joints: [0], inverseBindMatrices: [invert(bind)] };
  const matrix = skinMatrices(oneJoint, () => world, undefined, compose({ position: [0, 5, 0] }));
  expect([...matrix]).toEqual(near(compose({ position: [-2, 5, 0], scale: [2, 2, 2] })));
});

describe('measureModel', () => {
  test('counts every instance, in world space', () => {
    const mesh = {
      positions: floats(0, 0, 0, 1, 0, 0, 1, 1, 0, 0, 1, 0),
      corners: Uint32Array.of(0, 1, 2, 3),
      faceStarts: Uint32Array.of(0, 4),
    };
    const nodes = [
      { mesh, transform: { scale: [2, 2, 2] } },
      { mesh, parent: 0, transform: { position: [0, 0, 3] } },
    ];
    expect(measureModel({ nodes })).toEqual({ triangles: 4, vertices: 8, bounds: { min: [0, 0, 0], max: [2, 2, 6] } });
  });

  test('a skinned mesh follows its joints, not its node', () => {
    const mesh = { positions: floats(1, 0, 0), corners: new Uint32Array(0), points: Uint32Array.of(0) };
    const nodes = [{}, { transform: { position: [0, 4, 0] } }, { mesh, skin, transform: { position: [9, 9, 9] } }];
    expect(measureModel({ nodes }).bounds.max).toEqual([1, 2, 0]);
  });
});

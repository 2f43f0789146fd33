import fc from 'fast-check';
import { box, mergeBreps, sphere, transformBrep } from 'frusta/geometry';
import { describe, expect, test } from 'vitest';
import { asStated, mendModel } from '../../../src/formats/mend/mend-model.ts';
import { reversedCorners } from '../../../src/geometry/corners.ts';
import { weldPositions } from '../../../src/geometry/vertices.ts';
import * as mat4 from '../../../src/math/mat4.ts';
import * as quat from '../../../src/math/quat.ts';
import { draw, imageOf, isBlue, isRed, modelOf, paint, sheet } from './support.ts';

const [RED, BLUE] = [paint('red'), paint('blue')];
const WALL = [-1, -1, 1, 1];
const DECAL = [-0.6, -0.5, 0.7, 0.4];
const reversed = (mesh) => ({ ...mesh, corners: reversedCorners(mesh) });
const show = (nodes, options = {}) => draw(mendModel(modelOf(...nodes)), { size: 96, ...options });
const colored = (mesh, rgb) => ({
  ...mesh,
  colors: Float32Array.from({ length: (4 * mesh.positions.length) / 3 }, (_, i) => [...rgb, 1][i % 4]),
});

describe('a decal in a wall', () => {
  const angle = fc.integer({ min: -25, max: 25 });
  const cases = fc.record({
    turn: fc.tuple(angle, angle, angle),
    scale: fc.constantFrom(0.001, 1, 500),
    cells: fc.tuple(fc.constantFrom(1, 9), fc.constantFrom(1, 5)),
    isFirst: fc.boolean(),
  });
  const layouts = {
    'in a node of its own': (parts, transform) => parts.map((part) => ({ ...part, transform })),
    'in the same mesh': (parts, transform) => {
      const mesh = transformBrep(mergeBreps(parts.map((part) => part.mesh)), mat4.compose(transform));
      const slots = parts.flatMap((part, slot) => new Array(part.mesh.corners.length / 3).fill(slot));
      return [
        { mesh: { ...mesh, faceMaterials: Uint16Array.from(slots) }, material: parts.map((part) => part.material) },
      ];
    },
    'by vertex colours': (parts, transform) => {
      const meshes = parts.map(({ mesh, material }) => colored(mesh, material === RED ? [1, 0, 0] : [0, 0, 1]));
      return [{ mesh: mergeBreps(meshes), material: paint(1, { vertexColors: true }), transform }];
    },
  };

  test.each(Object.keys(layouts))('wins all over, %s', (layout) => {
    const property = fc.property(cases, ({ turn, scale, cells, isFirst }) => {
      const transform = { quaternion: quat.fromEuler(turn), scale: [scale, scale, scale] };
      const redsAt = (z) => {
        const parts = [
          { mesh: sheet(WALL, { cells: cells[0] }), material: BLUE },
          { mesh: sheet(DECAL, { cells: cells[1], z }), material: RED },
        ];
        return show(layouts[layout](isFirst ? parts.reverse() : parts, transform), { size: 64 }).count(isRed);
      };
      expect(Math.abs(redsAt(0) - redsAt(0.002))).toBeLessThanOrEqual(4);
    });
    fc.assert(property, { seed: 5, numRuns: 12 });
  });

  test('may carry another', () => {
    const label = { mesh: sheet([-0.3, -0.3, 0.3, 0.3]), material: paint('lime') };
    const { at } = show([label, { mesh: sheet(DECAL), material: RED }, { mesh: sheet(WALL), material: BLUE }], {
      view: { azimuth: 20, elevation: 10 },
    });
    expect([at(48, 48), at(68, 52), at(48, 20)].join(' ')).toBe('0,255,0 255,0,0 0,0,255');
  });

  test('is found in a model too large to be searched whole', () => {
    const ball = {
      mesh: sphere({ radius: 0.3, segments: 400 }),
      material: BLUE,
      transform: { position: [0, 2, 0] },
    };
    const { nodes } = mendModel(
      modelOf(ball, { mesh: sheet(WALL), material: BLUE }, { mesh: sheet(DECAL), material: RED }),
    );
    expect(nodes[0].mesh).toBe(ball.mesh);
    expect(nodes[2].mesh.positions[2]).toBeGreaterThan(0);
  });

  test('keeps its joints and morph targets, and the file is counted as it was', () => {
    const mesh = {
      ...sheet(WALL),
      corners: Uint32Array.of(0, 1, 3, 0, 3, 2, 0, 1, 2),
      faceMaterials: Uint16Array.of(0, 0, 1),
    };
    const skin = {
      joints: [0, 0, 0, 0],
      inverseBindMatrices: new Array(4).fill(mat4.IDENTITY),
      vertexJoints: Uint16Array.from({ length: 16 }, (_, i) => i >> 2),
      vertexWeights: new Float32Array(16).fill(0.25),
    };
    const morph = {
      targets: [{ positions: Float32Array.from({ length: 12 }, (_, i) => Math.floor(i / 3)) }],
      weights: [0],
    };
    const given = modelOf({ mesh, material: [BLUE, RED], skin, morph });
    const mended = mendModel(given);
    const [node] = mended.nodes;
    expect(node.mesh.positions.length).toBeGreaterThan(12);
    expect(Array.from(node.mesh.corners, (vertex) => node.skin.vertexJoints[4 * vertex])).toEqual([...mesh.corners]);
    expect(Array.from(node.mesh.corners, (vertex) => node.morph.targets[0].positions[3 * vertex])).toEqual([
      ...mesh.corners,
    ]);
    expect(asStated(mended)).toEqual(given);
  });
});

test('a solid that is flush with another stays closed', () => {
  const small = { mesh: box({ size: 1 }), material: RED, transform: { position: [0.5, 0.5, 0.5] } };
  const { mesh } = mendModel(modelOf({ mesh: box({ size: 2 }), material: BLUE }, small)).nodes[1];
  expect(Math.max(...mesh.positions)).toBeGreaterThan(0.5);
  expect(new Set(weldPositions(mesh.positions)).size).toBe(8);
});

test.each([
  ['the same faces', reversed(sheet(WALL))],
  ['faces cut another way', reversed(sheet(WALL, { cells: 3 }))],
])('a sheet whose back has %s shows each side its own colour', (_, back) => {
  const nodes = [
    { mesh: sheet(WALL), material: RED },
    { mesh: back, material: BLUE },
  ];
  const [front, behind] = [30, 210].map((azimuth) => show(nodes, { view: { azimuth, elevation: 20 } }));
  expect([front.count(isBlue), behind.count(isRed)].map((count) => count <= 2)).toEqual([true, true]);
  expect(Math.min(front.count(isRed), behind.count(isBlue))).toBeGreaterThan(2000);
});

test('doubled faces are found among many, and those without a twin keep both sides', () => {
  const ball = sphere({ segments: 200 });
  const mesh = mergeBreps([ball, sheet(WALL, { z: 5 })]);
  const { nodes } = mendModel(modelOf({ mesh, material: RED }, { mesh: reversed(ball), material: BLUE }));
  const cullOf = (face) => nodes[0].material[nodes[0].mesh.faceMaterials.at(face)].cull;
  expect([cullOf(5000), cullOf(-1), nodes[1].material.cull]).toEqual(['back', 'none', 'back']);
  // The backs share the fronts' normals, which oppose them.
  expect(nodes[1].mesh.normals[3001]).toBe(-ball.normals[3001]);
});

test('a sound model is left as it is', () => {
  const texture = { image: imageOf(2, 2, () => [9, 9, 9, 255]) };
  const nodes = [
    { mesh: sphere(), material: { texture, cull: 'none' }, transform: { position: [0, 0, 3] } },
    { mesh: sheet(WALL, { cells: 20 }), material: { texture } },
    { mesh: sheet([1, -1, 2, 1]), material: RED },
    { mesh: sheet(DECAL, { z: 0.001 }), material: BLUE },
  ];
  for (const [index, node] of mendModel(modelOf(...nodes)).nodes.entries()) expect(node).toBe(nodes[index]);
});

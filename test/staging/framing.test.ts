import { stageModel } from 'frusta/formats';
import { box, mergeBreps, plane, sphere } from 'frusta/geometry';
import { expect, test } from 'vitest';

const distanceOf = (...nodes) => stageModel({ nodes, animations: [], warnings: [] }).entities[1].orbit.radius;
const triangle = (...positions) => ({ positions: Float32Array.from(positions), corners: Uint32Array.of(0, 1, 2) });
const { positions, corners, faceStarts } = box({ size: 2 });
const CUBE = { positions, corners, faceStarts };

test.each([
  ['a face without area', { mesh: mergeBreps([CUBE, triangle(0, 0, 0, 4, 0, 0, 2, 0, 0)]) }],
  ['a speck far away', { mesh: mergeBreps([CUBE, triangle(900, 0, 0, 901, 0, 0, 900, 1, 0)]) }],
  ['a lone point', { mesh: { ...triangle(0, 50, 0), corners: new Uint32Array(), points: Uint32Array.of(0) } }],
  ['a part scaled to nothing', { mesh: CUBE, transform: { position: [9, 0, 0], scale: [0, 0, 0] } }],
])('%s does not set the framing', (_, node) => {
  expect(distanceOf({ mesh: CUBE }, node)).toBe(distanceOf({ mesh: CUBE }));
});

test.each([
  ['a wide floor', { mesh: plane({ size: 60 }) }],
  ['a moon', { mesh: sphere({ radius: 0.25 }), transform: { position: [30, 0, 0] } }],
  ['a thin mast', { mesh: box({ size: [0.001, 30, 0.001] }), transform: { position: [0, 15, 0] } }],
  [
    'a long line',
    { mesh: { ...triangle(0, 0, 0, 0, 40, 0), corners: new Uint32Array(), lines: Uint32Array.of(0, 1) } },
  ],
])('%s does', (_, node) => {
  const ball = { mesh: sphere({ radius: 1, segments: 96 }) };
  expect(distanceOf(ball, node)).toBeGreaterThan(5 * distanceOf(ball));
});

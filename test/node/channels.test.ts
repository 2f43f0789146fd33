import { createEngine, sphere } from 'frusta';
import { expect, onTestFinished, test } from 'vitest';
import { normalImage, readDistances, readEntityIds } from '../../src/engine/channels.ts';

const SIDE = 41;

test.each([
  ['as it is', {}, {}, 1],
  ['mirrored and turned', { scale: [-1, 1, 1], rotation: [20, 50, 0] }, {}, 1],
  ['from inside', {}, { cull: 'front' }, -1],
])('the channels of a sphere %s are those that rays find', async (_, transform, material, side) => {
  const engine = await createEngine({ width: SIDE, height: SIDE, threads: 1, settings: { supersample: 3 } });
  onTestFinished(() => engine.dispose());
  engine.spawn({ camera: { fov: 90, near: 0.5, far: 10 }, transform: { position: [0, 0, 2] } });
  const ball = engine.spawn({ mesh: sphere({ radius: 1, segments: 96 }), transform, material });
  engine.draw();
  const [distances, ids, normals] = [
    readDistances(engine.world),
    readEntityIds(engine.world),
    normalImage(engine.world).data,
  ];

  for (const [x, y] of [
    [20, 20],
    [27, 20],
    [15, 13],
    [22, 28],
  ]) {
    const [right, up] = [(2 * x + 1) / SIDE - 1, 1 - (2 * y + 1) / SIDE];
    const square = right * right + up * up + 1;
    const distance = (2 - side * Math.sqrt(4 - 3 * square)) / square;
    const pixel = y * SIDE + x;
    expect(ids[pixel]).toBe(ball.id);
    expect(distances[pixel]).toBeCloseTo(distance, 2);
    for (const [axis, outward] of [right * distance, up * distance, 2 - distance].entries()) {
      expect(Math.abs(normals[3 * pixel + axis] - 127.5 * (1 + side * outward))).toBeLessThan(1.5);
    }
  }
  expect([ids[0], distances[0], normals[2]]).toEqual([0, 0, 0]);
});

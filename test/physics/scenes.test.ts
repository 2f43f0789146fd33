import { expect, test } from 'vitest';
import joints from '../../scenes/physics/joints.ts';
import vehicle from '../../scenes/physics/vehicle.ts';
import { expectNear, start } from '../game/support.ts';

test('all that hangs in the joints scene moves, and still hangs after a push', async () => {
  const game = await start(joints);
  const bodies = game.engine.entities.filter((entity) => entity.get('body'));
  const before = bodies.map(({ worldMatrix }) => worldMatrix.join());
  game.step(30).tap('Space').step(100);
  expect(
    bodies.filter(({ worldMatrix, position }, i) => worldMatrix.join() === before[i] || position[1] < 0.9),
  ).toEqual([]);
});

test('the buggy takes the bumps and the ramp, turns hard without rolling over, and R brings it back', async () => {
  const game = await start(vehicle);
  const buggy = game.engine.find('buggy');
  game.hold('KeyW').until(() => buggy.position[1] > 2.5, 250);
  game.step(130).hold('KeyA', 150).release('KeyW');
  expect(buggy.worldMatrix[5]).toBeGreaterThan(0.9);
  expectNear(game.tap('KeyR').step(50) && buggy.position, [0, 0.78, 0], 0.05);
});

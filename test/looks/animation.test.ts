import { expect, test } from 'vitest';
import { bar, colorAt, stageFor } from './support.ts';

const stage = await stageFor(200);

function play(animation, more = {}) {
  const engine = stage();
  return { engine, entity: engine.spawn({ model: bar(), animation, ...more }) };
}

/** Checks that the bar ends just where its forearm does, when that leaves (x, y) at an angle from upright. */
function expectTip(engine, degrees, [x, y] = [0, 0.4]) {
  const picture = engine.render();
  const angle = (degrees * Math.PI) / 180;
  const at = (along, aside) => {
    const [sin, cos] = [Math.sin(angle), Math.cos(angle)];
    return colorAt(picture, x - along * sin + aside * cos, y + along * cos + aside * sin)[0];
  };
  expect([at(0.39, 0), at(0.41, 0), at(0.39, 0.06), at(0.39, -0.06)]).toEqual([255, 0, 0, 0]);
}

test.each([
  [{}, 0.5, 45],
  [{}, 0.51, 45.9],
  [{}, 2.25, 22.5],
  [{ loop: false }, 2.25, 90],
  [{ speed: -1 }, 0.25, 67.5],
  [{ time: 0.5 }, 0, 45],
])('a skinned bar bends with %o after %d s', (options, seconds, degrees) => {
  const { engine } = play({ clip: 'bend', ...options });
  engine.advance(seconds);
  expectTip(engine, degrees);
});

test("a skin follows the entity above the model, and ignores its own node's transform", () => {
  const model = bar({ position: [5, 5, 0], scale: [2, 2, 2] });
  const { engine } = play({ clip: 'bent' }, { model, transform: { position: [0.3, -0.5, 0] } });
  expectTip(engine, 90, [0.3, -0.1]);
});

test('morph weights are animated, also between ticks', () => {
  const { engine } = play({ clip: 'slide' });
  engine.advance(0.61);
  expectTip(engine, 0, [0.305, 0.4]);
});

test('a cross-fade is halfway at its middle, and leaves nothing of the old clip', () => {
  const { engine, entity } = play({ clip: 'bent' });
  entity.set({ animation: { clip: 'sunk', fade: 0.4 } });
  expectTip(engine, 90);
  engine.advance(0.2);
  expectTip(engine, 45, [0, 0.1]);
  engine.advance(0.4);
  expectTip(engine, 0, [0, -0.2]);
});

test('seeking while paused keeps one track', () => {
  const { engine, entity } = play({ clip: 'sunk' });
  for (const time of [0.1, 0.9, 0.5]) entity.set({ animation: { clip: 'bend', time } });
  expect(engine.world.components.Animation[entity.id]).toMatchObject([{ earlier: [] }]);
  expectTip(engine, 45);
});

test('two entities pose one model each in its own way', () => {
  const model = bar();
  const { engine } = play({ clip: 'bent' }, { model });
  engine.spawn({ model, animation: { clip: 'sunk' }, transform: { position: [0.5, 0, 0] } });
  expectTip(engine, 90);
  expectTip(engine, 0, [0.5, -0.2]);
});

test('a missing clip is named, with those that there are', () => {
  expect(() => play({ clip: 'run' })).toThrow('there is no clip "run": the model has "bend", "slide"');
});

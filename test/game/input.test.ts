import { DEFAULT_BINDINGS, ghostInput, recordReplay } from 'frusta/game';
import { expect, test } from 'vitest';
import { GAMEPAD_AXES, GAMEPAD_BUTTONS } from '../../components/controls.ts';
import { Input } from '../../components/input.ts';
import { expectNear, start } from './support.ts';

/** Each string is what happens before one tick: +Key goes down and -Key comes up. */
function trace(action, ...ticks) {
  const input = new Input();
  input.bind({ fire: ['A', 'B'] });
  return ticks.map((events) => {
    for (const [sign, key] of events.split(' ').filter(Boolean)) sign === '+' ? input.press(key) : input.release(key);
    input.latch();
    return ['pressed', 'held', 'released'].filter((state) => input[state](action)).join(' ');
  });
}

test.each(['fire', 'A'])('%s is pressed, held and released in exact ticks', (name) => {
  expect(trace(name, '+A', '+A', '-A', '')).toEqual(['pressed held', 'held', 'released', '']);
  expect(trace(name, '+A -A', '')).toEqual(['pressed held', 'released']);
  expect(trace(name, '+A', '-A +A', '')).toEqual(['pressed held', 'pressed held released', 'held']);
  expect(trace(name, '+A -A', '+A -A', '')).toEqual(['pressed held', 'pressed held released', 'released']);
  expect(trace(name, '+A', '+A -A')).toEqual(['pressed held', 'released']);
});

test('an action that passes from one control to another is one hold, unless there is a gap', () => {
  expect(trace('fire', '+A', '+B -A')).toEqual(['pressed held', 'held']);
  expect(trace('fire', '+A', '-A +B')).toEqual(['pressed held', 'pressed held released']);
});

test('an axis takes the strongest control each way', () => {
  const input = new Input();
  input.bind({ steer: ['-KeyA', 'KeyD', '-LeftStickLeft', 'LeftStickRight'] });
  const after = (control, value) => {
    input.press(control, value);
    input.latch();
    return input.value('steer');
  };
  expect([after('LeftStickLeft', 0.25), after('KeyA', 1), after('KeyD', 1), after('KeyA', 0)]).toEqual([
    -0.25, -1, 0, 0.75,
  ]);
  expect(input.controls.sort()).toEqual(['KeyD', 'LeftStickLeft']);
});

test('bindings go through JSON, and bad ones are refused', () => {
  const [first, second] = [new Input(), new Input()];
  first.bind({ forward: ['ArrowUp'] });
  second.bind(JSON.parse(JSON.stringify(first.bindings)));
  second.press('ArrowUp');
  second.latch();
  expect([second.held('forward'), second.held('constructor')]).toEqual([true, false]);
  expect(() => second.bind({ jump: 'Space' })).toThrow('bindings.jump: expected a list');
  expect(() => second.move('MouseX', Number.NaN)).toThrow('MouseX: expected a finite number');
});

test('the default bindings name only gamepad controls that exist', () => {
  const bound = Object.values(DEFAULT_BINDINGS)
    .flat()
    .filter((name) => /^Pad|Stick/.test(name));
  expect([...GAMEPAD_BUTTONS, ...GAMEPAD_AXES.flat()]).toEqual(expect.arrayContaining(bound));
  expect([GAMEPAD_BUTTONS.length, GAMEPAD_BUTTONS[9], GAMEPAD_BUTTONS[12]]).toEqual([17, 'PadStart', 'PadUp']);
});

test('free flight answers to a stick and to touch', async () => {
  const game = await start();
  const flyer = game.engine.spawn({ freeFlight: { speed: 4, lookSpeed: 0.5 } });
  game.engine.input.press('LeftStickUp', 0.5);
  game.step(50).release('LeftStickUp').hold('TouchRight', 50);
  expectNear(flyer.position, [4, 0, -2]);
  game.engine.input.move('MouseX', 60);
  game.tap('TouchDrag');
  expectNear(flyer.rotation, [0, -30, 0], 1e-3);
});

test('the pointer holds still for a tick, is in a replay, and is no control to bind', async () => {
  const { engine } = await start();
  const recording = recordReplay(engine);
  const seen = [[0, 0.25], undefined].map((place) => {
    engine.input.point(place);
    engine.step();
    expect(engine.input.controls).toEqual([]);
    return engine.input.pointer;
  });
  expectNear(seen[0], [0, 0.25], 1e-3);
  expect(seen[1]).toBeUndefined();
  const ghost = ghostInput(recording.stop());
  ghost.latch();
  expect(ghost.pointer).toEqual(seen[0]);
});

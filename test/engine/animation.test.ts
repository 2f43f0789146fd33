import { describe, expect, it } from 'vitest';
import { channel } from '../looks/support.ts';
import { near, smallEngine } from './support.ts';

/** Each clip takes both nodes from x = 0 to `reach`, so a position tells the clip and the time. */
const slide = (name, duration, reach, nodes = [0, 1]) => ({
  name,
  duration,
  channels: nodes.map((node) => channel(node, 'position', [0, duration], [0, 0, 0, reach, 0, 0])),
});
const model = {
  nodes: [{ name: 'hips' }, { name: 'arm', parent: 0 }, { name: 'hand', parent: 1 }],
  animations: [
    { name: 'stand', duration: 0, channels: [] },
    slide('walk', 1, 1),
    slide('run', 0.5, 10),
    slide('wave', 1, -100, [0, 1, 2]),
  ],
  warnings: [],
};

async function play(animation) {
  const engine = await smallEngine();
  const hero = engine.spawn({ model, animation });
  const xs = () => ['hips', 'arm', 'hand'].map((name) => engine.find(name).position[0]);
  const ticksReaching = (count, ...marker) =>
    Array.from({ length: count }, () => {
      engine.step();
      return hero.reached(...marker) ? [engine.time.ticks] : [];
    }).flat();
  return { engine, hero, xs, ticksReaching };
}

describe('changes in flight', () => {
  it('plays on when each tick sets the same clip, by name or by place', async () => {
    const { engine, hero, xs } = await play({ clip: 'walk' });
    engine.systems.add('ask', ({ time }) => hero.set({ animation: { clip: time.ticks % 2 ? 'walk' : 1, fade: 0.2 } }));
    engine.step(20);
    expect(xs()).toEqual(near([0.4, 0.4, 0]));
  });

  it('changes only the speed, if no clip is named', async () => {
    const { engine, hero, xs } = await play({ clip: 'walk', loop: false });
    engine.step(10);
    hero.set({ animation: { speed: 2 } });
    engine.step(10);
    expect(hero.get('animation')).toEqual({ clip: 'walk', speed: 2, loop: false, time: expect.closeTo(0.6) });
    expect(xs()[0]).toBeCloseTo(0.6);
  });

  it.each([
    ['the speed alone', () => ({ speed: 2 })],
    ['the clip again', () => ({ clip: 'walk', speed: 2 })],
    ['all that get gives', (hero) => ({ ...hero.get('animation'), speed: 2 })],
  ])('keeps a fade going when it is given %s', async (_, change) => {
    const { engine, hero, xs } = await play({ clip: 'stand' });
    hero.set({ animation: { clip: 'walk', fade: 0.8 } });
    engine.step(10);
    hero.set({ animation: change(hero) });
    engine.step(10);
    expect(xs()[0]).toBeCloseTo(0.6 * 0.5);
  });

  it('glides to a new weight, however often that is asked for', async () => {
    const { engine, hero, xs } = await play({ clip: 'walk', time: 0.8, speed: 0 });
    engine.systems.add('ask', () => hero.set({ animation: { weight: 0.5, fade: 0.4 } }));
    engine.step(11);
    expect(xs()[0]).toBeCloseTo(0.8 * 0.75);
    engine.step(20);
    expect(xs()[0]).toBeCloseTo(0.8 * 0.5);
  });

  it('turns round at the end that it has reached, and finishes the cycle in which it stops looping', async () => {
    const { engine, hero, xs } = await play({ clip: 'walk' });
    engine.step(110);
    hero.set({ animation: { loop: false } });
    engine.step(10);
    expect(xs()[0]).toBeCloseTo(0.4);
    engine.step(100);
    hero.set({ animation: { speed: -1 } });
    engine.step(10);
    expect(xs()[0]).toBeCloseTo(0.8);
  });

  it('holds an ended clip while each tick asks for it, and plays it again after a pause', async () => {
    const once = { clip: 'run', loop: false };
    const { engine, hero, xs } = await play(once);
    engine.systems.add('ask', () => hero.set({ animation: once }));
    engine.step(40);
    expect(xs()[0]).toBe(10);
    engine.systems.remove('ask');
    engine.step(2);
    hero.set({ animation: once });
    expect(xs()[0]).toBe(0);
  });

  it('changes nothing if the change fails', async () => {
    const { engine, hero, xs } = await play({ clip: 'stand' });
    hero.set({ animation: { clip: 'walk', fade: 0.8 } });
    engine.step(10);
    const animation = { clip: 'run', overlays: { arms: { clip: 'wave', time: 0.5 } } };
    expect(() => hero.set({ animation, camera: { near: 5, far: 1 } })).toThrow('camera');
    engine.step(10);
    expect(xs()).toEqual(near([0.2, 0.2, 0]));
  });
});

describe('markers', () => {
  it.each([
    [{}, 'end', [50, 100]],
    [{ loop: false }, 'end', [50]],
    [{ speed: -2 }, 'end', [25, 50, 75, 100]],
    [{ speed: -1, loop: false, time: 0.5 }, 'end', [25]],
    [{ clip: 'stand', loop: false }, 'end', [1]],
    [{ speed: 0 }, 'end', []],
    [{ markers: { step: [0, 0.5] } }, 'step', [1, 25, 50, 75, 100]],
    [{ markers: { hit: 0.31 }, speed: -1 }, 'hit', [35, 85]],
  ])('with %j, %s is reached in the ticks %j', async (options, marker, ticks) => {
    expect((await play({ clip: 'walk', ...options })).ticksReaching(110, marker)).toEqual(ticks);
  });

  it("tells an overlay's from the body's", async () => {
    const { ticksReaching } = await play({ clip: 'walk', overlays: { arms: { clip: 'run', loop: false } } });
    expect([ticksReaching(30, 'end', 'arms'), ticksReaching(30, 'end')]).toEqual([[25], [50]]);
  });
});

describe('a blend', () => {
  const blend = { run: 6, stand: 0, walk: 2 };

  it.each([
    [-1, 0],
    [1, 0.5 * 0.3],
    [2, 0.3],
    [4, 0.4 * 5.5],
    [9, 6],
  ])('at %d is at x = %d after 0.3 s', async (at, x) => {
    const { engine, xs } = await play({ blend, at });
    engine.step(15);
    expect(xs()[0]).toBeCloseTo(x);
  });

  it('keeps its place in the cycle as it moves, and lets go of what it no longer moves', async () => {
    const { engine, hero, xs } = await play({ blend, at: 2 });
    engine.step(15);
    hero.set({ animation: { at: 6 } });
    expect(xs()[0]).toBeCloseTo(3);
    engine.systems.add('stop', () => hero.set({ animation: { blend, at: 0 } }));
    engine.step(2);
    expect(xs()[0]).toBe(0);
  });
});

describe('an overlay', () => {
  const arms = { clip: 'wave', mask: 'arm', time: 0.5, speed: 0 };

  it('moves its part of the body, outlasts changes under it, and leaves nothing behind', async () => {
    const { hero, xs } = await play({ clip: 'walk', time: 0.5, overlays: { arms } });
    expect(xs()).toEqual([0.5, -50, -50]);
    hero.set({ animation: { clip: 'run', time: 0.1 } });
    hero.set({ animation: { overlays: { arms: { weight: 0.5 } } } });
    expect(xs()).toEqual(near([2, -24, -25]));
    hero.set({ animation: { overlays: { arms: null } } });
    expect(xs()).toEqual(near([2, 2, 0]));
  });

  it('is described whole', async () => {
    const { hero, xs } = await play({ blend: { walk: 0, run: 1 }, at: 0.5, time: 0.2, overlays: { arms } });
    expect((await play(hero.get('animation'))).xs()).toEqual(xs());
  });
});

it.each([
  [{ clip: 'walk', blend: { run: 1 } }, 'animation: expected "clip" or "blend", not both'],
  [{ blend: {} }, 'animation.blend: expected at least one clip'],
  [{ blend: { jog: 1 } }, 'there is no clip "jog"'],
  [
    { overlays: { arms: { mask: 'arn' } } },
    'animation.overlays.arms.mask: the model has no node "arn"; did you mean "arm"?',
  ],
])('refuses %j', async (animation, message) => {
  await expect(play(animation)).rejects.toThrow(message);
});

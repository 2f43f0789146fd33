import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { box, type Entity, seededRandom, sphere } from 'frusta';
import { describe, expect, it } from 'vitest';
import { addCamera, addScene, checker, picture, sceneOf, smallEngine } from '../engine/support.ts';

describe.each([1, 2])('memory that cannot grow, on %i threads', (threads) => {
  async function cramped() {
    const engine = await smallEngine({ threads, maxMemoryBytes: 24 * 2 ** 20 });
    addScene(engine);
    return { engine, before: picture(engine) };
  }

  it('refuses a large texture, and one entity too many', async () => {
    const { engine, before } = await cramped();
    const image = { width: 4096, height: 4096, data: new Uint8Array(4 * 4096 * 4096) };
    const used = engine.stats.memoryBytes;
    expect(() => engine.spawn({ mesh: box(), material: { texture: { image } } })).toThrow('out of memory');
    expect(() => engine.entities[2].set({ material: { texture: { image } } })).toThrow('material: out of memory');
    expect(engine.stats.memoryBytes).toBe(used);
    expect(() => {
      for (;;) engine.spawn();
    }).toThrow('out of memory');
    expect(picture(engine)).toBe(before);
  });

  it('refuses a larger picture, and more samples', async () => {
    const { engine, before } = await cramped();
    expect(() => engine.resize(4000, 4000)).toThrow('out of memory');
    expect(picture(engine)).toBe(before);
    engine.resize(480, 320);
    const larger = picture(engine);
    expect(() => engine.configure({ supersample: 8 })).toThrow('out of memory');
    expect(picture(engine)).toBe(larger);
  });

  it('goes back to the last size that it drew, if the room has gone by the next frame', async () => {
    const { engine, before } = await cramped();
    engine.resize(1000, 800);
    const image = { width: 1400, height: 1400, data: new Uint8Array(4 * 1400 * 1400) };
    engine.spawn({ mesh: box(), material: { texture: { image } }, visible: false });
    expect(() => engine.draw()).toThrow('out of memory');
    expect(picture(engine)).toBe(before);
  });

  it('keeps the last picture when a frame needs too much, and recovers', async () => {
    const { engine, before } = await cramped();
    const shown = engine.world.picture.data.slice();
    const [parent, mesh] = [engine.spawn(), sphere({ segments: 64 })];
    for (let i = 0; i < 3000; i++) engine.spawn({ parent, mesh, transform: { scale: 3 } });
    expect(() => engine.draw()).toThrow(/^the system "\w+" \(simd\) failed: out of memory/);
    expect(engine.world.picture.data).toEqual(shown);
    parent.remove();
    expect(picture(engine)).toBe(before);
  });
});

it.each([
  [1, false],
  [3, false],
  [3, true],
])('draws the same while an arena has to grow as after (%i threads, shader: %s)', async (threads, withShader) => {
  const engine = await smallEngine({ threads, width: 320, height: 240 });
  addCamera(engine);
  engine.spawn({ light: {} });
  const [image, mesh] = [checker(), sphere({ segments: 32 })];
  image.data[3] = 0;
  const cutOut = { texture: { image }, alphaTest: 0.5 };
  engine.spawn({ mesh: box(), material: cutOut, transform: { position: [-1, 1, 0], rotation: [20, 30, 0] } });
  if (withShader) engine.spawn({ mesh, material: { shader: () => {} }, transform: { scale: 0.1 } });
  // So many faces in one late tile that sorting them overflows the arena, after the cut-out has been laid.
  for (let i = 0; i < 600; i++)
    engine.spawn({ mesh, material: { blend: 'alpha', opacity: 0.1 }, transform: { position: [1, -1, 0], scale: 0.4 } });
  expect(picture(engine)).toBe(picture(engine));
});

it('stays flat over 100,000 ticks of spawning, removing, loading and resizing', async () => {
  setFlagsFromString('--expose-gc');
  const collect = runInNewContext('gc');
  const engine = await smallEngine();
  const scene = await sceneOf({ version: 1, entities: [{ camera: {} }, { light: {} }, { mesh: { shape: 'torus' } }] });
  const [random, shared] = [seededRandom(1), box()];
  const live: Entity[] = [];
  let count = 0;
  const churn = () => {
    const material =
      count % 50 === 0 ? { texture: { image: checker() }, diffuse: random() } : { diffuse: (count % 7) / 7 };
    const parent = live.at(-1)?.alive && count % 3 === 0 ? live.at(-1) : undefined;
    const mesh = count % 100 === 0 ? box() : shared;
    live.push(engine.spawn({ name: `body ${count++}`, parent, mesh, material, transform: { position: [0, 0, -4] } }));
    const [oldest] = live.splice(0, live.length - 40);
    if (oldest?.alive) oldest.remove();
  };
  engine.systems.add('churn', churn, { keep: true });
  const run = (rounds: number) => {
    for (let round = 0; round < rounds; round++) {
      if (round % 20 === 0) engine.load(scene);
      engine.resize(16 + ((round * 37) % 200), 16 + ((round * 53) % 100));
      engine.step(250);
      engine.draw();
    }
    collect();
    return { kernels: engine.world.raster.heap.u8.length, heap: process.memoryUsage().heapUsed };
  };
  const [warm, late] = [run(100), run(300)];
  expect(count).toBe(100_000);
  expect(late.kernels).toBe(warm.kernels);
  // Anything that leaked with each tick would pass this.
  expect(late.heap - warm.heap).toBeLessThan(16 * 75_000);
});

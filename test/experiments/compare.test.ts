import { createEngine, SystemError } from 'frusta';
import { addLoad, compare, compareImages, measure } from 'frusta/experiments';
import { expect, it } from 'vitest';
import { measureTimerCost } from '../../src/experiments/timer-cost.ts';
import { MOVING, QUICK, STILL } from './scene.ts';

const DEFAULT = { name: 'default' };
const using = (slot, variant) => ({ name: slot, apply: (engine) => engine.systems.use(slot, variant) });

it.each([
  ['a scene', MOVING],
  ['a function', (engine) => MOVING.entities.forEach((entity) => void engine.spawn(entity))],
])('undoes the warm-up of %s, and ends on frame N − 1', async (_, subject) => {
  const { picture, samples } = await measure(subject, DEFAULT, { ...QUICK, warmUp: 0.05 });
  const engine = await createEngine({ width: QUICK.width, height: QUICK.height });
  engine.load(MOVING);
  engine.step(5);
  expect(picture).toEqual(engine.render());
  expect(samples).toHaveLength(6);
  engine.dispose();
});

it('counts the work', async () => {
  const { work } = await measure(STILL, DEFAULT, QUICK);
  expect(work).toEqual({ entities: 2, visibleEntities: 1, clusters: 1, faces: 2, projectedFaces: 2, pixels: 100 });
});

it('gives both set-ups each moment on each engine, in a balanced order', async () => {
  let draws = [];
  const pairs = [];
  const spy = (name) => ({
    name,
    apply: ({ systems }) =>
      systems.add('spy', (world) => draws.push({ name, world, ticks: world.time.ticks }), { phase: 'finish' }),
  });
  const onStep = ({ stage }) => {
    if (stage === 'timing') pairs.push(draws);
    draws = [];
  };
  await compare(MOVING, spy('a'), spy('b'), { ...QUICK, onStep });
  const moments = [0, 1, 2, 3, 4, 5].map((ticks) => [ticks, ticks]);
  expect(pairs.map((pair) => pair.map(({ ticks }) => ticks))).toEqual([...moments, ...moments]);
  expect(pairs.map(([first]) => first.name).join('')).toBe('abbabaabbaab');
  const firstEngine = pairs.flat().filter(({ world }) => world === pairs[0][0].world);
  expect(firstEngine.map(({ name }) => name).join('')).toBe('aaaaaabbbbbb');
});

it('keeps each variant to its own set-up when they change engines', async () => {
  const { baseline, candidate, pictures } = await compare(MOVING, DEFAULT, using('depth', 'plain'), QUICK);
  expect([baseline.variants.depth, candidate.variants.depth]).toEqual(['simd', 'plain']);
  expect(pictures.same).toBe(true);
});

it('says by how much the pictures differ', async () => {
  const grey = { name: 'grey', apply: (engine) => engine.configure({ background: 0.2 }) };
  const { pictures, difference } = await compare(STILL, DEFAULT, grey, QUICK);
  expect(pictures).toEqual({ same: false, pixels: 700, share: 700 / 800, largestStep: 51, frame: 0 });
  const isPink = (x, y) => String(difference.data.subarray(4 * (40 * y + x)).slice(0, 3)) === '255,95,162';
  expect([isPink(0, 0), isPink(20, 10)]).toEqual([true, false]);
});

it.each([
  ['a parallel camera', STILL],
  ['a camera that sees nothing', { ...STILL, entities: [{ camera: {}, transform: { rotation: [20, 70, 0] } }] }],
])('adds load where %s sees it', async (_, scene) => {
  const drawn = (load) => measure(scene, { name: 'loaded', apply: (engine) => addLoad(engine, load) }, QUICK);
  const [bare, crowded, dense, lit] = await Promise.all(
    [{}, { entities: 50 }, { triangles: 200 }, { triangles: 200, lights: 3 }].map(drawn),
  );
  expect(crowded.work.visibleEntities - bare.work.visibleEntities).toBe(50);
  expect(dense.work.faces - bare.work.faces).toBe(200);
  expect(dense.work.pixels).toBeGreaterThan(150);
  expect(compareImages(dense.picture, lit.picture).pixels).toBeGreaterThan(150);
  await expect(drawn({ lights: 1.5 })).rejects.toThrow('added lights must be a whole number from 0 to 256, not 1.5');
});

it('compares variants of a tick system', async () => {
  const { pictures, systemRatios } = await compare(
    MOVING,
    DEFAULT,
    using('spin', () => {}),
    QUICK,
  );
  expect(pictures.same).toBe(false);
  expect(pictures.frame).toBeGreaterThan(0);
  expect(systemRatios).toHaveProperty('spin');
});

it('names a system that throws, and disposes of its engines', async () => {
  const engines = [];
  const subject = (engine) => void engines.push(engine) ?? engine.load(STILL);
  const broken = using('cull', () => {
    throw new Error('oops');
  });
  const error = await compare(subject, DEFAULT, broken, QUICK).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(SystemError);
  expect(error.message).toBe('the system "cull" failed: oops');
  expect(engines.map(({ disposed }) => disposed)).toEqual([true, true]);
});

it('stops at the next step when it is aborted', async () => {
  const stopper = new AbortController();
  let steps = 0;
  const onStep = () => ++steps === 3 && stopper.abort(new Error('enough'));
  const options = { ...QUICK, onStep, signal: stopper.signal };
  await expect(compare(STILL, DEFAULT, DEFAULT, options)).rejects.toThrow('enough');
  expect(steps).toBe(3);
});

it('refuses impossible options', async () => {
  await expect(compare(STILL, DEFAULT, DEFAULT, { ...QUICK, frames: 5 })).rejects.toThrow('at least 6 frames');
  await expect(measure(STILL, DEFAULT, { frames: 0 })).rejects.toThrow('number of frames');
  await expect(measure(STILL, DEFAULT, { warmUp: Number.NaN })).rejects.toThrow('warm-up');
});

it('sets the cost of the timers against the frame', async () => {
  const { share, timersMs, frameMs } = await measureTimerCost(STILL, DEFAULT, QUICK);
  expect(timersMs).toBeGreaterThan(0);
  expect(share).toBe(timersMs / frameMs);
});

it('compares pictures that lie anywhere in their buffers', () => {
  const bytes = Uint8Array.of(9, 1, 2, 3, 4, 1, 2, 3, 7);
  const pixelAt = (start) => ({ width: 1, height: 1, data: bytes.subarray(start, start + 4) });
  expect(compareImages(pixelAt(1), pixelAt(5))).toEqual({ same: false, pixels: 1, share: 1, largestStep: 3 });
});

import { createEngine } from 'frusta';
import { sphere } from 'frusta/geometry';
import { refine } from 'frusta/stills';
import { expect, test } from 'vitest';
import { Kernel } from '../../src/raster/layout/index.ts';
import { lightFrom, stageFor, texels } from '../looks/support.ts';
import { glowing, matte, pbr, sheet, stillOf } from './support.ts';

const SCENE = [
  sheet(matte({ texture: texels([255, 0, 0, 255], [0, 255, 0, 255]) }), 1, [0, 0, -1]),
  { mesh: sphere({ radius: 0.6, segments: 128 }), material: pbr({ transmission: 1, thickness: 1, roughness: 0.2 }) },
  { mesh: sphere({ radius: 0.2 }), material: glowing('gold'), transform: { position: [0.7, 0.7, 0] } },
  { mesh: sphere({ radius: 0.2 }), material: { style: 'wireframe' }, transform: { position: [-0.7, 0.7, 0] } },
  lightFrom([1, 2, 3]),
];
const stage = await stageFor(28);
const expected = await stillOf(stage({}, ...SCENE));

test('two threads give the same bytes as one', async () => {
  const engine = await createEngine({ threads: 2, width: 28, height: 28 });
  engine.spawn({ camera: { projection: 'orthographic', height: 2 }, transform: { position: [0, 0, 10] } });
  for (const entity of SCENE) engine.spawn(entity);
  expect([await stillOf(engine), engine.stats.threads]).toEqual([expected, 2]);
  engine.dispose();
});

test('so does a still during which a worker is lost', async () => {
  const engine = stage({}, ...SCENE);
  const { pool } = engine.world.raster;
  const run = pool.run;
  let calls = 0;
  pool.run = (kernel, ...rest) => {
    run.call(pool, kernel, ...rest);
    if (kernel !== Kernel.RUN_STAGE || ![1, 12, 60].includes(++calls)) return;
    run.call(pool, kernel, ...rest);
    pool.repeats++;
  };
  expect(await stillOf(engine).finally(() => delete pool.run)).toEqual(expected);
  expect(calls).toBeGreaterThan(60);
});

test('progress rises to 1, timers run meanwhile, and until then the picture stays', async () => {
  const engine = stage({}, ...SCENE);
  const frame = engine.render();
  const shares = [];
  let ticks = 0;
  const timer = setInterval(() => ticks++, 0);
  await refine(engine, {
    effort: 4,
    onProgress(share) {
      shares.push(share);
      expect(Buffer.compare(engine.world.picture.data, frame.data) === 0).toBe(share < 1);
    },
  }).finally(() => clearInterval(timer));
  expect(shares).toEqual(shares.toSorted((a, b) => a - b));
  expect([shares[0] < 0.5, shares.at(-1), ticks > 2]).toEqual([true, 1, true]);
});

test('it leaves the engine as it found it', async () => {
  const engine = stage({ antialias: true, supersample: 2 }, ...SCENE);
  const stateOf = () => [engine.render(), engine.systems.list(), engine.settings];
  const before = stateOf();
  await refine(engine, { effort: 0.1 });
  expect(stateOf()).toEqual(before);
  const { memoryBytes } = engine.stats;
  await refine(engine, { effort: 0.1 });
  engine.draw();
  expect(engine.stats.memoryBytes).toBe(memoryBytes);
});

test('a signal stops it, and its memory is free before `abort` returns', async () => {
  const engine = stage({}, ...SCENE);
  const frame = engine.render();
  const controller = new AbortController();
  const memory = [];
  const onProgress = () => {
    memory.push(engine.stats.memoryBytes);
    controller.abort(new Error('enough'));
    memory.push(engine.stats.memoryBytes);
  };
  await expect(refine(engine, { signal: controller.signal, onProgress })).rejects.toThrow('enough');
  expect([memory.length, memory[1] < memory[0]]).toEqual([2, true]);
  expect(engine.world.picture).toEqual(frame);
  await expect(refine(engine, { signal: controller.signal })).rejects.toThrow('enough');
});

test('another still, a reset and `dispose` stop it too', async () => {
  const engine = stage({}, ...SCENE);
  let second: Promise<unknown>;
  await expect(refine(engine, { onProgress: () => (second ??= stillOf(engine)) })).rejects.toThrow('another was begun');
  expect(await second).toEqual(expected);
  await expect(refine(engine, { onProgress: () => engine.reset() })).rejects.toMatchObject({ name: 'AbortError' });
  const other = await createEngine({ threads: 1, width: 256, height: 256 });
  other.spawn({ camera: {} });
  await expect(refine(other, { onProgress: () => other.dispose() })).rejects.toMatchObject({ name: 'AbortError' });
});

test('it shows the scene as it was, whatever is removed and drawn meanwhile', async () => {
  const engine = stage({}, ...SCENE);
  const onProgress = (share) => {
    if (share === 1) return;
    for (const entity of engine.entities) if (!entity.get('camera')) entity.remove();
    engine.spawn({ mesh: sphere({ radius: share + 0.1 }), material: matte({ texture: texels([9, 9, 9, 9]) }) });
    engine.draw();
  };
  expect(await stillOf(engine, { onProgress })).toEqual(expected);
});

test('mistakes are named', async () => {
  const engine = stage({}, ...SCENE);
  await expect(refine({})).rejects.toThrow('expected an engine');
  await expect(refine(engine, { efort: 2 })).rejects.toThrow('effort');
  await expect(refine(engine, { effort: 0 })).rejects.toThrow('effort');
  await expect(refine(engine, { onProgress: () => engine.resize(20, 20) })).rejects.toThrow('changed while');
  engine.resize(28, 28);
});

test('with no camera it draws the background', async () => {
  const engine = stage({ background: 'red' }, ...SCENE);
  engine.camera.remove();
  expect(await stillOf(engine)).toEqual(engine.render());
});

import { createEngine } from 'frusta';
import { compareImages, countWork, STRESS_NAMES, stressScene } from 'frusta/experiments';
import { triangleCount } from 'frusta/geometry';
import { afterAll, expect, it } from 'vitest';
import { STRESS_SCENES } from '../../scenes/stress/index.ts';

const engine = await createEngine({ width: 160, height: 90, threads: 1 });
afterAll(() => engine.dispose());

const trianglesOf = ({ entities }) => entities.reduce((sum, { mesh }) => sum + (mesh ? triangleCount(mesh) : 0), 0);

function draw(name, options) {
  engine.load(stressScene(name, options));
  return engine.render();
}

it.each(STRESS_NAMES)('%s follows its seed, and moves', (name) => {
  const other = draw(name, { scale: 0.02, seed: 2 });
  const first = draw(name, { scale: 0.02 });
  expect(compareImages(first, draw(name, { scale: 0.02 })).same).toBe(true);
  expect(compareImages(first, other).same).toBe(false);
  expect(countWork(engine.world).projectedFaces).toBeGreaterThan(0);
  engine.step(10);
  expect(compareImages(first, engine.render()).same).toBe(false);
});

it.each(STRESS_NAMES)('%s grows with its scale, down to the least', (name) => {
  const [least, small] = [0.001, 0.1].map((scale) => trianglesOf(stressScene(name, { scale })));
  expect(small).toBeGreaterThan(least);
});

it('lists every scene for the studio', async () => {
  expect(STRESS_SCENES.map(({ name }) => name)).toEqual(STRESS_NAMES.map((name) => `stress-${name}`));
  await (await STRESS_SCENES[2].load()).default(engine);
  expect(compareImages(engine.render(), draw(STRESS_NAMES[2])).same).toBe(true);
});

it('refuses what there is not', () => {
  expect(() => stressScene('constructor')).toThrow('there is no stress scene "constructor": there are braid, town');
  expect(() => stressScene('town', { scale: Number.NaN })).toThrow('from 0.001 to 16');
});

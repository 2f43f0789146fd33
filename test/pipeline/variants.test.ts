import { seededRandom } from 'frusta';
import { inspectClip } from 'frusta/pipeline';
import { expect, test } from 'vitest';
import { capture, drawnPixels, engineFor, firstDifference, randomScene, shareOff, useVariants } from './support.ts';

const seeds = (first, count) => Array.from({ length: count }, (_, i) => first + i);

test.each(seeds(1, 24))('plain and simd agree on random scene %i', async (seed) => {
  const engine = await engineFor({ width: 131, height: 77 });
  randomScene(engine, seed);
  const simd = capture(engine);
  useVariants(engine, () => 'plain');
  const plain = capture(engine);
  expect(drawnPixels(simd)).toBeGreaterThan(100);
  expect(firstDifference(plain.depths, simd.depths)).toBe(-1);
  // The rest are ties in depth, as where two lines meet, and slivers on which floats and doubles part.
  expect(shareOff(plain.data, simd.data, 2)).toBeLessThan(0.003);
});

test.each(seeds(100, 12))('any mix of plain and simd before shade gives the same frame, on scene %i', async (seed) => {
  const engine = await engineFor();
  randomScene(engine, seed);
  const simd = capture(engine);
  const random = seededRandom(seed);
  useVariants(engine, (slot) => (slot !== 'shade' && random() < 0.5 ? 'plain' : 'simd'));
  const mixed = capture(engine);
  expect(firstDifference(mixed.depths, simd.depths)).toBe(-1);
  expect(shareOff(mixed.data, simd.data, 0)).toBeLessThan(0.003);
});

test.each(seeds(400, 8))(
  'six-planes leaves nothing outside the view volume, and draws alike, on scene %i',
  async (seed) => {
    const engine = await engineFor();
    randomScene(engine, seed);
    const guarded = capture(engine);
    engine.systems.use('clip', 'six-planes');
    const cut = capture(engine);
    const corners = inspectClip(engine.world).flatMap(({ vertices, faces }) =>
      faces.flatMap(({ a, b, c }) => [vertices[a], vertices[b], vertices[c]]),
    );
    expect(corners.length).toBeGreaterThan(0);
    expect(corners.filter(([x, y, , w]) => Math.max(Math.abs(x), Math.abs(y)) > w + 1e-4)).toEqual([]);
    // A wide line or a point whose middle is outside no longer reaches in.
    expect(shareOff(cut.data, guarded.data, 2)).toBeLessThan(0.02);
  },
);

test('frames are the same to the byte on 1, 2 and 5 threads', async () => {
  const engines = await Promise.all([1, 2, 5].map((threads) => engineFor({ width: 260, height: 200, threads })));
  expect(engines.map((engine) => engine.stats.threads)).toEqual([1, 2, 5]);
  for (const seed of seeds(200, 6)) {
    const [one, ...others] = engines.map((engine) => {
      randomScene(engine, seed, { count: seed === 200 ? 1100 : 40 });
      engine.configure({ antialias: seed % 3 === 0 });
      return engine.render().data;
    });
    for (const other of others) expect(firstDifference(other, one)).toBe(-1);
  }
});

test('a frame does not depend on the frames before it', async () => {
  const [fresh, used] = await Promise.all([engineFor(), engineFor()]);
  for (const seed of seeds(300, 4)) {
    randomScene(used, seed);
    used.draw();
  }
  for (const engine of [fresh, used]) randomScene(engine, 310);
  expect(firstDifference(used.render().data, fresh.render().data)).toBe(-1);
});

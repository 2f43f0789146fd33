import { createEngine, sphere, torus } from 'frusta';
import { expect, test } from 'vitest';
import { bar, lightFrom, square, texels } from './support.ts';

const bumps = texels([191, 128, 238, 255], [128, 191, 238, 0], [90, 128, 240, 255]);
const BODIES = [
  { camera: {}, transform: { position: [0, -1, 3], lookAt: [0, 0, 0] } },
  lightFrom([-2, 1, 3], { shadow: { size: 256 } }),
  lightFrom([2, 1, 3], { type: 'spot', cutoff: 20, innerCutoff: 10, shadow: { size: 256 } }),
  { mesh: square(1.5, -0.5), material: { shading: 'pbr', normalMap: bumps, metalRoughnessMap: bumps, metallic: 1 } },
  { mesh: sphere({ radius: 0.3 }), material: { shading: 'pbr', metallic: 1 }, transform: { position: [0.8, 0, 0] } },
  { mesh: torus(), material: { shading: 'pbr', blend: 'alpha', opacity: 0.5, cull: 'none' }, spin: [40, 0, 0] },
  { mesh: square(0.3, 0.6), material: { texture: bumps, alphaTest: 0.5 }, transform: { position: [-0.7, 0, 0] } },
  ...[{ roughness: 0, cull: 'none' }, { thickness: 0.3 }].map((glass, side) => ({
    mesh: sphere({ radius: 0.4 }),
    material: { shading: 'pbr', transmission: 1, ...glass },
    transform: { position: [side - 0.5, 0.4, 0.8] },
  })),
  { name: 'bar', model: bar(), animation: { clip: 'bend' } },
];

async function pictures(threads) {
  const engine = await createEngine({ threads });
  try {
    expect(engine.stats.threads).toBe(threads);
    engine.resize(301, 203);
    for (const body of BODIES) engine.spawn(body as never);
    engine.find('bar')?.set({ animation: { clip: 'slide', fade: 1 } });
    return [
      { antialias: true },
      { background: 'transparent' },
      { supersample: 2 },
      { bloom: true, ambientOcclusion: true, environmentMap: 'sky' },
    ].map((settings) => {
      engine.configure(settings);
      engine.advance(0.25);
      return engine.render().data;
    });
  } finally {
    engine.dispose();
  }
}

test('pbr, shadows, glass, high range, animation and smoothing give the same bytes on 1 and 3 threads', async () => {
  const [alone, shared] = [await pictures(1), await pictures(3)];
  expect(new Set(alone[0]).size).toBeGreaterThan(200);
  expect(alone.map((data, i) => Buffer.compare(data, shared[i]))).toEqual([0, 0, 0, 0]);
});

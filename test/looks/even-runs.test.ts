import fc from 'fast-check';
import { box, createEngine, plane, sphere } from 'frusta';
import { afterAll, expect, test } from 'vitest';
import { texels } from './support.ts';

const engine = await createEngine({ threads: 1, width: 256, height: 128 });
afterAll(() => engine.dispose());

const between = (least, most) =>
  fc.integer({ min: 0, max: 1000 }).map((step) => least + ((most - least) * step) / 1000);
const placeAbove = (least, most) => fc.tuple(between(-3, 3), between(least, most), between(-3, 3));
const LIGHTS = [
  { shadow: { size: 512 } },
  { shadow: { size: 256, cascades: 3 } },
  { type: 'spot', cutoff: 3 },
  { type: 'spot', cutoff: 50, shadow: { size: 256 } },
  { type: 'point', range: 1.5 },
  { type: 'point', shadow: { size: 128 } },
];
const scenes = fc.record({
  lights: fc.array(fc.tuple(fc.constantFrom(...LIGHTS), placeAbove(0.05, 4)), { minLength: 1, maxLength: 3 }),
  eye: placeAbove(0.2, 4),
  post: placeAbove(0, 1),
  finish: fc.record({
    roughness: between(0.1, 1),
    metallic: fc.constantFrom(0, 1),
    clearcoat: fc.constantFrom(0, 0, 1),
  }),
  paint: fc.constantFrom({}, { texture: texels([255, 40, 0, 255], [5, 5, 5, 255], [255, 255, 255, 255]) }),
  settings: fc.constantFrom({}, { sky: {}, fog: { density: 0.1 } }, { bloom: {} }),
});

function draw({ lights, eye, post, finish, paint, settings }, more) {
  const material = { shading: 'pbr', diffuse: 'tan', clearcoatRoughness: 0.4, ...finish, ...paint, ...more };
  engine.reset();
  engine.configure(settings);
  engine.spawn({ camera: {}, transform: { position: eye, lookAt: [0.01, 0, 0] } });
  engine.spawn({ mesh: plane({ size: [40, 40] }), material });
  engine.spawn({ mesh: sphere({ radius: 0.7, segments: 10 }), material });
  engine.spawn({ mesh: box({ size: [0.02, 2, 0.02] }), material, transform: { position: post } });
  for (const [light, position] of lights) engine.spawn({ light, transform: { position, lookAt: [0.5, 0, 0.3] } });
  return engine.render().data.slice();
}

test('a surface that is shaded by runs is within a step of 255 of one that is shaded at every pixel', () => {
  let rounded = 0;
  const property = fc.property(scenes, (scene) => {
    // A white map of occlusion changes nothing but the way that is taken.
    const [byRuns, whole] = [draw(scene), draw(scene, { occlusionMap: texels([255, 255, 255, 255]) })];
    const errors = byRuns.map((value, at) => Math.abs(value - whole[at]));
    rounded += Number(errors.includes(1));
    // A frame of high range rounds its light once more.
    expect(errors.reduce((worst, error) => Math.max(worst, error))).toBeLessThanOrEqual(scene.settings.bloom ? 2 : 1);
  });
  fc.assert(property, { seed: 1, numRuns: 70 });
  expect(rounded).toBeGreaterThan(10);
});

import fc from 'fast-check';
import { createEngine, sphere } from 'frusta';
import { afterAll, expect, test } from 'vitest';
import { colorAt, evenLight, expectColor, panorama, stageFor, toByte, toLinear } from './support.ts';

const stage = await stageFor(64);
const ball = (material) => ({
  mesh: sphere({ radius: 1, segments: 96 }),
  material: { shading: 'pbr', diffuse: 1, specularStrength: 0, ...material },
});
const lit = (image, material, map = {}) =>
  stage({ environmentMap: { image, ...map }, toneMapping: 'none', specularAntialias: false }, ball(material)).render();
/** Each channel tells one coordinate of the direction. */
const COMPASS = panorama(128, (way) => way.map((value) => 0.5 + 0.4 * value));
const dot = (a, b) => a.reduce((sum, value, i) => sum + value * b[i], 0);
/** The normal of the ball at the middle of a pixel. */
function normalAt(column, row) {
  const [x, y] = [(column + 0.5) / 32 - 1, 1 - (row + 0.5) / 32];
  return [x, y, Math.sqrt(1 - x * x - y * y)];
}
const onBall = fc
  .tuple(fc.integer({ min: 11, max: 52 }), fc.integer({ min: 11, max: 52 }))
  .map(([column, row]) => normalAt(column, row));

test('a mirror shows the direction that it faces, and chalk the mean around its normal', () => {
  const [mirror, chalk] = [{ metallic: 1, roughness: 0 }, {}].map((material) =>
    structuredClone(lit(COMPASS, material)),
  );
  fc.assert(
    fc.property(onBall, ([x, y, z]) => {
      expectColor(
        colorAt(mirror, x, y),
        [2 * z * x, 2 * z * y, 2 * z * z - 1].map((value) => toByte(0.5 + 0.4 * value)),
        3,
      );
      expectColor(
        colorAt(chalk, x, y),
        [x, y, z].map((value) => toByte(0.5 + (0.4 * 2 * value) / 3)),
        2,
      );
    }),
    { seed: 14, numRuns: 300 },
  );
});

test.each([[[0.48, 0.6, 0.64]], [[0, 0, 1]], [[0.6, -0.8, 0]]])(
  'a sun at %j lights chalk as a lamp there would, with no blotch',
  (toSun) => {
    const image = panorama(512, (way) => Array(3).fill(dot(way, toSun) > 0.9998 ? 1500 : 0));
    const total = [...image.radiance].reduce(
      (sum, light, at) => sum + (light / 3) * Math.sin((Math.PI * (Math.floor(at / 3 / 512) + 0.5)) / 256),
      0,
    );
    const strength = (total * (Math.PI / 256) ** 2) / Math.PI;
    const picture = lit(image, {});
    fc.assert(
      fc.property(onBall, (normal) => {
        const light = toLinear(colorAt(picture, normal[0], normal[1])[0] / 255);
        expect(Math.abs(light - strength * Math.max(dot(normal, toSun), 0))).toBeLessThan(0.04 * strength);
      }),
      { seed: 14, numRuns: 500 },
    );
  },
);

test.each([0.2, 0.35, 0.5, 0.8])("a sun's highlight at a roughness of %d falls away on every side", (roughness) => {
  const picture = lit(
    panorama(512, ([, , z]) => Array(3).fill(z > 0.9998 ? 1500 : 0)),
    { metallic: 1, roughness },
  );
  for (const [x, y] of [
    [1, 0],
    [0, 1],
    [-1, 1],
    [1, -1],
  ]) {
    const outwards = Array.from({ length: 12 }, (_, step) => colorAt(picture, (x * step) / 24, (y * step) / 24)[0]);
    expect(outwards).toEqual(outwards.toSorted((a, b) => b - a));
    expect(outwards[0]).toBeGreaterThan(outwards[11] + 30);
  }
});

test.each([NaN, Infinity, -Infinity, -5])('a texel of %d spoils nothing around it', (flaw) => {
  const image = panorama(64, () => [0.5, 0.5, 0.5]);
  image.radiance.fill(flaw, 3 * (16 * 64 + 48), 3 * (16 * 64 + 49));
  const { data } = lit(image, { metallic: 1, roughness: 0.5 }, { visible: true });
  expectColor(
    [...data].filter((_, at) => at % 4 < 3),
    Array(3 * 64 * 64).fill(toByte(0.5)),
    2,
  );
});

const engine = await createEngine({ threads: 1 });
afterAll(() => engine.dispose());
function background(lookAt, environmentMap, settings = {}) {
  engine.reset();
  engine.resize(33, 33);
  engine.configure({
    environmentMap: { image: COMPASS, visible: true, ...environmentMap },
    toneMapping: 'none',
    ...settings,
  });
  engine.spawn({ camera: {}, transform: { lookAt } });
  return colorAt(engine.render());
}
const compassAt = (way, contrast = 0.4, scale = 1) =>
  way.map((value) => toByte(scale * (0.5 + (contrast * value) / Math.hypot(...way))));

test('the background is the map, turned, blurred, scaled and exposed as the light is', () => {
  for (const way of [
    [1, 0, 0],
    [-1, 0, 0],
    [0, 0, 1],
    [1, 2, -1],
    [-1, -3, 0.1],
  ]) {
    const [x, y, z] = way;
    expectColor(background(way, {}), compassAt(way));
    expectColor(background(way, { rotation: 90 }), compassAt([-z, y, x]));
    expectColor(background(way, { blur: 1 }), compassAt(way, (0.4 * 2) / 3), 1.5);
    expectColor(background(way, {}, { environment: 0.5, exposure: 0.5 }), compassAt(way, 0.4, 0.25));
  }
  expect(background([1, 0, 0], { visible: false }, { background: 'red' })).toEqual([255, 0, 0, 255]);
  expect(background([1, 0, 0], {}, { background: 'transparent' })).toEqual([0, 0, 0, 0]);
});

test('an ordinary image is taken as sRGB, and a very wide one is averaged', () => {
  expectColor(
    background([1, 0, 0], { image: { width: 1, height: 1, channels: 3, data: Uint8Array.of(200, 100, 20) } }),
    [200, 100, 20],
  );
  const stripes = {
    width: 8192,
    height: 2,
    channels: 1,
    data: Uint8Array.from({ length: 2 * 8192 }, (_, at) => 255 * (at % 2)),
  };
  expectColor(background([1, 0, 0], { image: stripes }), [toByte(0.5)]);
});

test('the sky lights a scene when asked, and follows a change of its colours', () => {
  const chrome = stage(
    { sky: { zenith: '#28f', horizon: '#fff', ground: '#630' }, environmentMap: 'sky', toneMapping: 'none' },
    ball({ metallic: 1, roughness: 0 }),
  );
  expectColor(colorAt(chrome.render(), 0, Math.SQRT1_2), [0x22, 0x88, 0xff], 2);
  expectColor(colorAt(chrome.render(), 0, -Math.SQRT1_2), [0x66, 0x33, 0], 2);
  chrome.configure({ sky: { zenith: 'red' } });
  expectColor(colorAt(chrome.render(), 0, Math.SQRT1_2), [255, 0, 0], 2);
});

test('a map is filtered once, and freed when it is no longer wanted', () => {
  const bare = stage({}, ball({}));
  bare.render();
  const { heap } = bare.world.raster;
  const before = heap.bytesInUse;
  bare.configure(evenLight(1));
  bare.render();
  const { map } = bare.world.view.pass.record.lighting;
  expect(heap.bytesInUse).toBeGreaterThan(before);
  bare.configure({ environmentMap: { ...bare.settings.environmentMap, rotation: 20 } });
  bare.render();
  expect(bare.world.view.pass.record.lighting.map).toBe(map);
  bare.configure({ environmentMap: null });
  bare.render();
  expect(heap.bytesInUse).toBe(before);
});

test('a picture of the wrong length is refused', () => {
  expect(() => stage({ environmentMap: { image: { width: 2, height: 1, radiance: new Float32Array(5) } } })).toThrow(
    /environmentMap\.image.*3 floats/,
  );
});

import { box, sphere } from 'frusta';
import { describe, expect, test } from 'vitest';
import { colorAt, display, expectColor, lightFrom, square, stageFor, texels, toByte, toLinear } from './support.ts';

const stage = await stageFor(64);
const DARK = { environment: 0 };
const glowing = (material, mesh = square(), transform = {}) => ({
  mesh,
  material: { shading: 'pbr', diffuse: 0, emission: 1, ...material },
  transform,
});
const rowOf = (picture, y = 0) => Array.from({ length: 64 }, (_, x) => colorAt(picture, (x + 0.5) / 32 - 1, y)[0]);
const contrastOf = (values) => Math.max(...values) - Math.min(...values);
const imageOf = (side, valueAt) => ({
  width: side,
  height: side,
  channels: 1,
  data: Uint8Array.from({ length: side * side }, (_, at) => valueAt(at % side, Math.floor(at / side))),
});

describe('textures', () => {
  const shown = (emissionMap, settings = {}, transform = {}) =>
    stage({ ...DARK, toneMapping: 'none', ...settings }, glowing({ emissionMap }, square(), transform)).render();

  test('give back every byte to within one', () => {
    for (let first = 0; first < 256; first += 64) {
      const bytes = Array.from({ length: 64 }, (_, index) => first + index);
      expectColor(rowOf(shown(texels(...bytes.map((byte) => [byte, 0, 0, 255])))), bytes, 1);
    }
  });

  test('are filtered in linear light, and classic ones as they are stored', () => {
    const ramp = { ...texels([0, 0, 0, 255], [255, 255, 255, 255]), mag: 'linear', wrap: 'clamp' };
    const shares = Array.from({ length: 64 }, (_, x) => Math.min(Math.max((x + 0.5) / 32 - 0.5, 0), 1));
    expectColor(rowOf(shown(ramp)), shares.map(toByte), 1.5);
    const classic = { mesh: square(), material: { shading: 'unlit', diffuse: 1, texture: ramp } };
    expectColor(
      rowOf(stage({}, classic).render()),
      shares.map((share) => 255 * share),
      1.5,
    );
  });

  test.each([256, 300])('of %d texels keep their light when they shrink', (side) => {
    expectColor(rowOf(shown({ image: imageOf(side, (x, y) => 255 * ((x + y) % 2)) })), Array(64).fill(toByte(0.5)), 4);
  });

  test('stay sharp across a slant, and smooth along it, with anisotropic filtering', () => {
    const slanted = (valueAt, anisotropicFiltering) =>
      rowOf(shown({ image: imageOf(64, valueAt) }, { anisotropicFiltering }, { scale: [1, 1 / 8, 1] }));
    const upright = (x) => 255 * (x % 2);
    expect(contrastOf(slanted(upright, 1))).toBeLessThan(2);
    expect(contrastOf(slanted(upright, 8))).toBeGreaterThan(240);
    expectColor(
      slanted((_, y) => 255 * (y % 2), 8),
      Array(64).fill(toByte(0.5)),
      6,
    );
  });
});

test('pbr blends in linear light, over a colour and over nothing', () => {
  const veil = (blend) => glowing({ opacity: 0.25, blend, emission: [0.8, 0, 0] });
  const [source] = display([toLinear(0.8), 0, 0]).map((byte) => toLinear(byte / 255));
  const over = (background, blend) => colorAt(stage({ ...DARK, background }, veil(blend)).render());
  expectColor(over([0, 1, 0], 'alpha'), [toByte(source / 4), toByte(0.75), 0, 255]);
  expectColor(over([0.5, 1, 0], 'add'), [toByte(source / 4 + toLinear(0.5)), 255, 0, 255]);
  expectColor(over('transparent', 'alpha'), [toByte(source), 0, 0, 64], 2);
});

test('a highlight that is smaller than a pixel keeps its light as it moves, unless smoothing is off', () => {
  const swingOf = (specularAntialias) => {
    const totals = [0, 1, 2, 3, 4].map((step) => {
      const material = { shading: 'pbr', diffuse: 1, metallic: 1, roughness: 0.15 };
      const bead = { mesh: sphere({ radius: 0.25 }), material, transform: { position: [step / 256, 1 / 64, 0] } };
      const lamp = lightFrom([0, 0, 1], { intensity: 0.002 });
      const { data } = stage({ ...DARK, toneMapping: 'none', specularAntialias }, bead, lamp).render();
      return data.filter((_, at) => at % 4 === 0).reduce((sum, byte) => sum + toLinear(byte / 255), 0);
    });
    return Math.max(...totals) / Math.min(...totals);
  };
  expect(swingOf(false)).toBeGreaterThan(20);
  expect(swingOf(true)).toBeLessThan(3);
});

describe('a frame of high range', () => {
  const grey = (toneMapping, emissionStrength) =>
    colorAt(stage({ ...DARK, toneMapping }, glowing({ emissionStrength })).render())[0];

  test('looks as an ordinary one does, in fog too', () => {
    const fog = { color: 0, start: 0, end: 1000 };
    const draw = (highRange) => [
      ...stage(
        { highRange, fog },
        { mesh: sphere(), material: { shading: 'pbr', diffuse: '#c62' } },
        lightFrom([1, 1, 1], { intensity: 3 }),
      ).render().data,
    ];
    expectColor(draw(true), draw(false), 4);
  });

  test('maps tones after blending, so that a bright light shows through a dark veil', () => {
    const veil = { mesh: square(1, 1), material: { shading: 'unlit', diffuse: 0, opacity: 0.8, blend: 'alpha' } };
    expectColor(
      colorAt(stage({ ...DARK, highRange: true }, glowing({ emissionStrength: 3 }), veil).render()),
      display([0.6]),
    );
  });

  test.each([
    ['none', [0.18, toByte(0.18)], [4, 255]],
    ['aces', [0.18, 127], [4, 250]],
    ['agx', [0.18, 127], [4, 238]],
  ])('has the curve %s', (curve, ...points) => {
    for (const [light, byte] of points) expectColor([grey(curve, light)], [byte], 1.5);
    const ramp = [0, 0.001, 0.01, 0.1, 1, 10, 1e6].map((light) => grey(curve, light));
    expect(ramp).toEqual(ramp.toSorted((a, b) => a - b));
    expect([ramp[0], ramp.at(-1) > 253]).toEqual([0, true]);
  });

  test("keeps classic colours under no curve, and a user's function's", () => {
    const classic = (material) =>
      colorAt(
        stage(
          { toneMapping: 'none' },
          { mesh: square(), material: { shading: 'unlit', diffuse: '#1e90fa', ...material } },
        ).render(),
      );
    expect(classic({})).toEqual([0x1e, 0x90, 0xfa, 255]);
    expect(classic({ shader: ({ red }) => red.fill(1) })).toEqual([255, 0x90, 0xfa, 255]);
  });

  test('maps the tones of a reflection once', () => {
    const mirror = { mesh: square(), material: { shading: 'unlit', reflectivity: 1 } };
    const behindCamera = glowing({ emissionStrength: 0.1, cull: 'none' }, square(1, 11));
    expectColor(colorAt(stage({ ...DARK, toneMapping: 'agx' }, mirror, behindCamera).render()), [grey('agx', 0.1)]);
  });

  test('blooms evenly around what is brighter than the threshold, and around nothing else', () => {
    const lamp = (emissionStrength, settings) =>
      stage({ ...DARK, bloom: true, ...settings }, glowing({ emissionStrength }, square(1 / 16))).render();
    expect(rowOf(lamp(0.95))[24]).toBe(0);
    const row = rowOf(lamp(30));
    expect(row[24]).toBeGreaterThan(40);
    expect(row.slice(0, 32)).toEqual(row.slice(0, 32).toSorted((a, b) => a - b));
    expectColor(row, row.toReversed(), 1);
    expect(rowOf(lamp(30, { bloom: { radius: 0.2 } }))[24]).toBeLessThan(row[24]);
    expect(rowOf(lamp(30, { bloom: { threshold: 30 } }))[24]).toBe(0);
    expect(colorAt(lamp(30, { background: 'transparent' }), -0.25)[3]).toBeGreaterThan(10);
  });
});

describe.each(['pbr', 'phong'])('ambient occlusion on %s', (shading) => {
  const material = { shading, diffuse: 0.8, ambient: 0.8 };
  const wall = { mesh: square(4), material, transform: { rotation: [0, -40, 0] } };
  const corner = [wall, { ...wall, transform: { rotation: [0, 50, 0] } }];
  const draw = (ambientOcclusion, entities, settings = {}) =>
    rowOf(stage({ ambient: 1, ambientOcclusion, ...settings }, ...entities).render());

  test('darkens a corner, and leaves a lone wall as it is', () => {
    const [open, shaded] = [false, { radius: 0.25 }].map((setting) => draw(setting, corner));
    expect(shaded[32]).toBeLessThan(open[32] - 12);
    for (const x of [2, 16, 48, 61]) expectColor([shaded[x]], [open[x]]);
    expectColor(draw(true, [wall]), draw(false, [wall]));
  });

  test('leaves no halo on what lies far behind', () => {
    const far = [wall, { mesh: box({ size: 0.5 }), material, transform: { position: [0, 0, 5] } }];
    expectColor(draw(true, far), draw(false, far), 2);
  });
});

describe('coarse lighting', () => {
  const draw = (coarseLighting, ...entities) => [...stage({ coarseLighting }, ...entities).render().data];
  const lamp = { light: { type: 'point', range: 3 }, transform: { position: [0.3, 0, 1] } };

  test.each([{}, { clearcoat: 1, clearcoatRoughness: 0.6, sheen: 'red', sheenRoughness: 0.5, anisotropy: 0.3 }])(
    'of %o keeps textures sharp, and light nearly as it is',
    (layers) => {
      const texture = { image: imageOf(64, (x, y) => 255 * ((x + y) % 2)) };
      const occlusionMap = { image: imageOf(8, (x) => 100 + 20 * x), wrap: 'clamp' };
      const wall = { mesh: square(), material: { shading: 'pbr', roughness: 0.7, texture, occlusionMap, ...layers } };
      const [fine, coarse] = [false, true].map((setting) => draw(setting, wall, lamp));
      expect(coarse).not.toEqual(fine);
      expectColor(coarse, fine, 8);
    },
  );

  test('leaves a surface that turns quickly at the full rate', () => {
    const bead = { mesh: sphere({ radius: 0.3, segments: 8 }), material: { shading: 'pbr' } };
    expect(draw(true, bead, lamp)).toEqual(draw(false, bead, lamp));
  });
});

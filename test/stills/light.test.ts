// Stills against light that can be worked out by hand. Tones are not mapped, so a pixel's light can be read from it.
import { box, sphere } from 'frusta/geometry';
import { describe, expect, test } from 'vitest';
import { colorAt, expectColor, lightFrom, stageFor, texels, toLinear } from '../looks/support.ts';
import { evenLight, glowing, lightAt, matte, meanGap, pbr, sheet, stillOf } from './support.ts';

const stage = await stageFor(24);
const DARK = { toneMapping: 'none', environment: 0 };
const GLASS = { transmission: 1, roughness: 0 };
const SOLID_GLASS = { ...GLASS, thickness: 1 };
const draw = (settings, ...entities) => stillOf(stage(settings, ...entities));

describe('in a white furnace', () => {
  const LEVEL = 0.5;
  const FURNACE = { toneMapping: 'none', environmentMap: { ...evenLight(LEVEL), visible: true } };
  const INSIDE = [-0.5, -0.25, 0, 0.25, 0.5].flatMap((x) => [-0.5, 0, 0.5].map((y) => [x, y]));

  test.each([
    ['matte', matte(), 0.99],
    ['plastic', pbr({ roughness: 0.4 }), 0.95],
    ['a mirror', pbr({ metallic: 1, roughness: 0 }), 0.99],
    ['rough metal', pbr({ metallic: 1, roughness: 0.8 }), 0.95],
    ['brushed metal', pbr({ metallic: 1, roughness: 0.3, anisotropy: 0.6 }), 0.85],
    ['varnish', pbr({ clearcoat: 1, roughness: 1 }), 0.95],
    ['velvet', pbr({ sheen: 1, sheenRoughness: 0.5, roughness: 1 }), 0.85],
    ['a leaf', matte({ diffuseTransmission: 0.5 }), 0.95],
    ['thin glass', pbr(GLASS), 0.98],
    ['solid glass', pbr(SOLID_GLASS), 0.98],
    ['frosted glass', pbr({ ...SOLID_GLASS, roughness: 0.4 }), 0.95],
    ['flint glass', pbr({ ...SOLID_GLASS, dispersion: 2 }), 0.97],
    ['a veil', matte({ blend: 'alpha', opacity: 0.5, cull: 'none' }), 0.97],
  ])('%s gains no light, and loses little', async (_, material, least) => {
    const picture = await draw(FURNACE, { mesh: sphere({ radius: 0.95 }), material });
    const kept = INSIDE.flatMap(([x, y]) => lightAt(picture, x, y)).map((light) => light / LEVEL);
    const mean = kept.reduce((sum, share) => sum + share) / kept.length;
    expect(mean).toBeLessThan(1.03);
    expect(mean).toBeGreaterThan(least);
  });

  test('a deep corner is as bright as the rest, which takes many bounces', async () => {
    const well = { mesh: box({ size: [1.5, 1.5, 1.5] }), material: matte({ cull: 'front' }) };
    const picture = await draw({ ...FURNACE, cuttingPlanes: [[0, 0, -1, 0.7]] }, well);
    expect(lightAt(picture, 0.5, 0.5)[0] / LEVEL).toBeCloseTo(1, 1);
  });
});

/** The share of a point's sky that a square takes up, by cosines, if it hangs over the point. */
function formFactor(half, height) {
  const ratio = half / Math.hypot(half, height);
  return (4 / Math.PI) * ratio * Math.atan(ratio);
}

/** It faces away from the camera, which does not see it. */
const overhead = (material, half = 0.5, height = 1) => sheet(material, half, [0, 0, height], [180, 0, 0]);
const GROUND = sheet(matte(), 0.2, [0, 0, 0]);

test('a glowing square lights the ground by its form factor, with its map', async () => {
  expect(lightAt(await draw(DARK, GROUND, overhead(glowing(1))))[0]).toBeCloseTo(formFactor(0.5, 1), 2);
  const emissionMap = texels([255, 0, 0, 255], [0, 0, 255, 255]);
  const [red, green, blue] = lightAt(await draw(DARK, GROUND, overhead(glowing(1, { emissionMap }))));
  expect([red + blue, green]).toEqual([expect.closeTo(formFactor(0.5, 1), 1.5), expect.closeTo(0, 2)]);
});

test('so does a glowing instance of a mesh that many share', async () => {
  const mesh = sphere({ radius: 0.02, segments: 96 });
  const crowd = Array.from({ length: 60 }, (_, x) => ({
    mesh,
    material: matte(),
    transform: { position: [x + 2, 0, -1] },
  }));
  const lamp = {
    mesh,
    material: glowing(1, { emissionStrength: 2000 }),
    transform: { position: [1 + 1 / 24, -1 / 24, 1] },
  };
  const expected = 2000 * (0.02 / Math.SQRT2) ** 2 * Math.SQRT1_2;
  expect(lightAt(await draw(DARK, GROUND, lamp, ...crowd))[0] / expected).toBeCloseTo(1, 1);
});

test('a black square takes its form factor from the light of the environment', async () => {
  const picture = await draw({ toneMapping: 'none', environmentMap: evenLight(0.5) }, GROUND, overhead(glowing(0), 1));
  expect(lightAt(picture)[0]).toBeCloseTo(0.5 * (1 - formFactor(1, 1)), 1.7);
});

test('a sun of one texel gives all its light, and turns with the map', async () => {
  const [width, height] = [64, 32];
  const radiance = new Float32Array(3 * width * height);
  // Just above the horizon, and just past +Z.
  radiance.fill(128, 3 * (15 * width + 48), 3 * (15 * width + 49));
  const lit = async (rotation) =>
    lightAt(
      await draw({ toneMapping: 'none', environmentMap: { image: { width, height, radiance }, rotation } }, GROUND),
    )[0];
  const solidAngle = ((2 * Math.PI) / width) * Math.sin(Math.PI / height);
  expect(await lit(0)).toBeCloseTo((128 * solidAngle) / Math.PI, 1.7);
  expect(await lit(180)).toBe(0);
});

describe('the shadow of a lamp', () => {
  const SUN = lightFrom([0, 0, 1], { intensity: 0.8 });
  const under = async (material) => lightAt(await draw(DARK, GROUND, overhead(material), SUN));

  test.each([
    ['a pbr body', glowing(0), [0, 0, 0]],
    ['a classic body', { diffuse: 0, ambient: 0 }, [0, 0, 0]],
    ['a body that casts none', glowing(0, { castShadows: false }), [0.8, 0.8, 0.8]],
    ['a blended body', glowing(0, { blend: 'alpha', opacity: 0.75 }), [0.2, 0.2, 0.2]],
    ['the hole in a cut-out', glowing(0, { texture: texels([0, 0, 0, 0]), alphaTest: 0.5 }), [0.8, 0.8, 0.8]],
    ['red glass', pbr({ ...GLASS, diffuse: 'red', specularStrength: 0 }), [0.8, 0, 0]],
  ])('under %s', async (_, material, light) => {
    expect(await under(material)).toEqual(light.map((value) => expect.closeTo(value, 1.7)));
  });

  test('is softer the farther it falls', async () => {
    const edge = async (height) =>
      lightAt(await draw(DARK, sheet(matte(), 1, [0, 0, 0]), overhead(glowing(0), 0.5, height), SUN), 0.625, 0)[0];
    expect(await edge(0.5)).toBeCloseTo(0.8, 1.7);
    expect(await edge(9)).toBeLessThan(0.7);
  });

  test('is not cast by the bulb around it', async () => {
    const lamp = { light: { type: 'point', intensity: 0.5 }, transform: { position: [1, 0, 1] } };
    const picture = await draw(DARK, GROUND, { ...lamp, mesh: sphere({ radius: 0.1 }), material: glowing(0) });
    expect(lightAt(picture)[0]).toBeCloseTo(0.5 * Math.SQRT1_2, 1.4);
  });
});

test.each([
  [{ type: 'point', attenuation: [0.5, 0.2, 0.3], range: 3 }],
  [{ type: 'spot', cutoff: 25, innerCutoff: 5, exponent: 3 }],
  [{ type: 'plane', intensity: 2 }],
])('a lamp gives the light that it does in a frame: %o', async (light) => {
  const engine = stage(DARK, sheet(pbr({ diffuse: 'tan' }), 1, [0, 0, 0]), lightFrom([0.5, 0.5, 1.8], light));
  const frame = engine.render();
  expect(colorAt(frame)[0]).toBeGreaterThan(100);
  expect(meanGap(await stillOf(engine), frame)).toBeLessThan(1);
});

test('light bounces, and takes the colour of what it has met', async () => {
  // The light runs along the ground, so all that the ground gets has come from the wall.
  const wall = sheet(matte({ diffuse: 'red' }), 50, [0.5, 0, 50], [0, -90, 0]);
  const [red, green] = lightAt(await draw(DARK, GROUND, wall, lightFrom([-1, 0, 0])));
  expect([red, green]).toEqual([expect.closeTo(0.5, 1.3), expect.closeTo(0, 2)]);
});

describe('glass', () => {
  /** Red to the left of `x`, and blue to the right. */
  const target = (x) => [sheet(glowing('red'), 5, [x - 5, 0, -3]), sheet(glowing('blue'), 5, [x + 5, 0, -3])];
  const slab = (material, turn) => ({
    mesh: box({ size: [4, 4, 1] }),
    material: pbr({ ...SOLID_GLASS, ...material }),
    transform: { rotation: [0, turn, 0] },
  });

  test("moves what lies behind a slanting slab aside by Snell's law", async () => {
    const inside = Math.asin(Math.SQRT1_2 / 1.5);
    const shift = Math.sin(Math.PI / 4 - inside) / Math.cos(inside);
    const picture = await draw(DARK, slab({}, 45), ...target(0));
    const isRed = (x) => lightAt(picture, x)[0] > lightAt(picture, x)[2];
    expect([isRed(shift - 0.09), isRed(shift + 0.09)]).toEqual([true, false]);
  });

  test("absorbs by Beer's law, and mirrors by Fresnel's", async () => {
    const tinted = slab({ attenuationColor: [1, 0.5, 0.5], attenuationDistance: 0.5 }, 0);
    const [red, green] = lightAt(await draw(DARK, tinted, sheet(glowing(1), 5, [0, 0, -3])));
    expect(red).toBeCloseTo(0.96 / 1.04, 1.5);
    expect(green).toBeCloseTo(0.96 ** 2 * toLinear(0.5) ** 2, 2);
  });

  test('with dispersion bends blue more than red', async () => {
    const picture = await draw(DARK, slab({ dispersion: 20 }, 45), sheet(glowing(1), 5, [5, 0, -3]));
    const [red, , blue] = lightAt(picture, 0.3);
    expect(red).toBeGreaterThan(blue + 0.3);
  });

  test('shows the background, and over a transparent one is clear', async () => {
    const pane = sheet(pbr({ ...GLASS, specularStrength: 0 }), 1, [0, 0, 0]);
    expectColor(colorAt(await draw({ background: '#3070b0' }, pane)), [0x30, 0x70, 0xb0, 255], 2);
    expect(colorAt(await draw({ background: 'transparent' }, pane))[3]).toBeLessThan(3);
  });
});

describe('a floor that shows only shadows', () => {
  const scene = [sheet(pbr({ shadowOnly: true }), 1, [0, 0, 0]), overhead(glowing(0), 0.3), lightFrom([0, 0, 1])];

  test('leaves the background as it is where nothing is taken, and darkens it by the share that is', async () => {
    const bare = await draw({ background: '#c08040' }, scene[0], scene[2]);
    expect(new Set(new Uint32Array(bare.data.buffer))).toEqual(new Set([0xff4080c0]));
    const picture = await draw({ background: 1, environmentMap: evenLight(1) }, ...scene);
    expect(lightAt(picture)[0]).toBeCloseTo((1 - formFactor(0.3, 1)) / 2, 1.5);
  });

  test('is black, with that share as its alpha, over a transparent background', async () => {
    const picture = await draw({ background: 'transparent', environment: 0 }, ...scene);
    expectColor(colorAt(picture), [0, 0, 0, 255]);
    expectColor(colorAt(picture, 0.8, 0.8), [0, 0, 0, 0], 0);
  });
});

import fc from 'fast-check';
import { box, MATERIAL_DEFAULTS, sphere } from 'frusta';
import { describe, expect, test } from 'vitest';
import { colorAt, evenLight, expectColor, lightFrom, square, stageFor, texels, toByte, toLinear } from './support.ts';

const stage = await stageFor(48);
const WHITE = { shading: 'pbr', diffuse: 1 };
const ball = (material) => ({ mesh: sphere({ radius: 0.9 }), material: { ...WHITE, ...material } });
const pane = (material, z = 0, transform = {}) => ({
  mesh: square(1, z),
  material: { ...WHITE, ...material },
  transform,
});
const unlit = (diffuse, position, size = [1, 2, 0.01]) => ({
  mesh: box({ size }),
  material: { shading: 'unlit', diffuse },
  transform: { position },
});
/** No light but what is given, and no curve on it. */
const PLAIN = { environment: 0, toneMapping: 'none' };
const lightAt = (image, x = 0, y = 0) =>
  colorAt(image, x, y)
    .slice(0, 3)
    .map((byte) => toLinear(byte / 255));

const LAYERS = {
  chalk: {},
  metal: { metallic: 1 },
  'a dense non-metal': { ior: 2.4 },
  'what specular-glossiness becomes': { ior: 1000, specularTint: 0.3 },
  specular: { specularStrength: 0.6, specularTint: 2 },
  anisotropy: { metallic: 1, anisotropy: 0.8, anisotropyRotation: 30 },
  iridescence: { iridescence: 1 },
  sheen: { sheen: 1, sheenRoughness: 0.5 },
  clearcoat: { clearcoat: 1, clearcoatRoughness: 0.3 },
  transmission: { transmission: 1 },
  volume: { transmission: 1, thickness: 0.3, dispersion: 2 },
  'diffuse transmission': { diffuseTransmission: 0.6 },
  'all at once': {
    metallic: 0.3,
    anisotropy: 0.5,
    sheen: 1,
    sheenRoughness: 0.3,
    clearcoat: 0.7,
    transmission: 0.4,
    diffuseTransmission: 0.5,
  },
};

describe.each(Object.entries(LAYERS))('in a white furnace, %s', (name, layer) => {
  test.each([0, 0.3, 0.6, 1])('of roughness %d gains no light, and loses little', (roughness) => {
    const { data } = stage({ ...evenLight(0.5), toneMapping: 'none' }, ball({ ...layer, roughness })).render();
    const shares = [...data].filter((_, at) => at % 4 < 3).map((byte) => toLinear(byte / 255) / 0.5);
    expect(Math.max(...shares)).toBeLessThan(1.02);
    // The specification lets through only what a film's strongest colour leaves.
    expect(Math.min(...shares)).toBeGreaterThan(name === 'iridescence' ? 0.78 : 0.97);
  });
});

test.each([
  ['chalk', {}],
  ['metal', { metallic: 1 }],
  ['brushed metal', { metallic: 1, anisotropy: 0.5 }],
  ['velvet', LAYERS.sheen],
  ['varnish', { clearcoat: 1, clearcoatRoughness: 0.6 }],
  ['a leaf', LAYERS['diffuse transmission']],
])('lamps from all sides light %s as a furnace does', (_, layer) => {
  const count = 400;
  const lamps = Array.from({ length: count }, (_, index) => {
    const z = 1 - (2 * index + 1) / count;
    const [radius, turn] = [Math.sqrt(1 - z * z), 2.39996 * index];
    return lightFrom([radius * Math.cos(turn), radius * Math.sin(turn), z], { intensity: 2 / count });
  });
  const picture = stage(PLAIN, ball({ ...layer, roughness: 0.7 }), ...lamps).render();
  for (const x of [0, 0.4, 0.7]) {
    expect(lightAt(picture, x)[0] / 0.5).toBeGreaterThan(0.84);
    expect(lightAt(picture, x)[0] / 0.5).toBeLessThan(1.04);
  }
});

describe('a layer that is at its default changes nothing', () => {
  const noise = texels([200, 30, 90, 120], [10, 250, 170, 255]);
  const white = texels([255, 255, 255, 255]);
  const draw = (material) => [
    ...stage({}, ball({ diffuse: '#c84', roughness: 0.4, ...material }), lightFrom([1, 1, 1])).render().data,
  ];
  test.each([
    ['every property', { ...MATERIAL_DEFAULTS, ...WHITE, diffuse: '#c84', roughness: 0.4 }],
    ['specular', { specularStrengthMap: white, specularTintMap: white }],
    ['anisotropy', { anisotropyRotation: 40, anisotropyMap: noise }],
    ['iridescence', { iridescenceMap: noise, filmIor: 2, filmThicknessMap: noise }],
    [
      'transmission',
      {
        transmissionMap: noise,
        thickness: 1,
        thicknessMap: noise,
        dispersion: 3,
        attenuationColor: 'red',
        attenuationDistance: 1,
      },
    ],
    [
      'diffuse transmission',
      { diffuseTransmissionMap: noise, diffuseTransmissionColor: 'red', diffuseTransmissionColorMap: noise },
    ],
    ['sheen', { sheenMap: noise, sheenRoughness: 0.5, sheenRoughnessMap: noise }],
    [
      'clearcoat',
      { clearcoatMap: noise, clearcoatRoughness: 0.5, clearcoatRoughnessMap: noise, clearcoatNormalMap: noise },
    ],
  ])('%s', (_, layer) => {
    expect(draw(layer)).toEqual(draw({}));
  });

  test.each(['anisotropy', 'iridescence', 'transmission', 'diffuseTransmission', 'sheen', 'clearcoat'])(
    'and a trace of %s next to nothing',
    (name) => {
      expectColor(draw({ [name]: 1e-4 }), draw({}));
    },
  );
});

test.each([
  ['specularStrength', 1, 'specularStrengthMap', 3, {}],
  ['anisotropy', 1, 'anisotropyMap', 2, { metallic: 1 }],
  ['iridescence', 1, 'iridescenceMap', 0, { metallic: 1 }],
  ['thickness', 1, 'thicknessMap', 1, { transmission: 1, attenuationColor: 'red', attenuationDistance: 20 }],
  ['diffuseTransmission', 1, 'diffuseTransmissionMap', 3, {}],
  ['sheenRoughness', 1, 'sheenRoughnessMap', 3, { sheen: 'red' }],
  ['clearcoat', 1, 'clearcoatMap', 0, { clearcoatRoughness: 0.4 }],
  ['clearcoatRoughness', 1, 'clearcoatRoughnessMap', 1, { clearcoat: 1 }],
])('%s is scaled by its channel of its map', (name, full, map, channel, layer) => {
  const draw = (material) => [
    ...stage({ background: 0.7 }, ball({ diffuse: 0.4, ...layer, ...material }), lightFrom([1, 1, 2])).render().data,
  ];
  const mapped = draw({ [name]: full, [map]: texels([255, 128, 255, 255].with(channel, 102)) });
  expectColor(mapped, draw({ [name]: 0.4 * full }), 2);
  expect(mapped).not.toEqual(draw({ [name]: full }));
});

test('a highlight is drawn out along the grain, which a rotation or a map turns', () => {
  const lit = (material, [x, y]) =>
    lightAt(
      stage(
        PLAIN,
        pane({ metallic: 1, roughness: 0.3, anisotropy: 0.8, ...material }),
        lightFrom([x, y, 1], { intensity: 0.2 }),
      ).render(),
    )[0];
  expect(lit({}, [0.5, 0])).toBeGreaterThan(10 * lit({}, [0, 0.5]));
  expect(lit({ anisotropyRotation: 45 }, [0.35, 0.35])).toBeCloseTo(lit({}, [0.5, 0]), 1);
  expect(lit({ anisotropyMap: texels([218, 218, 255, 255]) }, [0.35, 0.35])).toBeCloseTo(lit({}, [0.5, 0]), 1);
});

test('a varnish has a normal of its own, and dims the glow under it', () => {
  const leaning = texels([191, 128, 238, 255]);
  const gloss = (material) =>
    lightAt(
      stage(
        PLAIN,
        pane({ diffuse: 0, specularStrength: 0, clearcoat: 1, clearcoatRoughness: 0.4, ...material }),
        lightFrom([0, 0, 1]),
      ).render(),
    )[0];
  expect(gloss({})).toBeCloseTo(0.04 / (4 * 0.4 ** 4), 1);
  expect(gloss({ normalMap: leaning })).toBe(gloss({}));
  expect(gloss({ clearcoatNormalMap: leaning })).toBeLessThan(0.1 * gloss({}));
  expectColor(colorAt(stage(PLAIN, pane({ emission: 1, clearcoat: 1 })).render()), [toByte(0.96)]);
});

test('a leaf shows the light behind it, in its own colour, unless something shades it', () => {
  const leaf = pane({ diffuseTransmission: 0.5, diffuseTransmissionColor: [0, 1, 0], cull: 'none' });
  const picture = stage(PLAIN, leaf, unlit(0, [0.5, 0, -1]), lightFrom([0, 0, -1], { shadow: true })).render();
  expectColor(colorAt(picture, -0.5), [0, toByte(0.48), 0]);
  expectColor(colorAt(picture, 0.5), [0, 0, 0]);
});

describe('glass', () => {
  const CLEAR = { transmission: 1, roughness: 0, specularStrength: 0 };
  const wall = unlit(1, [-2, 0, -3], [4, 4, 0.01]);
  /** Where the wall's edge seems to be, in one channel. */
  const edgeOf = (picture, channel = 1) => {
    const across = Array.from({ length: 24 }, (_, x) => lightAt(picture, (x + 12.5) / 24 - 1)[channel]);
    return across.reduce((sum, light) => sum + light / across[0] / 24, -0.5);
  };

  test('tints what lies behind, pane after pane', () => {
    const panes = [0, 1, 2].map((z) => pane({ ...CLEAR, diffuse: [1, 0.8, 0] }, z));
    expectColor(colorAt(stage({ ...PLAIN, background: 1 }, ...panes).render()), [255, toByte(toLinear(0.8) ** 3), 0]);
  });

  test("absorbs by Beer's law, over a thickness that grows with its entity", () => {
    fc.assert(
      fc.property(
        fc.integer({ min: 1, max: 30 }),
        fc.integer({ min: 1, max: 4 }),
        fc.integer({ min: 1, max: 9 }),
        (tenths, scale, distance) => {
          const volume = {
            ...CLEAR,
            thickness: tenths / 10,
            attenuationColor: [1, 0.7, 0.3],
            attenuationDistance: distance,
          };
          const expected = [1, 0.7, 0.3].map((left) => toByte(toLinear(left) ** ((tenths * scale) / 10 / distance)));
          expectColor(colorAt(stage({ ...PLAIN, background: 1 }, pane(volume, 0, { scale })).render()), expected, 1.5);
        },
      ),
      { seed: 14, numRuns: 30 },
    );
  });

  test("bends by Snell's law, blue more than red", () => {
    const slab = (material) =>
      stage(PLAIN, wall, pane({ ...CLEAR, thickness: 1, ...material }, 0, { rotation: [0, 40, 0] })).render();
    const shiftAt = (ior) => Math.sin((40 * Math.PI) / 180 - Math.asin(Math.sin((40 * Math.PI) / 180) / ior));
    expect(edgeOf(slab({ thickness: 0 }))).toBeCloseTo(0, 2);
    expect(edgeOf(slab({}))).toBeCloseTo(shiftAt(1.5), 1.7);
    const split = slab({ dispersion: 16 });
    expect([0, 1, 2].map((channel) => edgeOf(split, channel))).toEqual(
      [1.3, 1.5, 1.7].map((ior) => expect.closeTo(shiftAt(ior), 1.7)),
    );
  });

  test('blurs more as it gets rougher, unless its index is 1', () => {
    const spill = (material) => lightAt(stage(PLAIN, wall, pane({ ...CLEAR, ...material })).render(), 0.2)[0];
    expect(spill({ roughness: 0.1 })).toBe(0);
    expect(spill({ roughness: 0.5 })).toBeGreaterThan(0.05);
    expect(spill({ roughness: 0.7 })).toBeGreaterThan(spill({ roughness: 0.5 }));
    expect(spill({ roughness: 0.7, ior: 1 })).toBe(0);
  });

  test('that refracts shows blended faces behind it, and lies under those in front', () => {
    const veil = (z) => ({
      mesh: square(1, z),
      material: { shading: 'unlit', diffuse: 1, opacity: 0.5, blend: 'alpha' },
    });
    const red = pane({ ...CLEAR, diffuse: 'red', thickness: 0.1 });
    expectColor(colorAt(stage(PLAIN, red, veil(-1)).render()), [toByte(0.5), 0, 0]);
    expect(colorAt(stage(PLAIN, red, veil(1)).render())[1]).toBeGreaterThan(180);
  });

  test.each([{}, { thickness: 0.1 }])(
    'with %o leaves classic pixels beside it as they were, and a clear background clear',
    (volume) => {
      const smoke = {
        mesh: square(),
        material: { shading: 'unlit', diffuse: '#38c', opacity: 0.3, blend: 'alpha' },
        transform: { position: [-1, 0, 0] },
      };
      const glass = pane({ transmission: 1, roughness: 0, ...volume }, 0, { position: [1, 0, 0] });
      const draw = (...entities) =>
        stage({ background: 'transparent', environment: 0 }, wall, smoke, ...entities).render();
      const before = colorAt(draw(), -0.5);
      expect(colorAt(draw(glass), -0.5)).toEqual(before);
      expectColor(colorAt(draw(glass), 0.5), [0, 0, 0, 0.04 * 255]);
    },
  );
});

test('a floor for shadows shows them alone, over a colour or over nothing', () => {
  const scene = [
    pane({ shadowOnly: true, opacity: 0.8 }),
    unlit(1, [2.5, 0, 2]),
    lightFrom([1, 0, 1], { shadow: true }),
  ];
  const over = (background) =>
    [-0.5, 0.5].map((x) => colorAt(stage({ background }, ...scene, lightFrom([0, 0, 1])).render(), x));
  expect(over('transparent')).toEqual([
    [0, 0, 0, 0],
    [0, 0, 0, 204],
  ]);
  const [open, shaded] = over('#ff8040');
  expect(open).toEqual([255, 128, 64, 255]);
  expectColor(
    shaded,
    [1, 128 / 255, 64 / 255].map((value) => toByte(0.2 * toLinear(value))),
  );
});

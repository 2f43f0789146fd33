import fc from 'fast-check';
import { sphere } from 'frusta';
import { expect, test } from 'vitest';
import { colorAt, display, expectColor, lightFrom, square, stageFor, texels, toLinear } from './support.ts';

const stage = await stageFor(32);

const visibilityOf = (a2, nl, nv) =>
  0.5 / (nl * Math.sqrt(a2 + (1 - a2) * nv ** 2) + nv * Math.sqrt(a2 + (1 - a2) * nl ** 2));

/** The share of even light that white GGX facets send to a viewer in one bounce, summed over the facets' normals. */
function oneBounce(a2, nv, steps = 48) {
  let sum = 0;
  for (let i = 0; i < steps * steps; i++) {
    const [share, turn] = [(Math.floor(i / steps) + 0.5) / steps, (Math.PI * ((i % steps) + 0.5)) / steps];
    const nh = Math.sqrt((1 - share) / (1 + (a2 - 1) * share));
    const vh = nv * nh + Math.sqrt((1 - nv ** 2) * (1 - nh ** 2)) * Math.cos(turn);
    const nl = 2 * vh * nh - nv;
    if (nl > 0) sum += (4 * nl * vh * visibilityOf(a2, nl, nv)) / nh;
  }
  return sum / steps ** 2;
}

/** How much brighter a highlight of this reflectance is for the further bounces. */
const bounced = (reflectance, roughness, nv) => 1 + reflectance * (1 / oneBounce(roughness ** 4, nv) - 1);

/** glTF's BRDF with those bounces, times π and the light's cosine, for a viewer and a light at these angles from the normal, in one plane. */
function reflected({ diffuse, metallic, roughness, ior = 1.5 }, viewAngle, lightAngle) {
  const cos = (degrees) => Math.cos((degrees * Math.PI) / 180);
  const [nv, nl] = [cos(viewAngle), cos(lightAngle)];
  const [nh, vh] = [cos((viewAngle + lightAngle) / 2), cos((viewAngle - lightAngle) / 2)];
  const a2 = roughness ** 4;
  const distribution = a2 / (Math.PI * (nh ** 2 * (a2 - 1) + 1) ** 2);
  const visibility = visibilityOf(a2, nl, nv);
  const fresnel = (atNormal) => atNormal + (1 - atNormal) * (1 - vh) ** 5;
  const nonMetalFresnel = fresnel(((ior - 1) / (ior + 1)) ** 2);
  return diffuse.map(toLinear).map((base) => {
    const highlight = (atNormal) =>
      Math.PI * fresnel(atNormal) * distribution * visibility * bounced(atNormal, roughness, nv);
    const nonMetal = (1 - nonMetalFresnel) * base + highlight(((ior - 1) / (ior + 1)) ** 2);
    return nl * ((1 - metallic) * nonMetal + metallic * highlight(base));
  });
}

function shade(material, transform = {}, light = lightFrom([0, 0, 1]), settings = {}) {
  const surface = { mesh: square(), material: { shading: 'pbr', ...material }, transform };
  return colorAt(stage({ environment: 0, ...settings }, surface, light).render());
}

test("a light is reflected as glTF's formulas say", () => {
  const share = (least) => fc.integer({ min: least, max: 100 }).map((percent) => percent / 100);
  const angle = fc.integer({ min: -75, max: 75 });
  const material = fc.record({
    diffuse: fc.tuple(share(0), share(0), share(0)),
    metallic: share(0),
    roughness: share(15),
    ior: fc.constantFrom(1, 1.33, 1.5, 2.42),
  });
  fc.assert(
    fc.property(material, angle, angle, (surface, viewAngle, lightAngle) => {
      const light = { light: {}, transform: { rotation: [0, lightAngle - viewAngle, 0] } };
      const actual = shade(surface, { rotation: [0, -viewAngle, 0] }, light);
      expectColor(actual, display(reflected(surface, viewAngle, lightAngle)), 2.5);
    }),
    { seed: 3, numRuns: 150 },
  );
});

test.each([0.02, 0.3, 0.9, 2, 30])('emission of strength %d follows the tone curve, as exposure does', (strength) => {
  const emission = [1, 0.6, 0.3];
  const expected = display(emission.map((value) => strength * toLinear(value)));
  expectColor(shade({ emission, emissionStrength: strength }, {}, {} as never), expected);
  expectColor(shade({ emission }, {}, {} as never, { exposure: strength }), expected);
});

test("a spot's rim and a light's range fade as glTF's lights do", () => {
  const chalk = { diffuse: 0.8, metallic: 0, roughness: 1 };
  const expectShare = (light, rotation, share) => {
    const lit = (fields) => shade(chalk, {}, { light: fields, transform: { position: [0, 0, 50], rotation } });
    expectColor(lit(light), lit({ type: 'point', intensity: share }), 1);
  };
  const cos = (degrees) => Math.cos((degrees * Math.PI) / 180);
  for (const angle of [5, 20, 30, 45]) {
    const share = Math.min(Math.max((cos(angle) - cos(40)) / (cos(10) - cos(40)), 0), 1);
    expectShare({ type: 'spot', innerCutoff: 10, cutoff: 40 }, [0, angle, 0], share ** 2);
  }
  for (const range of [40, 55, 70, 500])
    expectShare({ type: 'point', range }, [0, 0, 0], Math.max(1 - (50 / range) ** 4, 0) ** 2);
});

test('maps multiply their factors: colours in sRGB, and the rest as they are', () => {
  const mapped = { diffuse: 1, metallic: 1, roughness: 1, metalRoughnessMap: texels([0, 153, 102, 255]) };
  const expected = display(reflected({ diffuse: [0.8, 0.4, 0.2], metallic: 0.4, roughness: 0.6 }, 0, 0));
  expectColor(shade({ ...mapped, texture: texels([204, 102, 51, 255]) }), expected);
  const glowing = shade({ emission: 1, emissionMap: texels([204, 102, 51, 255]) }, {}, {} as never);
  expectColor(glowing, display([0.8, 0.4, 0.2].map(toLinear)));
});

/** Bell curves that fit the eye's X, Y and Z over the wave number: the channel, area, mean and variance of each. */
const RESPONSE = [
  [0, 0.8466, 1.681e6, 4.3278e9],
  [0, 0.1539, 2.2399e6, 4.5282e9],
  [1, 1, 1.7953e6, 9.3046e9],
  [2, 1, 2.2084e6, 6.6121e9],
];
const XYZ_TO_RGB = [
  [3.2405, -1.5371, -0.4985],
  [-0.9693, 1.876, 0.0416],
  [0.0556, -0.204, 1.0572],
];

/** Airy's closed form for a film on a non-metal, integrated over the spectrum step by step. */
function filmColor({ ior, filmIor }, nanometres, degrees) {
  const outer = Math.cos((degrees * Math.PI) / 180);
  const inner = Math.sqrt(1 - (1 - outer ** 2) / filmIor ** 2);
  const amplitude = (from, to, cosine) => {
    const headOn = ((from - to) / (from + to)) ** 2;
    return Math.sign(from - to) * Math.sqrt(headOn + (1 - headOn) * (1 - cosine) ** 5);
  };
  const [top, bottom] = [amplitude(1, filmIor, outer), amplitude(filmIor, ior, inner)];
  const mean = (top ** 2 + bottom ** 2 - 2 * (top * bottom) ** 2) / (1 - (top * bottom) ** 2);
  const xyz = [0, 0, 0];
  for (const [channel, area, center, variance] of RESPONSE) {
    for (let deviation = -5; deviation <= 5; deviation += 0.1) {
      const waves = (center + deviation * Math.sqrt(2 * variance)) * 2e-9 * filmIor * nanometres * inner;
      const beat = 2 * top * bottom * Math.cos(2 * Math.PI * waves);
      const reflectance = (top ** 2 + bottom ** 2 + beat) / (1 + (top * bottom) ** 2 + beat);
      xyz[channel] += (0.1 * area * (reflectance - mean) * Math.exp(-(deviation ** 2) / 2)) / Math.sqrt(2 * Math.PI);
    }
  }
  return XYZ_TO_RGB.map((row) => Math.max(mean + row[0] * xyz[0] + row[1] * xyz[1] + row[2] * xyz[2], 0));
}

test("a thin film reflects as Airy's formula says", () => {
  const indices = fc.record({ ior: fc.constantFrom(1, 1.5, 2), filmIor: fc.constantFrom(1.2, 1.33, 1.8) });
  fc.assert(
    fc.property(
      indices,
      fc.integer({ min: 20, max: 1200 }),
      fc.integer({ min: 0, max: 60 }),
      (film, thickness, angle) => {
        const material = { ...film, diffuse: 0, roughness: 0.6, iridescence: 1, filmThickness: [0, thickness] };
        const actual = shade(material, { rotation: [0, -angle, 0] });
        const [mirror] = reflected({ diffuse: [1], metallic: 1, roughness: 0.6 }, angle, angle);
        const [bare, white] = [((film.ior - 1) / (film.ior + 1)) ** 2, 1].map((share) =>
          bounced(share, 0.6, Math.cos((angle * Math.PI) / 180)),
        );
        expectColor(
          actual,
          display(filmColor(film, thickness, angle).map((share) => (share * mirror * bare) / white)),
          1.5,
        );
      },
    ),
    { seed: 3, numRuns: 150 },
  );
});

test("a film's map spans its thicknesses, and a film of none changes nothing", () => {
  const coated = (film) => shade({ diffuse: 0.6, metallic: 1, roughness: 0.8, iridescence: 1, ...film });
  const mapped = coated({ filmThickness: [200, 700], filmThicknessMap: texels([0, 51, 0, 255]) });
  expectColor(mapped, coated({ filmThickness: [0, 300] }));
  expect(mapped).not.toEqual(coated({ filmThickness: [0, 700] }));
  expect(coated({ filmThickness: [0, 0] })).toEqual(coated({ iridescence: 0 }));
});

test('glass passes what it does not mirror, and keeps its highlights', () => {
  const glass = { diffuse: 1, transmission: 1, roughness: 0.1 };
  const inDark = (material) => shade({ ...glass, ...material }, {}, {} as never, { background: 1 });
  expectColor(inDark({}), display([0.96]));
  expectColor(inDark({ alphaTest: 0.5 }), display([0.96]));
  expectColor(inDark({ transmissionMap: texels([102, 0, 0, 255]) }), display([0.4 * 0.96]));
  expectColor(inDark({ metallic: 1 }), [0, 0, 0]);
  const highlight = display(reflected({ diffuse: [0, 0, 0], metallic: 0, roughness: 0.4 }, 0, 0));
  expectColor(shade({ ...glass, roughness: 0.4 }, {}, undefined, { background: 0 }), highlight, 1.5);
});

test('occlusion dims the environment and not the lights', () => {
  const occluded = shade({ occlusionMap: texels([0, 255, 255, 255]) }, {}, undefined, { environment: 1 });
  expect(occluded).toEqual(shade({}));
});

// The map leans the normal 30° towards +u or +v. The last column is where that leaves it in the world.
test.each([
  ['u', 'as it is', {}, [1, 0]],
  ['v', 'as it is', {}, [0, 1]],
  ['u', 'turned', { rotation: [0, 0, 90] }, [0, 1]],
  ['u', 'mirrored', { scale: [-1, 1, 1] }, [-1, 0]],
  ['v', 'mirrored', { scale: [-1, 1, 1] }, [0, 1]],
  ['u', 'from behind', { rotation: [0, 180, 0] }, [1, 0]],
  ['v', 'from behind', { rotation: [0, 180, 0] }, [0, -1]],
  ['v', 'mirrored and from behind', { scale: [1, 1, -1] }, [0, -1]],
])('a normal map along %s, %s', (axis, _, transform, [x, y]) => {
  const material = { diffuse: [0.7, 0.7, 0.7], metallic: 0, roughness: 1 };
  const normalMap = texels(axis === 'u' ? [191, 128, 238, 255] : [128, 191, 238, 255]);
  const actual = shade({ ...material, normalMap, cull: 'none' }, transform, lightFrom([x, y, 1]));
  expectColor(actual, display(reflected(material, -30, 15)), 2);
});

test('polished metal mirrors a bright sky over a dark floor, and rough metal is as bright as chalk', () => {
  const ball = (material) =>
    stage({}, { mesh: sphere({ radius: 1 }), material: { shading: 'pbr', diffuse: 1, ...material } }).render();
  const chrome = ball({ metallic: 1, roughness: 0 });
  expect(colorAt(chrome, 0, 0.15)[0] - colorAt(chrome, 0, -0.08)[0]).toBeGreaterThan(100);
  expectColor(colorAt(ball({ metallic: 1, roughness: 1 })), colorAt(ball({ roughness: 1 })), 4);
});

// The level, as an artist would lay it out: islands and scenery, and empty nodes that mark what the game puts there.
import { type Brep, box, cone, cylinder, seededRandom, sphere, type Vec3 } from 'frusta';
import { facet, mergeBreps, packFaces } from 'frusta/geometry';
import { elementary, vec3 } from 'frusta/math';
import type { Part } from './gltf-file.ts';
import { DARK_WOOD, ROPE, WOOD } from './props.ts';
import { blob, bothSides, chiselled, mix, part } from './shapes.ts';

const { cosDegrees, sinDegrees } = elementary;
const random = seededRandom(11);

/** The middle of each one's top, and its radius, in the order in which they are crossed. */
export const ISLANDS: readonly (readonly [Vec3, number])[] = [
  [[0, 0, 0], 7],
  [[0, 0.8, -12], 3],
  [[5, 1.8, -18.6], 2.8],
  [[3, 1.8, -30], 6.5],
  [[3, 1.8, -53.2], 5.2],
  [[3, 1.8, -75.5], 4.2],
  [[-10.5, 7, -82.5], 5.2],
  [[-9.5, 8, -91.5], 1.9],
  [[-5.2, 9, -95.4], 1.9],
  [[-3, 10, -105], 6],
];
const BRIDGE: readonly [Vec3, Vec3] = [
  [3, 1.8, -36.3],
  [3, 1.8, -48.3],
];

/** Rings from the middle of the turf, over its rim and down to the tip: a share of the radius, a depth and a colour. */
const profileOf = (radius: number): [number, number, string][] => [
  [0, 0, '#8fdc52'],
  [0.5, 0, '#86d64d'],
  [1 - 0.15 / radius, 0, '#6cc644'],
  [1, 0.14, '#4da83c'],
  [1, 0.42, '#a8703f'],
  [0.95, 0.6 + 0.12 * radius, '#c58d55'],
  [0.8, 0.8 + 0.36 * radius, '#9c6a4a'],
  [0.52, 1 + 0.7 * radius, '#7d6a78'],
  [0, 1.2 + 1.1 * radius, ''],
];

function island(radius: number): Brep {
  const sides = Math.round(9 + 1.6 * radius);
  const profile = profileOf(radius);
  const points = profile.flatMap(([share, depth], ring) =>
    Array.from({ length: sides }, (_, side) => {
      const rough = ring > 4 && share > 0 ? 1 : 0;
      const [angle, reach] = [
        (360 * (side + 0.5 + 0.3 * rough * random(-1, 1))) / sides,
        share * radius * (1 - rough * random(0, 0.1)),
      ];
      return [reach * sinDegrees(angle), -depth - rough * random(0, 0.06 * radius), reach * cosDegrees(angle)];
    }),
  );
  const faces = profile.slice(1).flatMap((_, ring) =>
    Array.from({ length: sides }, (_, side) => {
      const [a, b] = [side, (side + 1) % sides].map((each) => ring * sides + each);
      const [lower, upper] = [
        [a, a + sides, b + sides],
        [a, b + sides, b],
      ];
      return (ring === 0 ? [lower] : ring === profile.length - 2 ? [upper] : [lower, upper]).map((corners) => ({
        corners,
        ring,
      }));
    }).flat(),
  );
  const corners = faces.flatMap((face) => face.corners);
  const colors = faces.flatMap(({ ring }) => {
    const color = [...mix(profile[ring][2], ring < 2 ? '#c4e85c' : '#4a3550', random(0, ring < 2 ? 0.2 : 0.16)), 1];
    return [color, color, color].flat();
  });
  const positions = Float32Array.from(corners.flatMap((corner) => points[corner]));
  return facet({
    positions,
    colors: Float32Array.from(colors),
    ...packFaces(faces.map((_, i) => [3 * i, 3 * i + 1, 3 * i + 2])),
  });
}

const puff = (dark: string, light: string, at: Vec3, size: Vec3 | number): Brep =>
  chiselled(sphere({ radius: 1, segments: [7, 5] }), ([, y]) => mix(dark, light, 0.5 + y / 2), {
    at,
    size,
    turn: [0, random(0, 90), 0],
  });
const crown = (dark: string, light: string): Brep =>
  mergeBreps([
    puff(dark, light, [0, 3, 0], 1.3),
    puff(dark, light, [0.9, 2.4, 0.3], 0.85),
    puff(dark, light, [-0.8, 2.5, -0.3], 0.9),
  ]);

const TRUNK = chiselled(cylinder({ radius: 0.3, topRadius: 0.2, height: 2.2, segments: 6 }), DARK_WOOD, {
  at: [0, 1.1, 0],
});
const CROWNS = [
  crown('#2e9447', '#7fdc55'),
  mergeBreps(
    [0, 1, 2].map((tier) =>
      chiselled(cone({ radius: 1.4 - 0.33 * tier, height: 1.6, segments: 7 }), mix('#1f8a58', '#4cc777', tier / 2), {
        at: [0, 2.1 + 0.85 * tier, 0],
      }),
    ),
  ),
  crown('#e8679c', '#ffc6dd'),
];
const BUSH = mergeBreps([
  puff('#2e9447', '#6fd050', [0, 0.25, 0], [0.6, 0.5, 0.6]),
  puff('#2e9447', '#6fd050', [0.55, 0.15, 0.1], 0.38),
]);
const STONE = puff('#7f86a0', '#cdd2e0', [0, 0.1, 0], [0.45, 0.32, 0.38]);
const CLOUD = mergeBreps(
  [
    [0, 0.2, 0, 1],
    [1.1, -0.1, 0.2, 0.75],
    [-1.1, -0.1, 0.1, 0.7],
    [1.9, -0.25, 0, 0.42],
  ].map(([x, y, z, size]) => blob(([, up]) => mix('#cfdcf7', 'white', 0.6 + up), [x, y, z], size)),
);
const CRATE = mergeBreps([
  part(box({ size: 1.1 }), WOOD),
  ...[
    [0, 0, 0],
    [90, 0, 0],
    [0, 0, 90],
  ].flatMap(([x, y, z]) =>
    bothSides((a) =>
      bothSides((b) =>
        part(part(box({ size: [0.16, 1.2, 0.16] }), DARK_WOOD, { at: [0.525 * a, 0, 0.525 * b] }), DARK_WOOD, {
          turn: [x, y, z],
        }),
      ),
    ),
  ),
]);
const POST = mergeBreps([
  chiselled(cylinder({ radius: 0.15, height: 1.3, segments: 6 }), DARK_WOOD, { at: [0, 0.6, 0] }),
  part(cylinder({ radius: 0.18, height: 0.16, segments: 6 }), ROPE, { at: [0, 0.9, 0] }),
]);
const COLUMN = mergeBreps([
  chiselled(cylinder({ radius: 0.42, height: 3.6, segments: 8 }), '#ece4d4', { at: [0, 1.8, 0] }),
  ...[0.15, 3.6].map((y) => part(box({ size: [1.05, 0.3, 1.05] }), '#cfc4b0', { at: [0, y, 0] })),
]);

const around = (center: Vec3, angle: number, reach: number): Vec3 =>
  vec3.addScaled(center, [sinDegrees(angle), 0, cosDegrees(angle)], reach);

/** Flowers and tufts of grass, as one mesh. */
function meadow(radius: number): Brep {
  const plants = Array.from({ length: Math.round(0.9 * radius * radius) + 2 }, (_, i) => {
    const at = around([0, 0, 0], random(0, 360), (radius - 0.5) * Math.sqrt(random()));
    const blade = (lean: number): Brep =>
      part(cone({ radius: 0.05, height: 0.3, segments: 3, caps: false }), '#55b83e', {
        at: vec3.add(at, [-lean / 300, 0.13, 0]),
        turn: [0, 0, lean],
      });
    if (i % 2) return [-25, 0, 25].map(blade);
    return [
      blade(0),
      part(sphere({ radius: 0.1, segments: [5, 2] }), ['white', '#ffe14d', '#ff7fae'][i % 3], {
        at: vec3.add(at, [0, 0.27, 0]),
        size: [1, 0.6, 1],
      }),
    ];
  });
  return mergeBreps(plants.flat());
}

const tree = (at: Vec3, kind: number, name = 'Trunk'): Part => ({
  name,
  mesh: TRUNK,
  at,
  size: random(0.85, 1.15),
  turn: [0, random(0, 360), 0],
  parts: [{ name: 'Crown', mesh: CROWNS[kind % CROWNS.length] }],
});

/** Plants keep to the east and the west, clear of the way. */
function plantsOn([center, radius]: (typeof ISLANDS)[number], place: number): Part[] {
  const spots = (angles: number[]): Vec3[] =>
    angles.map((angle) => around(center, angle + random(-6, 6), radius - random(0.8, 1.1)));
  const trees = radius < 5 ? [] : place === 6 ? [-70, -115] : [-120, -72, 78, 122];
  return [
    { name: 'Meadow', mesh: meadow(radius), at: center },
    ...spots(trees).map((at, i) => tree(at, place + i)),
    ...spots(radius < 4 ? [] : [-42, 100]).map(
      (at): Part => ({ name: 'Bush', mesh: BUSH, at, turn: [0, random(0, 360), 0] }),
    ),
    ...spots(radius < 2 ? [] : [-97, 48]).map(
      (at): Part => ({ name: 'Stone', mesh: STONE, at, size: random(0.6, 1.2) }),
    ),
  ];
}

const ISLET = island(3);

function distance(): Part[] {
  return Array.from({ length: 22 }, (_, i): Part[] => {
    const [side, z, size] = [i % 2 ? 1 : -1, 20 - 8 * i, random(2.5, 5)];
    const cloud: Part = {
      name: 'Cloud',
      mesh: CLOUD,
      at: [side * random(4, 45), random(-20, -11), z],
      size: [size, 0.6 * size, size],
    };
    const at: Vec3 = [-side * random(24, 44), random(-5, 7) - z / 14, z];
    return i % 3
      ? [cloud, { name: 'Islet', mesh: ISLET, at, size: random(0.7, 1.4), parts: [tree([0.5, 0, 0], i, 'Stem')] }]
      : [cloud];
  }).flat();
}

const path = (name: string, from: Vec3, to: Vec3): Part => ({
  name,
  at: from,
  parts: [{ name: 'End', at: vec3.subtract(to, from) }],
});

/** In a row, or with a `rise` along a jump. */
const coins = (from: Vec3, to: Vec3, count: number, rise = 0): Part[] =>
  Array.from({ length: count }, (_, i) => {
    const share = count > 1 ? i / (count - 1) : 0;
    const at = vec3.add(vec3.lerp(from, to, share), [0, 0.8 + 4 * rise * share * (1 - share), 0]);
    return { name: 'Coin', at };
  });

const MARKERS: Part[] = [
  { name: 'Start', at: [0, 0.05, 2] },
  ...coins([0, 0, -1.5], [0, 0, -4.5], 3),
  ...coins([0, 1.2, -7], [0, 1.2, -11], 3, 1),
  ...coins([1.8, 1.8, -14.4], [4.6, 2, -18], 3, 1),
  ...coins([3.4, 2.4, -1.2], [3.4, 2.4, -1.2], 1),
  ...coins([3, 1.5, -38.5], [3, 1.5, -46], 5, -0.3),
  ...coins([3, 1.8, -62.5], [3, 1.8, -67], 3),
  ...coins([-3.3, 3.6, -78.5], [-3.3, 6.4, -78.5], 3),
  ...coins([-9.5, 8, -91.5], [-5.2, 9, -95.4], 3, 1.8),
  ...coins([0, 1.8, -25.6], [0.2, 1.8, -34], 2),
  ...coins([-12.5, 7, -82], [-12, 7, -79.5], 2),
  path('Beetle', [0, 1.85, -27.5], [6, 1.85, -27.5]),
  path('Beetle', [6.5, 1.85, -31.5], [-0.5, 1.85, -31.5]),
  path('Beetle', [0.5, 1.85, -53], [5.5, 1.85, -53]),
  path('Beetle', [-12.5, 7.05, -84.5], [-7.5, 7.05, -84.5]),
  path('Bridge', ...BRIDGE),
  path('Lift', [3, 1.8, -60.6], [3, 1.8, -69.1]),
  path('Lift', [-3.3, 1.8, -78.5], [-3.3, 7, -78.5]),
  { name: 'Checkpoint', at: [5, 1.8, -34.6] },
  { name: 'Checkpoint', at: [4.6, 1.8, -75] },
  { name: 'Goal', at: [-3, 10, -106] },
];

const [goal] = ISLANDS[ISLANDS.length - 1];

export const LEVEL: Part[] = [
  ...ISLANDS.map(([at, radius]): Part => ({ name: 'Island', mesh: island(radius), at })),
  ...[
    [3.4, 0.6, -1.2],
    [3.4, 1.8, -1.2],
    [3.2, 0.6, 0.1],
  ].map(([x, y, z], i): Part => ({ name: 'Crate', mesh: CRATE, at: [x, y, z], turn: [0, 9 * i, 0] })),
  ...[-150, -110, 110, 150].map(
    (angle): Part => ({ name: 'Column', mesh: COLUMN, at: around(vec3.add(goal, [0, 0, -1]), angle, 3.2) }),
  ),
  { name: 'Lintel', mesh: part(box({ size: [4.6, 0.5, 1.1] }), '#ece4d4'), at: vec3.add(goal, [0, 4, -3.77]) },
  {
    name: 'Scenery',
    parts: [
      ...ISLANDS.flatMap(plantsOn),
      ...BRIDGE.flatMap((end, i) =>
        bothSides((side): Part => ({ name: 'Post', mesh: POST, at: vec3.add(end, [1.12 * side, 0, i ? -0.1 : 0.1]) })),
      ),
    ],
  },
  { name: 'Distance', parts: distance() },
  { name: 'Markers', parts: MARKERS },
];

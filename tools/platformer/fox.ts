// The hero: one skinned mesh, 1.5 high, that faces +Z.
import { type Brep, cone, torus, type Vec3 } from 'frusta';
import { mergeBreps } from 'frusta/geometry';
import { elementary } from 'frusta/math';
import type { Clip, Part } from './gltf-file.ts';
import { blob, bothSides, mix, type Place, part, pointsOf } from './shapes.ts';

const { clamp, cosDegrees, sinDegrees } = elementary;
const [FUR, CREAM, DARK, COAT, SCARF] = ['#ff8a2b', '#fff3dd', '#3a2420', '#2f7fe0', '#ffd23c'];

const named = (name: string, side: number): string => `${name}.${side > 0 ? 'L' : 'R'}`;

const SKELETON: Part = {
  name: 'Hips',
  at: [0, 0.5, 0],
  parts: [
    {
      name: 'Spine',
      at: [0, 0.1, 0],
      parts: [
        { name: 'Head', at: [0, 0.35, 0] },
        ...bothSides((side): Part => ({ name: named('Arm', side), at: [0.25 * side, 0.26, 0] })),
      ],
    },
    { name: 'Tail', at: [0, 0.02, -0.18], parts: [{ name: 'Tip', at: [0, 0.08, -0.3] }] },
    ...bothSides(
      (side): Part => ({
        name: named('Leg', side),
        at: [0.12 * side, -0.03, 0],
        parts: [{ name: named('Shin', side), at: [0, -0.22, 0] }],
      }),
    ),
  ],
};

type Binding = (point: Vec3) => Record<string, number>;

const rigid =
  (joint: string): Binding =>
  () => ({ [joint]: 1 });

/** Passes from one joint to the next as a coordinate goes between two values. */
const bending =
  (first: string, second: string, axis: number, from: number, to: number): Binding =>
  (point) => {
    const share = clamp((point[axis] - from) / (to - from), 0, 1);
    return share === 0 || share === 1 ? { [share ? second : first]: 1 } : { [first]: 1 - share, [second]: share };
  };

const ear = (side: number): Brep =>
  part(cone({ radius: 0.13, height: 0.32, segments: 7 }), ([, y]) => (y > 0 ? DARK : FUR), {
    at: [0.2 * side, 1.53, -0.02],
    turn: [0, 0, -18 * side],
    size: [1, 1, 0.6],
  });

const HEAD = [
  blob(([, y, z]) => mix(FUR, CREAM, 4 * (0.3 * z - y - 0.15)), [0, 1.2, 0], [0.33, 0.28, 0.29], 16),
  blob(CREAM, [0, 1.12, 0.27], [0.12, 0.09, 0.15]),
  blob(DARK, [0, 1.16, 0.41], [0.045, 0.035, 0.035], 6),
  ...bothSides((side) => [
    ear(side),
    blob(DARK, [0.135 * side, 1.26, 0.245], [0.04, 0.06, 0.03], 8),
    blob('white', [0.145 * side, 1.285, 0.27], 0.014, 5),
    blob(CREAM, [0.29 * side, 1.11, 0.04], [0.11, 0.06, 0.09], 6, [0, 0, -20 * side]),
  ]),
];

const PIECES: (readonly [Brep, Binding])[] = [
  [mergeBreps(HEAD), rigid('Head')],
  [blob(COAT, [0, 0.68, 0], [0.24, 0.3, 0.2], 12), bending('Hips', 'Spine', 1, 0.5, 0.8)],
  [part(torus({ radius: 0.16, tubeRadius: 0.06, segments: [12, 6] }), SCARF, { at: [0, 0.93, 0] }), rigid('Spine')],
  [blob(SCARF, [0.08, 0.82, -0.23], [0.06, 0.14, 0.03], 6, [25, 0, 12]), rigid('Spine')],
  [
    blob(([, y]) => (y > 0.45 ? CREAM : FUR), [0, 0.62, -0.5], [0.15, 0.36, 0.15], 12, [-72, 0, 0]),
    bending('Tail', 'Tip', 2, -0.3, -0.65),
  ],
  ...[-1, 1].flatMap((side): (readonly [Brep, Binding])[] => [
    [blob(COAT, [0.28 * side, 0.73, 0], [0.075, 0.18, 0.075], 8, [0, 0, 12 * side]), rigid(named('Arm', side))],
    [blob(CREAM, [0.315 * side, 0.55, 0], 0.075, 8), rigid(named('Arm', side))],
    [
      blob(FUR, [0.12 * side, 0.3, 0], [0.085, 0.25, 0.085]),
      bending(named('Leg', side), named('Shin', side), 1, 0.33, 0.17),
    ],
    [blob(DARK, [0.12 * side, 0.07, 0.045], [0.09, 0.075, 0.15], 8), rigid(named('Shin', side))],
  ]),
];

export const FOX: Part[] = [
  SKELETON,
  {
    name: 'Fox',
    mesh: mergeBreps(PIECES.map(([mesh]) => mesh)),
    weights: PIECES.flatMap(([mesh, bind]) => pointsOf(mesh).map(bind)),
  },
];

/** Degrees, but for `lift` and `squash`. A limb's are a function of its side, and swing it forwards. */
interface Stance {
  lift?: number;
  squash?: number;
  lean?: number;
  twist?: number;
  tail?: readonly [up: number, aside: number];
  spread?: number;
  arm?(side: number): number;
  leg?(side: number): number;
  knee?(side: number): number;
}

function posed({
  lift = 0,
  squash = 0,
  lean = 0,
  twist = 0,
  tail = [0, 0],
  spread = 0,
  arm,
  leg,
  knee,
}: Stance): Record<string, Place> {
  const limbs = [-1, 1].flatMap((side): [string, Place][] => [
    [named('Arm', side), { turn: [-(arm?.(side) ?? 0), 0, spread * side] }],
    [named('Leg', side), { turn: [-(leg?.(side) ?? 0), 0, 0] }],
    [named('Shin', side), { turn: [knee?.(side) ?? 0, 0, 0] }],
  ]);
  return {
    Hips: { at: [0, lift, 0], size: [1 + squash / 2, 1 - squash, 1 + squash / 2] },
    Spine: { turn: [lean, twist, 0] },
    Head: { turn: [-0.7 * lean, -0.7 * twist, 0] },
    Tail: { turn: [...tail, 0] },
    Tip: { turn: [...tail, 0] },
    ...Object.fromEntries(limbs),
  };
}

/** `stance` is given the phase as an angle. */
const clip = (seconds: number, stance: (angle: number) => Stance): Clip => ({
  seconds,
  pose: (phase) => posed(stance(360 * phase)),
});

const gait = (seconds: number, stride: number, lean: number): Clip =>
  clip(seconds, (angle) => ({
    lift: (stride / 1500) * (0.5 - cosDegrees(2 * angle)),
    lean,
    twist: (stride / 6) * sinDegrees(angle),
    tail: [6 * cosDegrees(2 * angle), (stride / 4) * cosDegrees(angle)],
    spread: stride / 4,
    arm: (side) => -stride * side * sinDegrees(angle),
    leg: (side) => stride * side * sinDegrees(angle),
    knee: (side) => 0.7 * stride * (1 + side * cosDegrees(angle + 30)),
  }));

export const FOX_CLIPS: Record<string, Clip> = {
  Stand: clip(2.2, (angle) => ({
    squash: 0.015 * sinDegrees(2 * angle),
    tail: [12, 18 * sinDegrees(angle)],
    spread: 6,
  })),
  Walk: gait(0.6, 30, 5),
  Run: gait(0.42, 62, 18),
  Jump: clip(0.35, (angle) => ({
    squash: -0.08 * (1 + cosDegrees(angle / 2)),
    tail: [-18, 0],
    spread: 18,
    arm: (side) => (side > 0 ? -45 : 140),
    leg: (side) => (side > 0 ? 65 : -20),
    knee: (side) => (side > 0 ? 85 : 20),
  })),
  Fall: clip(0.5, (angle) => ({
    lean: 8,
    tail: [28, 0],
    spread: 105 + 14 * sinDegrees(angle),
    leg: (side) => 12 + 16 * side * sinDegrees(angle),
    knee: () => 30,
  })),
  Land: clip(0.2, (angle) => {
    const depth = sinDegrees(50 + (130 * angle) / 360);
    return {
      lift: -0.17 * depth,
      squash: 0.16 * depth,
      lean: 22 * depth,
      spread: 45 * depth,
      leg: () => 42 * depth,
      knee: () => 84 * depth,
    };
  }),
  Cheer: clip(0.6, (angle) => ({
    lift: 0.35 * sinDegrees(angle / 2),
    tail: [20, 25 * sinDegrees(angle)],
    spread: 130 + 20 * sinDegrees(angle / 2),
    knee: () => 50 * sinDegrees(angle / 2),
  })),
};

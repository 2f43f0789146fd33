// What the game spawns many of, or moves.
import { box, cone, cylinder, torus } from 'frusta';
import { extrude, mergeBreps } from 'frusta/geometry';
import { elementary } from 'frusta/math';
import type { Clip, Part } from './gltf-file.ts';
import { blob, bothSides, chiselled, mix, part } from './shapes.ts';

const { cosDegrees, sinDegrees } = elementary;
export const [WOOD, DARK_WOOD, ROPE] = ['#d9a05b', '#8f5a32', '#f0dcae'];

const star = Array.from({ length: 10 }, (_, i) =>
  [sinDegrees, cosDegrees].map((of) => (i % 2 ? 0.1 : 0.23) * of(36 * i)),
);

export const COIN: Part[] = [
  {
    name: 'Coin',
    mesh: mergeBreps([
      part(cylinder({ radius: 0.34, height: 0.07, segments: 14 }), '#ffb300', { turn: [90, 0, 0] }),
      part(torus({ radius: 0.34, tubeRadius: 0.06, segments: [14, 5] }), '#ffd83a', { turn: [90, 0, 0] }),
      chiselled(extrude([star.map(([x, y]) => [x, y])], 0.13), '#fff3a0'),
    ]),
  },
];

const feet = (first: number): Part['mesh'] =>
  mergeBreps(
    [-1, 0, 1].map((row) => blob('#2b2140', [0.46 * first * (row ? 1 : -1), 0.08, 0.3 * row], [0.15, 0.09, 0.1], 6)),
  );

export const BEETLE: Part[] = [
  {
    name: 'Shell',
    mesh: mergeBreps([
      blob(([, y]) => mix('#a3123f', '#ff4d5e', y + 0.3), [0, 0.4, -0.05], [0.52, 0.38, 0.58], 14),
      blob('#2b2140', [0, 0.36, 0.5], [0.3, 0.25, 0.24]),
      part(cone({ radius: 0.07, height: 0.34, segments: 6 }), '#fff3dd', { at: [0, 0.66, 0.66], turn: [25, 0, 0] }),
      ...bothSides((side) => [
        blob('white', [0.14 * side, 0.43, 0.68], 0.09, 8),
        blob('black', [0.135 * side, 0.43, 0.755], 0.04, 5),
        blob('#2b2140', [0.24 * side, 0.7, 0.12], [0.12, 0.035, 0.12], 7, [14, 0, -24 * side]),
        blob('#2b2140', [0.27 * side, 0.655, -0.3], [0.11, 0.035, 0.11], 7, [-22, 0, -28 * side]),
      ]),
    ]),
  },
  { name: 'Feet.L', mesh: feet(1) },
  { name: 'Feet.R', mesh: feet(-1) },
];

export const BEETLE_CLIPS: Record<string, Clip> = {
  Walk: {
    seconds: 0.4,
    pose(phase) {
      const [swing, lift] = [0.1 * sinDegrees(360 * phase), 0.08 * cosDegrees(360 * phase)];
      return {
        Shell: { turn: [0, 0, 40 * swing] },
        'Feet.L': { at: [0, Math.max(lift, 0), swing] },
        'Feet.R': { at: [0, Math.max(-lift, 0), -swing] },
      };
    },
  },
};

/** Its deck's top is at the origin. */
export const LIFT: Part[] = [
  {
    name: 'Deck',
    mesh: chiselled(cylinder({ radius: 1.8, height: 0.36, segments: 16 }), ([, y]) => (y > 0 ? WOOD : DARK_WOOD), {
      at: [0, -0.18, 0],
    }),
  },
  {
    name: 'Trim',
    mesh: mergeBreps([
      part(torus({ radius: 1.78, tubeRadius: 0.11, segments: [16, 5] }), '#2f7fe0', { at: [0, -0.07, 0] }),
      ...[-1.1, -0.37, 0.37, 1.1].map((x) =>
        part(box({ size: [0.04, 0.02, 2 * Math.sqrt(3 - x * x)] }), DARK_WOOD, { at: [x, 0, 0] }),
      ),
      chiselled(cone({ radius: 1.1, height: 0.8, segments: 8 }), '#55617d', { at: [0, -0.76, 0], turn: [180, 0, 0] }),
    ]),
  },
  {
    name: 'Rotor',
    at: [0, -1.2, 0],
    mesh: mergeBreps([0, 90].map((angle) => blob('#fff3dd', [0, 0, 0], [2.1, 0.04, 0.22], 8, [0, angle, 0]))),
  },
];

export const LIFT_CLIPS: Record<string, Clip> = {
  Hover: { seconds: 0.7, pose: (phase) => ({ Rotor: { turn: [0, 360 * phase, 0] } }) },
};

/** One unit of a bridge that runs along Z, with its share of the ropes. */
export const PLANK: Part[] = [
  {
    name: 'Board',
    mesh: part(box({ size: [2.4, 0.12, 0.86] }), ([, y]) => (y > 0 ? WOOD : DARK_WOOD), { at: [0, -0.06, 0] }),
  },
  {
    name: 'Ropes',
    mesh: mergeBreps(
      bothSides((side) => [
        ...[0.02, 0.9].map((y) =>
          part(cylinder({ radius: 0.04, height: 1.08, segments: 5 }), ROPE, {
            at: [1.12 * side, y, 0],
            turn: [90, 0, 0],
          }),
        ),
        part(cylinder({ radius: 0.022, height: 0.9, segments: 4 }), ROPE, { at: [1.12 * side, 0.45, 0] }),
      ]),
    ),
  },
];

export const FLAG: Part[] = [
  {
    name: 'Pole',
    mesh: mergeBreps([
      chiselled(cylinder({ radius: 0.45, topRadius: 0.32, height: 0.22, segments: 8 }), '#b9bfd0', {
        at: [0, 0.11, 0],
      }),
      part(cylinder({ radius: 0.05, height: 2.6, segments: 6 }), '#fff3dd', { at: [0, 1.3, 0] }),
      blob('#ffd23c', [0, 2.68, 0], 0.12, 8),
    ]),
  },
  {
    name: 'Cloth',
    at: [0, 2.15, 0],
    mesh: chiselled(
      extrude(
        [
          [
            [0, -0.36],
            [1.15, -0.3],
            [0.85, 0],
            [1.15, 0.3],
            [0, 0.36],
          ],
        ],
        0.04,
      ),
      'white',
    ),
  },
];

export const FLAG_CLIPS: Record<string, Clip> = {
  Wave: {
    seconds: 1.3,
    pose: (phase) => ({ Cloth: { turn: [5 * cosDegrees(360 * phase), 18 * sinDegrees(360 * phase), 0] } }),
  },
};

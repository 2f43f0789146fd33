import type { Brep, Engine } from 'frusta';
import { fromPolar, type Random, toRgb, type Vec2, vec3 } from 'frusta/math';
import { gradient, Mason } from '../parts/mason.ts';
import { onGround, TOWN_RADIUS, woodedness } from './land.ts';
import { PAINTED } from './materials.ts';

const ATTEMPTS = 5200;

const FIR: Vec2[] = [
  [0.27, 0.06],
  [0.1, 0.55],
  [0.18, 0.5],
  [0, 1.2],
];
const OAK: Vec2[] = [
  [0.04, 0.16],
  [0.34, 0.32],
  [0.36, 0.56],
  [0.22, 0.8],
  [0, 0.88],
];
const POPLAR: Vec2[] = [
  [0.08, 0.05],
  [0.17, 0.45],
  [0, 1.4],
];

function treeMesh(crown: readonly Vec2[], color: string): Brep {
  const mason = new Mason();
  const leaf = toRgb(color);
  mason.lathe(
    [
      [0.05, -0.1],
      [0, 0.6],
    ],
    3,
    toRgb('#5d4030'),
  );
  mason.lathe(crown, crown === OAK ? 6 : 5, gradient(vec3.scale(leaf, 0.62), 0.1, leaf, 0.8));
  return mason.finish();
}

/** Woods, lone trees in the fields, and a belt around the town. */
export function plantTrees(engine: Engine, random: Random): void {
  const firs = ['#3d7d4e', '#2f6b4b'].map((color) => treeMesh(FIR, color));
  const broadleaves = [
    ...['#7db548', '#5c9e44', '#a5c24c', '#69a845', '#e8a63c'].map((color) => treeMesh(OAK, color)),
    treeMesh(POPLAR, '#4f8f45'),
  ];
  for (let attempt = 0; attempt < ATTEMPTS; attempt++) {
    const radius = random(TOWN_RADIUS + 5, 720);
    const [x, , z] = fromPolar(radius, random(0, 360), 0);
    if (random() > woodedness(x, z) * 0.7 + (radius < TOWN_RADIUS + 24 ? 0.8 : 0.05)) continue;
    const position = onGround(x, z);
    if (position[1] < 1.8 || position[1] > 130) continue;
    const kinds = random(150, 600) < radius ? firs : broadleaves;
    const size = random(6.5, 11) * (1 + radius / 600);
    const transform = { position, scale: size, rotation: [0, random(0, 360), 0] } as const;
    engine.spawn({ mesh: kinds[Math.floor(random(0, kinds.length))], material: PAINTED, transform });
  }
}

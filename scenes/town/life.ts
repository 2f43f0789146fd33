// All that moves. Each thing rides on a spinning parent, so the scene needs no system of its own.
import { type Brep, type Engine, type Entity, type MaterialDescription, sphere, type Vec3 } from 'frusta';
import { mergeBreps, transformBrep } from 'frusta/geometry';
import { fromPolar, mat4, type Random, toRgb, type Vec2 } from 'frusta/math';
import { Mason } from '../parts/mason.ts';
import { onGround } from './land.ts';
import { PAINTED } from './materials.ts';

/** The sun shines through it. */
const CANVAS: MaterialDescription = { ...PAINTED, cull: 'none', diffuseTransmission: 0.15 };
const [LINEN, TIMBER, RED] = ['#fff6e6', '#6b4630', '#d9483b'].map(toRgb);

const carousel = (engine: Engine, position: Vec3, degreesPerSecond: number): Entity =>
  engine.spawn({ transform: { position }, spin: [0, degreesPerSecond, 0] });

export function raiseWindmills(engine: Engine): void {
  const [body, sails] = [new Mason(), new Mason()];
  body.lathe(
    [
      [4.6, -3],
      [2.8, 15],
    ],
    8,
    LINEN,
  );
  body.lathe(
    [
      [3.4, 14.6],
      [2.4, 17.6],
      [0, 19.4],
    ],
    8,
    RED,
  );
  for (let arm = 0; arm < 4; arm++) {
    sails.place = mat4.rotation(90 * arm, 'z');
    sails.polygon(
      [
        [-0.25, 0, 0],
        [0.25, 0, 0],
        [0.25, 12.5, 0],
        [-0.25, 12.5, 0],
      ],
      TIMBER,
    );
    sails.polygon(
      [
        [0.25, 2.6, 0],
        [2.7, 2.6, -0.3],
        [3.1, 12.2, -0.3],
        [0.25, 12.2, 0],
      ],
      LINEN,
    );
  }
  const [tower, wheel] = [body.finish(), sails.finish()];
  for (const [place, [x, z]] of [
    [190, -62],
    [205, -150],
    [262, -130],
    [-150, -30],
  ].entries()) {
    const parent = engine.spawn({
      mesh: tower,
      material: PAINTED,
      transform: { position: onGround(x, z), rotation: [0, 15, 0], scale: 1.25 },
    });
    const transform = { position: [0, 15.5, 4.4], rotation: [0, 0, 25 * place + 20] } as const;
    engine.spawn({ parent, mesh: wheel, material: CANVAS, transform, spin: [0, 0, 32 + 4 * place] });
  }
}

const ENVELOPE: Vec2[] = [
  [1.3, 3.4],
  [3.6, 6.4],
  [6.2, 10],
  [7.5, 13.2],
  [7.5, 16],
  [6.3, 18.8],
  [3.8, 20.8],
  [0, 21.6],
];
const BALLOONS: [position: Vec3, ...colors: string[]][] = [
  [[135, 66, 45], '#e8453c', '#fff3dc'],
  [[-95, 88, 20], '#ffc23d', '#f0722e'],
  [[120, 105, -190], '#2f8fd6', '#ffffff'],
  [[-40, 135, -330], '#8e5bd0', '#ffd45e'],
  [[330, 120, -300], '#1fae94', '#fff3dc'],
];

export function launchBalloons(engine: Engine): void {
  for (const [[x, y, z], ...colors] of BALLOONS) {
    const mason = new Mason();
    mason.lathe(ENVELOPE, 20, ...colors.map(toRgb));
    mason.lathe(
      [
        [0, 0],
        [0.9, 0],
        [1.1, 1.3],
        [0, 1.3],
      ],
      4,
      TIMBER,
    );
    for (const [dx, , dz] of [45, 135, 225, 315].map((angle) => fromPolar(1, angle, 0)))
      mason.polygon(
        [
          [dx, 1.3, dz],
          [dx + 0.12, 1.3, dz],
          [1.3 * dx, 3.5, 1.3 * dz],
        ],
        TIMBER,
      );
    const parent = carousel(engine, [x - 40, y, z], 1.6);
    engine.spawn({
      parent,
      mesh: mason.finish(),
      material: CANVAS,
      transform: { position: [40, 0, 0] },
      spin: [0, 3, 0],
    });
  }
}

/** The middle and the radius of each boat's round, and where on it the boat starts. */
const ROUNDS = [
  [75, 135, 26, 60],
  [110, 105, 18, 200],
  [20, 175, 34, 130],
  [60, -380, 50, 0],
  [90, -330, 30, 170],
];

export function launchBoats(engine: Engine): void {
  const mason = new Mason();
  mason.place = mat4.scaling([4.4, 1, 1.5]);
  mason.lathe(
    [
      [0.7, -0.2],
      [1, 1],
    ],
    6,
    RED,
  );
  mason.lathe(
    [
      [1, 1],
      [0, 1],
    ],
    6,
    toRgb('#d9b380'),
  );
  mason.place = mat4.IDENTITY;
  mason.polygon(
    [
      [-3.8, 1.8, 1],
      [0.4, 1.6, 0],
      [0.4, 11, 0],
    ],
    LINEN,
  );
  mason.polygon(
    [
      [0.8, 1.6, 0.7],
      [4.2, 1.3, 0],
      [0.6, 9.4, 0],
    ],
    LINEN,
  );
  const mesh = mason.finish();
  for (const [x, z, radius, start] of ROUNDS) {
    const transform = { position: fromPolar(radius, start, 0), rotation: [6, start, 0] } as const;
    engine.spawn({ parent: carousel(engine, [x, 0, z], 110 / radius), mesh, material: CANVAS, transform });
  }
}

/** A row of puffs, largest in the middle, flattened underneath. */
function cloudMesh(random: Random): Brep {
  const puff = sphere({ radius: 1, segments: [12, 8] });
  const puffs = [-2.3, -1.5, -0.7, 0, 0.8, 1.6, 2.4].map((x) => {
    const size = random(0.8, 1.2) * (1.15 - 0.27 * Math.abs(x));
    return transformBrep(
      puff,
      mat4.multiply(mat4.translation([x, 0.25 * size, random(-0.5, 0.5)]), mat4.scaling([size, 0.75 * size, size])),
    );
  });
  const cloud = mergeBreps(puffs);
  for (let y = 1; y < cloud.positions.length; y += 3) if (cloud.positions[y] < 0) cloud.positions[y] *= 0.25;
  return cloud;
}

export function gatherClouds(engine: Engine, random: Random): void {
  const meshes = [cloudMesh(random), cloudMesh(random), cloudMesh(random)];
  const material: MaterialDescription = {
    ambient: 0,
    diffuse: 0.24,
    emission: '#d6d6ea',
    fog: false,
    castShadows: false,
    receiveShadows: false,
  };
  const parent = carousel(engine, [0, 0, 0], 0.15);
  for (let cloud = 0; cloud < 22; cloud++) {
    const [radius, angle] = [random(650, 1500), (360 * cloud) / 22 + random(-6, 6)];
    const [x, , z] = fromPolar(radius, angle, 0);
    const position: Vec3 = [x, random(130, 220) + 0.17 * radius, z];
    engine.spawn({
      parent,
      mesh: meshes[cloud % 3],
      material,
      transform: { position, rotation: [0, angle, 0], scale: random(26, 52) },
    });
  }
}

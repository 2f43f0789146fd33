import type { MaterialDescription } from '../../description/material.ts';
import type { TextureDescription } from '../../description/texture.ts';
import { box, cylinder, plane, sphere, torus } from '../../geometry/primitives.ts';
import { sinDegrees } from '../../math/elementary.ts';
import type { Vec3 } from '../../math/vec3.ts';
import * as vec3 from '../../math/vec3.ts';
import { tiled, walls } from './shapes.ts';
import { type Builder, ease, paint, type Stage, scaled } from './stage.ts';

const ROOM = 22;
const HEIGHT = 6.5;
const COLUMNS = 12;
const LAMPS: Vec3[] = [
  [1, 0.72, 0.4],
  [0.3, 0.6, 1],
  [1, 0.8, 0.55],
  [1, 0.35, 0.3],
  [1, 0.72, 0.4],
  [0.3, 0.9, 0.75],
];

/** Four slabs of veined stone, in two colours. */
function marble(stage: Stage, first: Vec3, second: Vec3): TextureDescription {
  const swirl = stage.noise(4, 5);
  return paint(256, (u, v) => {
    const vein = ease(0, 0.35, Math.abs(sinDegrees(360 * (u + v) + 700 * swirl(u, v))));
    const joint = Math.min(u % 0.5, v % 0.5) < 0.006 ? 0.6 : 1;
    return vec3.scale(u < 0.5 === v < 0.5 ? first : second, joint * (0.82 + 0.18 * vein));
  });
}

const polished = (texture: TextureDescription, specular: number): MaterialDescription => ({
  shading: 'phong',
  ambient: 1,
  diffuse: 0.9,
  specular,
  shininess: 48,
  texture,
});

export const crypt: Builder = (stage, scale) => {
  const segments = scaled(48, Math.sqrt(scale), 6);
  const stone = polished(marble(stage, [0.95, 0.9, 0.82], [0.88, 0.83, 0.76]), 0.25);
  const slab = tiled(plane({ size: ROOM }), 7);
  stage.add({ mesh: slab, material: polished(marble(stage, [0.95, 0.92, 0.86], [0.3, 0.36, 0.4]), 0.8) });
  stage.add({ mesh: slab, material: stone, transform: { position: [0, HEIGHT, 0], rotation: [180, 0, 0] } });
  stage.add({ mesh: tiled(walls(ROOM, HEIGHT, 'in'), 6, 3), material: stone });

  const shaft = tiled(cylinder({ radius: 0.45, topRadius: 0.38, height: HEIGHT, segments, caps: false }), 1, 2);
  const collar = torus({ radius: 0.46, tubeRadius: 0.12, segments });
  const plinth = box({ size: [1.25, 0.4, 1.25] });
  const pieces = [
    [plinth, 0.2],
    [collar, 0.5],
    [shaft, HEIGHT / 2],
    [collar, HEIGHT - 0.5],
    [plinth, HEIGHT - 0.2],
  ] as const;
  for (let column = 0; column < COLUMNS; column++) {
    const parent = stage.add({ transform: { rotation: [0, (360 * (column + 0.5)) / COLUMNS, 0] } });
    for (const [mesh, y] of pieces) stage.add({ parent, mesh, material: stone, transform: { position: [0, y, 8] } });
  }

  // An armillary on a dais.
  const brass = polished(marble(stage, [1, 0.78, 0.36], [1, 0.78, 0.36]), 1);
  stage.add({ mesh: cylinder({ radius: 1.7, topRadius: 1.5, height: 0.8, segments }), material: stone });
  stage.add({ mesh: sphere({ radius: 0.65, segments }), material: stone, transform: { position: [0, 2.3, 0] } });
  for (const radius of [1, 1.3, 1.6]) {
    stage.add({
      mesh: torus({ radius, tubeRadius: 0.09, segments: [2 * segments, segments >> 1] }),
      material: brass,
      transform: { position: [0, 2.3, 0], rotation: [stage.random(30, 150), stage.random(0, 360), 0] },
      spin: [12, 30 / radius, 0],
    });
  }

  const bulb = sphere({ radius: 0.12, segments: 16 });
  for (const [index, color] of LAMPS.entries()) {
    stage.add({
      parent: stage.add({ transform: { rotation: [0, (360 * index) / LAMPS.length, 0] }, spin: [0, 18, 0] }),
      light: { type: 'point', diffuse: color, specular: color, attenuation: [0.8, 0, 0.065] },
      mesh: bulb,
      material: { shading: 'unlit', diffuse: vec3.lerp(color, [1, 1, 1], 0.6) },
      transform: { position: [0, index % 2 ? 1.2 : 3.8, index % 2 ? 5.8 : 4.2] },
    });
  }
  stage.add({
    parent: stage.add({ spin: [0, -3, 0] }),
    camera: { fov: 58, near: 0.2, far: 60 },
    transform: { position: [0, 2.4, 8.2], rotation: [-2, 0, 0] },
  });
  return { ambient: [0.1, 0.1, 0.14] };
};

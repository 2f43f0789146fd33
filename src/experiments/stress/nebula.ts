import { times } from '../../base/times.ts';
import { plane, sphere } from '../../geometry/primitives.ts';
import type { Vec3 } from '../../math/vec3.ts';
import * as vec3 from '../../math/vec3.ts';
import { type Builder, ease, paint, scaled } from './stage.ts';

const TINTS: Vec3[] = [
  [0.15, 0.35, 0.95],
  [0.9, 0.25, 0.55],
  [0.1, 0.75, 0.85],
  [1, 0.62, 0.3],
];
const DUST: Vec3 = [0.06, 0.03, 0.16];

export const nebula: Builder = (stage, scale) => {
  const { random } = stage;
  const clouds = times(3, () => {
    const density = stage.noise(6, 5);
    const rim = (u: number, v: number): number => ease(0.5, 0.2, vec3.length([u - 0.5, v - 0.5, 0]));
    return paint(
      256,
      (u, v) => vec3.scale([1, 1, 1], 0.55 + 0.6 * density(u, v)),
      (u, v) => rim(u, v) * ease(0.45, 0.78, density(u, v)),
    );
  });

  // The layers are parallel, so that every renderer sorts them alike, whether by face or by body.
  const sheet = plane({ size: 1.7 });
  const layers = scaled(16, scale);
  for (let layer = 0; layer < layers; layer++) {
    const distance = 30 - (20 * layer) / layers;
    const isDust = layer % 5 === 3;
    const position: Vec3 = [random(-0.3, 0.3) * distance, random(-0.12, 0.12) * distance, -distance];
    stage.add({
      parent: stage.add({
        transform: { position, rotation: [0, 0, random(0, 360)], scale: distance },
        spin: [0, 0, random(-7, 7)],
      }),
      mesh: sheet,
      material: {
        shading: 'unlit',
        diffuse: isDust ? DUST : TINTS[layer % TINTS.length],
        texture: clouds[layer % clouds.length],
        blend: isDust ? 'alpha' : 'add',
        opacity: Math.min(6 / layers, 0.8),
      },
      transform: { rotation: [90, 0, 0] },
    });
  }

  const star = { mesh: sphere({ segments: 6 }), material: { shading: 'unlit', diffuse: 1 } } as const;
  for (let index = 0; index < 200; index++)
    stage.add({ ...star, transform: { position: [random(-36, 36), random(-20, 20), -40], scale: random(0.06, 0.18) } });
  stage.add({ camera: { fov: 50, near: 1, far: 60 } });
  return { background: [0.02, 0.01, 0.07] };
};

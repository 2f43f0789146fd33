import { times } from '../../base/times.ts';
import type { MaterialDescription } from '../../description/material.ts';
import { box, sphere } from '../../geometry/primitives.ts';
import { hsvToRgb } from '../../math/color-models.ts';
import { lerp } from '../../math/elementary.ts';
import type { Vec3 } from '../../math/vec3.ts';
import { type Builder, scaled } from './stage.ts';

const ARMS = 3;
const PLANETS = 6;
const MOONS = 3;
const HUES = 12;

export const galaxy: Builder = (stage, scale) => {
  const { random } = stage;
  const gem = { ...sphere({ segments: [4, 2] }), normals: undefined, uvs: undefined };
  const cube = box();
  const materials = times(HUES, (index): MaterialDescription => {
    const color = hsvToRgb([(405 - (225 * index) / (HUES - 1)) % 360, 0.62, 1]);
    return { ambient: color, diffuse: color };
  });
  const tumble = (rate: number): Vec3 => [random(-rate, rate), random(-rate, rate), random(-rate, rate)];

  const hub = stage.add({ spin: [0, 6, 0] });
  const stars = scaled(800, scale);
  for (let index = 0; index < stars; index++) {
    const out = (index + 0.5) / stars;
    const material = materials[Math.floor(out * HUES)];
    const bearing = (360 * index) / ARMS - 300 * out + random(-13, 13);
    const star = stage.add({
      parent: stage.add({ parent: hub, transform: { rotation: [0, bearing % 360, 0] } }),
      mesh: gem,
      material,
      transform: { position: [lerp(2, 42, out) + random(-1, 1), random(-1, 1), 0], scale: 0.6 },
      spin: [0, random(20, 70), 0],
    });
    for (let planet = 0; planet < PLANETS; planet++) {
      const parent = stage.add({
        parent: star,
        mesh: cube,
        material,
        transform: { position: [random(-4, 4), random(-1, 1), random(-4, 4)], scale: 0.36 },
        spin: tumble(90),
      });
      for (let moon = 0; moon < MOONS; moon++)
        stage.add({ parent, mesh: gem, material, transform: { position: tumble(3), scale: 0.7 }, spin: tumble(180) });
    }
  }

  stage.add({ light: { diffuse: 0.8 }, transform: { rotation: [-55, 30, 0] } });
  stage.add({ camera: { fov: 42, near: 1, far: 300 }, transform: { position: [0, 44, 68], rotation: [-39, 0, 0] } });
  return { background: [0.02, 0.02, 0.06], ambient: 0.38 };
};

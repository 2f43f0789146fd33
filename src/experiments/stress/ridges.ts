import { times } from '../../base/times.ts';
import { sphere } from '../../geometry/primitives.ts';
import { tessellateSurface } from '../../geometry/surfaces/tessellate-surface.ts';
import type { Vec3 } from '../../math/vec3.ts';
import * as vec3 from '../../math/vec3.ts';
import { type Builder, ease, scaled } from './stage.ts';

const SIDE = 120;
const PEAK = 22;
const NIGHT: Vec3 = [0.04, 0.02, 0.1];

export const ridges: Builder = (stage, scale) => {
  const noise = stage.noise(7);
  const heightAt = (u: number, v: number): number =>
    PEAK * ease(0.3, 0.95, noise(u, v)) * ease(0.04, 0.3, vec3.length([u - 0.5, v - 0.5, 0]));
  const { positions, corners, faceStarts } = tessellateSurface(
    (u, v) => [SIDE * (u - 0.5), heightAt(Math.max(u, 0), Math.max(v, 0)), SIDE * (0.5 - v)],
    { segments: scaled(256, Math.sqrt(scale), 4) },
  );
  const colors = times(positions.length / 3, (vertex) => [
    ...vec3.lerp([0.05, 0.5, 0.8], [1, 0.3, 0.62], ease(0, 0.55 * PEAK, positions[3 * vertex + 1])),
    1,
  ]);
  stage.add({
    mesh: { positions, corners, faceStarts, colors: new Float32Array(colors.flat()) },
    material: { shading: 'unlit', style: 'wireframe', vertexColors: true },
    spin: [0, 4, 0],
  });
  stage.add({
    mesh: sphere({ radius: 6, segments: scaled(40, Math.sqrt(scale), 6) }),
    material: { shading: 'unlit', style: 'wireframe', diffuse: [1, 0.78, 0.3] },
    transform: { position: [0, 18, 8], rotation: [20, 0, 0] },
    spin: [0, -15, 0],
  });
  stage.add({ camera: { fov: 55, near: 0.5, far: 200 }, transform: { position: [0, 19, 46], rotation: [-17, 0, 0] } });
  return { background: NIGHT, fog: { mode: 'linear', color: NIGHT, start: 20, end: 110 } };
};

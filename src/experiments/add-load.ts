// More of one kind of work, laid over any scene where its camera sees it, so that a sweep can vary that alone.
import { checkOptions } from '../base/check-options.ts';
import { FrustaError } from '../base/error.ts';
import { times } from '../base/times.ts';
import type { Engine } from '../engine/engine.ts';
import { pick, rayThrough } from '../engine/queries.ts';
import { box } from '../geometry/primitives.ts';
import { tessellateSurface } from '../geometry/surfaces/tessellate-surface.ts';
import { cosDegrees, sinDegrees } from '../math/elementary.ts';
import * as mat4 from '../math/mat4.ts';
import { seededRandom } from '../math/random.ts';
import type { Vec3 } from '../math/vec3.ts';
import * as vec3 from '../math/vec3.ts';
import { type Load, MOST_LOAD } from './load.ts';

/** The load lies this share of the way from the near plane to what the camera sees, so that little of it is hidden. */
const DEPTH_SHARE = 0.5;
const PROBES = [0.25, 0.5, 0.75];
const MATERIAL = { shading: 'gouraud', ambient: '#d9a05b', diffuse: '#d9a05b' } as const;

/** A rectangle that fills the main view, in the camera's own space. */
interface Window {
  /** `across` and `up` run from 0 to 1, and `out` is towards the camera, in heights. */
  at(across: number, up: number, out?: number): Vec3;
  height: number;
}

function windowOf(engine: Engine): Window {
  const { camera } = engine;
  const [left, top, width, height] = camera?.get('camera')?.viewport ?? [0, 0, 1, 1];
  const pixelAt = (across: number, up: number): [number, number] => [
    (left + across * width) * engine.width,
    (top + (1 - up) * height) * engine.height,
  ];
  const rays = [
    [0.25, 0.25],
    [0.75, 0.25],
    [0.25, 0.75],
  ].flatMap(([across, up]) => rayThrough(engine, ...pixelAt(across, up), { camera }) ?? []);
  if (!camera || rays.length < 3) throw new FrustaError('addLoad: the scene has no camera to put the load before');

  const distances = PROBES.flatMap((across) =>
    PROBES.flatMap((up) => pick(engine, ...pixelAt(across, up), { camera })?.distance ?? []),
  );
  const [{ near, far }] = rays;
  const distance = near + DEPTH_SHARE * (Math.min(far, ...distances) - near);
  const toCamera = mat4.invert(camera.worldMatrix);
  const [corner, ...others] = rays.map(({ origin, direction }) =>
    mat4.transformPoint(toCamera, vec3.addScaled(origin, direction, distance)),
  );
  const [right, upward] = others.map((other) => vec3.scale(vec3.subtract(other, corner), 2));
  const side = vec3.length(upward);
  return {
    height: side,
    at: (across, up, out = 0) =>
      vec3.add(vec3.addScaled(vec3.addScaled(corner, right, across - 0.25), upward, up - 0.25), [0, 0, out * side]),
  };
}

/** Adds work to the scene that an engine holds, in front of its camera. It is the same each time. */
export function addLoad(engine: Engine, load: Load): void {
  const {
    entities = 0,
    triangles = 0,
    lights = 0,
  } = checkOptions('addLoad', load, ['entities', 'triangles', 'lights']);
  for (const [name, count] of Object.entries({ entities, triangles, lights })) {
    const most = MOST_LOAD[name as keyof Load];
    if (!(Number.isInteger(count) && count >= 0 && count <= most))
      throw new FrustaError(`the number of added ${name} must be a whole number from 0 to ${most}, not ${count}`);
  }
  const { at, height } = windowOf(engine);
  const parent = engine.spawn({ name: 'load', parent: engine.camera });
  const random = seededRandom(1);
  const somewhere = (): Vec3 => at(random(0.05, 0.95), random(0.05, 0.95));

  const cube = box();
  times(entities, () => {
    const transform = { position: somewhere(), scale: (0.3 * height) / Math.sqrt(entities) };
    return engine.spawn({ parent, mesh: cube, material: MATERIAL, transform, spin: [random(20, 90), 60, 0] });
  });
  times(lights, () =>
    engine.spawn({ parent, light: { type: 'point', intensity: 1 / lights }, transform: { position: somewhere() } }),
  );
  if (triangles === 0) return;
  const columns = Math.ceil(Math.sqrt(triangles / 2));
  const mesh = tessellateSurface(
    (u, v) => at(0.25 + u / 2, 0.25 + v / 2, 0.02 * sinDegrees(1080 * u) * cosDegrees(720 * v)),
    { segments: [columns, Math.max(Math.round(triangles / 2 / columns), 1)] },
  );
  engine.spawn({ parent, mesh, material: MATERIAL });
}

import { addComponent, hasComponent, observe, onRemove, removeComponent } from 'bitecs';
import { anglesOf } from '../../../components/spin.ts';
import { poseOf, positionOf, quaternionOf, REST_POSE, teleport, writePose } from '../../../components/transform.ts';
import type { World } from '../../../components/world.ts';
import { placeOnOrbit } from '../../../systems/orbit.ts';
import { withDefaults } from '../../description/check.ts';
import {
  FREE_FLIGHT_DEFAULTS,
  freeFlightSchema,
  ORBIT_DEFAULTS,
  type Orbit,
  orbitSchema,
  type TransformDescription,
  transformSchema,
} from '../../description/motion.ts';
import { point } from '../../description/values.ts';
import type { Pose } from '../../math/mat4.ts';
import * as quat from '../../math/quat.ts';
import type { Vec3 } from '../../math/vec3.ts';
import * as vec3 from '../../math/vec3.ts';
import { type Field, storedField } from './field.ts';
import { loneSpinnerOf, spunQuaternion } from './spun-quaternion.ts';

type Axes = Record<'x' | 'y' | 'z', Float32Array | Float64Array>;
const readAxes = ({ x, y, z }: Axes, id: number): Vec3 => [x[id], y[id], z[id]];

function writeAxes({ x, y, z }: Axes, id: number, values: Vec3): void {
  [x[id], y[id], z[id]] = values;
}

/** JSON writes NaN as `null`. */
const restoreNaN = <Values extends readonly number[] | undefined>(values: Values): Values =>
  values?.map((value) => value ?? Number.NaN) as Values;

/** Angles are rounded as their column will, so that saving them loses nothing. */
const storedAngles = (angles?: Vec3): Vec3 | undefined =>
  angles && [Math.fround(angles[0]), Math.fround(angles[1]), Math.fround(angles[2])];

/** One that is a unit within rounding is left as it is, to the last bit. */
function toUnit(quaternion?: quat.Quat): quat.Quat | undefined {
  const squared = quaternion?.reduce((sum, value) => sum + value * value, 0) ?? 1;
  return quaternion && Math.abs(squared - 1) > 1e-5 ? quat.normalize(quaternion) : quaternion;
}

/** Returns a function that puts the entity's pose back exactly as it is now. */
export function keepPose({ components: { Transform, Spin } }: World, id: number): () => void {
  const [pose, previous, angles] = [poseOf(Transform, id), poseOf(Transform.previous, id), readAxes(Spin.angle, id)];
  const since = Spin.since[id];
  return () => {
    writePose(Transform, id, pose);
    writePose(Transform.previous, id, previous);
    writeAxes(Spin.angle, id, angles);
    Spin.since[id] = since;
  };
}

/** Within a tick the picture glides to the new pose. Between ticks there is no time to glide in. */
export function movePose(world: World, id: number, pose: Partial<Pose>): void {
  writePose(world.components.Transform, id, pose);
  if (!world.time.ticking) teleport(world.components.Transform, id);
}

/** Gives an entity the angles that it spins from. A spinning entity's rotation is always the one that they give. */
function startFrom(world: World, id: number, angles: Vec3): void {
  const { Spin } = world.components;
  writeAxes(Spin.angle, id, angles);
  Spin.since[id] = readAxes(Spin.rate, id).some(Boolean) ? Spin.clock : 0;
  if (Spin.since[id]) movePose(world, id, { quaternion: spunQuaternion(world, angles) });
}

export const transform: Field<TransformDescription> = {
  schema: transformSchema,
  set(world, id, { lookAt, ...given }) {
    const { Transform, Spin } = world.components;
    const position = restoreNaN(given.position);
    const rotation = storedAngles(restoreNaN(given.rotation));
    const aimed = lookAt && quat.lookAlong(vec3.subtract(lookAt, position ?? positionOf(Transform, id)));
    const quaternion = rotation ? quat.fromEuler(rotation) : (aimed ?? toUnit(restoreNaN(given.quaternion)));
    const scale = restoreNaN(
      typeof given.scale === 'number' || given.scale === null
        ? ([given.scale, given.scale, given.scale] as Vec3)
        : given.scale,
    );
    movePose(world, id, { position, quaternion, scale });
    // Many triples of angles give one rotation, and `spin` has to add to the very ones that were written.
    if (rotation) startFrom(world, id, rotation);
    else if (quaternion && hasComponent(world, id, Spin)) startFrom(world, id, quat.toEuler(quaternion));
  },
  get(world, id) {
    const { position, quaternion, scale } = poseOf(world.components.Transform, id);
    const rotation = writtenRotation(world, id);
    return rotation ? { position, rotation, scale } : { position, quaternion, scale };
  },
  remove: (world, id) => transform.set(world, id, { ...REST_POSE, quaternion: undefined, rotation: [0, 0, 0] }),
};

/** The Euler angles that the entity was last given or spun to, if they still describe it. */
export function writtenRotation({ components: { Transform, Spin }, time }: World, id: number): Vec3 | undefined {
  const angles = anglesOf(Spin, id, time.delta);
  const [written, actual] = [quat.fromEuler(angles), quaternionOf(Transform, id)];
  return [1, -1].some((sign) => written.every((value, i) => Math.abs(sign * value - actual[i]) < 1e-6))
    ? angles
    : undefined;
}

export const spin: Field<Vec3> = {
  schema: point,
  install(world) {
    const { Spin } = world.components;
    loneSpinnerOf(world);
    observe(world, onRemove(Spin), (id) => {
      const angles = anglesOf(Spin, id, world.time.delta);
      writeAxes(Spin.rate, id, [0, 0, 0]);
      startFrom(world, id, angles);
    });
  },
  set(world, id, rate) {
    const { Spin, Transform } = world.components;
    const angles = writtenRotation(world, id) ?? quat.toEuler(quaternionOf(Transform, id));
    writeAxes(Spin.rate, id, rate);
    addComponent(world, id, Spin);
    startFrom(world, id, angles);
  },
  get: (world, id) =>
    hasComponent(world, id, world.components.Spin) ? readAxes(world.components.Spin.rate, id) : undefined,
  remove: (world, id) => removeComponent(world, id, world.components.Spin),
};

export const freeFlight = storedField(
  freeFlightSchema,
  ({ components }) => components.FreeFlight,
  (value) => withDefaults(FREE_FLIGHT_DEFAULTS, value),
);

const storedOrbit = storedField(
  orbitSchema,
  ({ components }) => components.Orbit,
  (value): Orbit => withDefaults(ORBIT_DEFAULTS, value),
);

export const orbit: typeof storedOrbit = {
  ...storedOrbit,
  set(world, id, value) {
    storedOrbit.set(world, id, value);
    placeOnOrbit(world, id);
    movePose(world, id, {});
  },
};

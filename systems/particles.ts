import { query, removeEntity } from 'bitecs';
import { type Emitter, emittersOf, Particle } from '../components/particles.ts';
import type { World } from '../components/world.ts';
import { type Placement, worldPoseOf } from '../components/world-pose.ts';
import { MAX_PARTICLES, type ValueRange } from '../src/description/particles.ts';
import { cosDegrees, exp, sinDegrees } from '../src/math/elementary.ts';
import * as quat from '../src/math/quat.ts';
import type { Random } from '../src/math/random.ts';
import type { Vec3 } from '../src/math/vec3.ts';
import * as vec3 from '../src/math/vec3.ts';

const { POSITION, VELOCITY, AGE, LIFE, ANGLE, SPIN, FRAME, SIZE } = Particle;

/** Sums of ticks are never exact. */
const TOLERANCE = 1e-4;

const drawFrom = (range: ValueRange, random: Random): number => (typeof range === 'number' ? range : random(...range));

/** Even over a cap of the sphere, since slices of equal height have equal area. */
function directionNear(axis: Vec3, spread: number, random: Random): Vec3 {
  const height = random(cosDegrees(spread), 1);
  const angle = random(0, 360);
  const reach = Math.sqrt(1 - height * height);
  const side = vec3.perpendicular(axis);
  const around = vec3.addScaled(vec3.scale(side, cosDegrees(angle)), vec3.cross(axis, side), sinDegrees(angle));
  return vec3.addScaled(vec3.scale(axis, height), around, reach);
}

function pointInBall(random: Random): Vec3 {
  const point: Vec3 = [random(-1, 1), random(-1, 1), random(-1, 1)];
  return vec3.dot(point, point) <= 1 ? point : pointInBall(random);
}

function giveBirth(emitter: Emitter, { position, quaternion }: Placement, age: number): void {
  if (emitter.count === MAX_PARTICLES) return;
  emitter.reserve(emitter.count + 1);
  const { options, random, particles } = emitter;
  const axis = vec3.normalize(quat.rotate(quaternion, options.direction));
  const thrown = vec3.scale(directionNear(axis, options.spread, random), drawFrom(options.speed, random));
  const velocity = vec3.addScaled(thrown, emitter.velocity, options.inherit);
  const start = vec3.addScaled(position, pointInBall(random), options.radius);
  const at = SIZE * emitter.count++;
  particles.set(vec3.addScaled(start, velocity, age), at + POSITION);
  particles.set(velocity, at + VELOCITY);
  particles[at + AGE] = age;
  particles[at + LIFE] = drawFrom(options.life, random);
  particles[at + ANGLE] = drawFrom(options.angle ?? 0, random);
  particles[at + SPIN] = drawFrom(options.spin ?? 0, random);
  particles[at + FRAME] = options.sheet?.play === 'random' ? random(0, 1) : 0;
}

export function emitBurst(world: World, id: number, count: number): void {
  const emitter = emittersOf(world)[id];
  const pose = worldPoseOf(world.components.Transform, id);
  emitter.reserve(Math.min(emitter.count + count, MAX_PARTICLES));
  for (let born = 0; born < count; born++) giveBirth(emitter, pose, 0);
}

/** Births are spread over the tick and along the way that the emitter went, or a fast one would leave clumps. */
function emitStream(emitter: Emitter, { position, quaternion }: Placement, delta: number): void {
  emitter.velocity = vec3.scale(vec3.subtract(position, emitter.origin), 1 / delta);
  const earned = emitter.options.rate * delta;
  for (emitter.owed += earned; emitter.owed >= 1 - TOLERANCE; emitter.owed--) {
    const ago = Math.max(emitter.owed - 1, 0) / earned;
    giveBirth(emitter, { position: vec3.lerp(position, emitter.origin, ago), quaternion }, ago * delta);
  }
  emitter.origin = position;
}

/** A particle is kept for the tick in which it dies, as the picture lags behind. */
function move(emitter: Emitter, delta: number): void {
  const { particles, options } = emitter;
  const slowing = exp(-options.drag * delta);
  let kept = 0;
  for (let from = 0; from < SIZE * emitter.count; from += SIZE) {
    if (particles[from + AGE] >= particles[from + LIFE] - TOLERANCE) continue;
    const to = SIZE * kept++;
    for (let axis = 0; axis < 3; axis++) {
      const velocity = slowing * particles[from + VELOCITY + axis] + options.gravity[axis] * delta;
      particles[to + VELOCITY + axis] = velocity;
      particles[to + POSITION + axis] = particles[from + POSITION + axis] + velocity * delta;
    }
    particles[to + AGE] = particles[from + AGE] + delta;
    for (let constant = LIFE; constant < SIZE; constant++) particles[to + constant] = particles[from + constant];
  }
  emitter.count = kept;
}

export function particles(world: World): void {
  const emitters = emittersOf(world);
  for (const id of [...query(world, [emitters])]) {
    // It may have gone with a parent that was spent.
    const emitter: Emitter | undefined = emitters[id];
    if (!emitter) continue;
    move(emitter, world.time.delta);
    emitStream(emitter, worldPoseOf(world.components.Transform, id), world.time.delta);
    if (emitter.options.once && emitter.options.rate === 0 && emitter.count === 0) removeEntity(world, id);
  }
}

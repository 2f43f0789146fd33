import { query } from 'bitecs';
import { type Emitter, emittersOf, Particle, SQUARE_UVS } from '../components/particles.ts';
import { drawnMatrixOf } from '../components/transform.ts';
import type { World } from '../components/world.ts';
import { cosDegrees, sinDegrees } from '../src/math/elementary.ts';
import type { Mat4 } from '../src/math/mat4.ts';
import * as mat4 from '../src/math/mat4.ts';
import type { Vec3 } from '../src/math/vec3.ts';
import { viewAxes } from './billboard.ts';
import { along, channelsOf } from './over-life.ts';

const { POSITION, VELOCITY, AGE, LIFE, ANGLE, SPIN, FRAME, SIZE } = Particle;

/** Gives a square the cell of the sheet that its particle shows now. */
function writeFrame({ options: { sheet }, particles, mesh }: Emitter, at: number, age: number, square: number): void {
  if (!sheet) return;
  const { columns, rows, frames = columns * rows, play = 'life' } = sheet;
  const share = play === 'life' ? age / particles[at + LIFE] : particles[at + FRAME];
  const frame = Math.floor(typeof play === 'number' ? age * play : share * frames) % frames;
  const [left, top] = [frame % columns, rows - Math.floor(frame / columns)];
  for (let corner = 0; corner < 4; corner++) {
    mesh.uvs[8 * square + 2 * corner] = (left + SQUARE_UVS[2 * corner]) / columns;
    mesh.uvs[8 * square + 2 * corner + 1] = (top - 1 + SQUARE_UVS[2 * corner + 1]) / rows;
  }
}

/** Writes a square for each particle as it was `lag` seconds ago, in the emitter's own space. Returns how many. */
function writeSquares(emitter: Emitter, toLocal: Mat4, axes: Vec3[], lag: number): number {
  const { options, particles, count, mesh } = emitter;
  const { positions, colors } = mesh;
  const [right, up] = axes.map((axis) => mat4.transformDirection(toLocal, axis));
  const channels = channelsOf(options);
  let squares = 0;
  for (let at = 0; at < SIZE * count; at += SIZE) {
    const age = particles[at + AGE] - lag;
    const share = age / particles[at + LIFE];
    if (share < 0 || share >= 1) continue;
    const x = particles[at + POSITION] - lag * particles[at + VELOCITY];
    const y = particles[at + POSITION + 1] - lag * particles[at + VELOCITY + 1];
    const z = particles[at + POSITION + 2] - lag * particles[at + VELOCITY + 2];
    const half = along(options.sizes, share) / 2;
    const angle = particles[at + ANGLE] + age * particles[at + SPIN];
    const cosine = angle ? cosDegrees(angle) : 1;
    const sine = angle ? sinDegrees(angle) : 0;
    for (let axis = 0; axis < 3; axis++) {
      const center = toLocal[axis] * x + toLocal[4 + axis] * y + toLocal[8 + axis] * z + toLocal[12 + axis];
      const across = cosine * right[axis] + sine * up[axis];
      const upward = cosine * up[axis] - sine * right[axis];
      const first = 12 * squares + axis;
      positions[first] = center - half * (across + upward);
      positions[first + 3] = center + half * (across - upward);
      positions[first + 6] = center + half * (across + upward);
      positions[first + 9] = center - half * (across - upward);
    }
    for (let channel = 0; channel < 4; channel++) {
      const value = along(channels[channel], share);
      for (let corner = 0; corner < 4; corner++) colors[16 * squares + 4 * corner + channel] = value;
    }
    writeFrame(emitter, at, age, squares++);
  }
  return squares;
}

/** Turns each emitter's particles into squares that face the view. Those left over have no area. */
export function sprites(world: World): void {
  const { Transform, Mesh } = world.components;
  const emitters = emittersOf(world);
  for (const id of query(world, [emitters])) {
    const emitter = emitters[id];
    const placement = drawnMatrixOf(Transform, id);
    if ((emitter.count === 0 && emitter.drawn === 0) || !Mesh.part[id] || !mat4.isInvertible(placement)) continue;
    emitter.drawn = writeSquares(emitter, mat4.invert(placement), viewAxes(world), world.time.lag * world.time.delta);
    emitter.mesh.positions.fill(0, 12 * emitter.drawn);
    world.raster.assets.refresh(emitter.mesh);
  }
}

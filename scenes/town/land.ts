// The lie of the land, in metres. The water is at height 0, and the town's hill at the origin.
import type { Vec3 } from 'frusta';
import { elementary, fromPolar } from 'frusta/math';
import { noise, smoothstep } from '../parts/noise.ts';

const { lerp, sinDegrees } = elementary;

export const TO_SUN: Vec3 = fromPolar(1, -33, 25);
export const TOWN_RADIUS = 92;
/** Where along the river the bridge crosses. */
export const BRIDGE_Z = 18;

export const fromTown = (x: number, z: number): number => Math.sqrt(x * x + z * z);

/** The middle of the river, which runs along Z. */
export const riverX = (z: number): number => 80 + 46 * sinDegrees(0.5 * z + 100) - 0.12 * z;

/** Negative in the water. The river opens into a bay before the town, and into a lake far behind it. */
export function fromShore(x: number, z: number): number {
  const lake = smoothstep(-170, -330, z) * smoothstep(-720, -480, z);
  const halfWidth = 24 + 105 * smoothstep(40, 230, z) + 95 * lake - 120 * smoothstep(-600, -900, z);
  return Math.abs(x - riverX(z)) - halfWidth + 16 * (noise(x / 45, z / 45) - 0.5);
}

function ridges(x: number, z: number): number {
  let sum = 0;
  for (let size = 330, weight = 1; size > 60; size /= 2.1, weight /= 1.9) {
    const ridge = 1 - Math.abs(2 * noise((x + 0.4 * z) / size + 7.3, (z - 0.4 * x) / size + 2.6) - 1);
    sum += weight * ridge * ridge;
  }
  return sum;
}

export function heightAt(x: number, z: number): number {
  const [radius, shore] = [fromTown(x, z), fromShore(x, z)];
  const hill = 27 * smoothstep(105, 8, radius);
  const downs = (36 * noise(x / 190 + 3, z / 190 + 9) + 9 * noise(x / 60, z / 60)) * smoothstep(90, 300, radius);
  const mountains = radius > 480 ? (25 + 165 * ridges(x, z)) * smoothstep(480, 1200, radius) : 0;
  const inland =
    hill * smoothstep(0, 45, shore) + downs * smoothstep(0, 140, shore) + mountains * smoothstep(-20, 300, shore);
  const height = lerp(-3, 2.4, smoothstep(-12, 9, shore)) + inland;
  return lerp(height, -4, smoothstep(1300, 1600, radius));
}

export const onGround = (x: number, z: number): Vec3 => [x, heightAt(x, z), z];

/** From 0 in open country to 1 deep in a wood. */
export function woodedness(x: number, z: number): number {
  const radius = fromTown(x, z);
  const patches = 0.75 * noise(x / 130 + 20, z / 130 + 4) + 0.25 * noise(x / 37, z / 37);
  return smoothstep(0.56, 0.64, patches + 0.3 * smoothstep(300, 640, radius)) * smoothstep(105, 135, radius);
}

/** The ground's grid has this many cells each way. */
export const CELLS = 144;
/** The grid and its texture are stretched alike: finest at the town, and coarse under the far mountains. */
const [LINEAR, CUBIC] = [330, 1270];

/** From a share of the way across the grid to metres. */
export function stretch(share: number): number {
  const signed = 2 * share - 1;
  return signed * (LINEAR + CUBIC * signed * signed);
}

// Where a new body goes: on the ground near what the camera looks at, in view, and clear of all that is there.
import { castRay, castRays, entitiesInBox, pick, pixelOf, type Vec3 } from 'frusta';
import { type Bounds, bounds, fromPolar, mat4, vec3 } from 'frusta/math';
import { roundedFor } from './document/rounding.ts';
import type { Lab } from './lab.ts';

const SPOTS_IN_A_LAYER = 160;
const LAYERS = 6;
const GOLDEN_ANGLE = 137.508;
/** In the lab's units: how densely the spots lie, the gap around a body, and the least room that even a flat one takes. */
const [SPACING, GAP, LEAST_HEIGHT] = [0.3, 0.08, 0.5];

/** A sunflower's seeds, from the middle outwards. */
const seedAt = (middle: Vec3, spacing: number, index: number): Vec3 =>
  vec3.add(middle, fromPolar(spacing * Math.sqrt(index), GOLDEN_ANGLE * index, 0));

/** The point under the camera's target at the height that most of what lies around it has, or else the target itself. */
function groundOf(lab: Lab): Vec3 {
  const { engine, unit } = lab;
  const ahead: Vec3 = [0, 0, lab.camera < 0 ? 0 : -lab.placementOf(lab.camera).radius];
  const [x, y, z] = mat4.transformPoint(engine.camera?.worldMatrix ?? mat4.IDENTITY, ahead);
  const rays = Array.from({ length: 15 }, (_, index) => ({
    origin: seedAt([x, y + unit, z], 0.8 * unit, index),
    direction: [0, -1, 0] as const,
    far: 4 * unit,
  }));
  const heights = castRays(engine, rays).flatMap((hit) => hit?.point[1] ?? []);
  return [x, heights.sort((a, b) => a - b).at(heights.length >> 1) ?? y, z];
}

/** The middle of a place for a body of that size. When the ground is full, bodies float in layers above it. */
export function freeSpot(lab: Lab, [width, height, depth]: Vec3): Vec3 {
  const { engine, unit } = lab;
  const half = vec3.scale([width, Math.max(height, LEAST_HEIGHT * unit), depth], 0.5);
  const gap = GAP * unit;
  const boxAt = (middle: Vec3): Bounds => ({
    min: vec3.add(vec3.subtract(middle, half), [-gap, gap / 2, -gap]),
    max: vec3.add(vec3.add(middle, half), [gap, 0, gap]),
  });
  const isFree = (middle: Vec3): boolean =>
    entitiesInBox(engine, boxAt(middle)).length === 0 &&
    castRay(engine, { origin: middle, direction: [0, 1, 0] })?.front !== false;
  const isInView = (middle: Vec3): boolean => bounds.corners(boxAt(middle)).every((at) => pixelOf(engine, at)?.inView);
  function isUnhidden(middle: Vec3): boolean {
    const { x = 0, y = 0, depth = 0 } = pixelOf(engine, middle) ?? {};
    const hit = pick(engine, x, y);
    return !hit || (pixelOf(engine, hit.point)?.depth ?? 0) > depth;
  }

  const ground = groundOf(lab);
  const spots = Array.from({ length: LAYERS * SPOTS_IN_A_LAYER }, (_, index) => {
    const lift = half[1] + Math.floor(index / SPOTS_IN_A_LAYER) * (half[1] + gap);
    const spot = seedAt(vec3.add(ground, [0, lift, 0]), SPACING * unit, index % SPOTS_IN_A_LAYER);
    return spot.map((value) => roundedFor(unit, value)) as unknown as Vec3;
  });
  const found =
    spots.find((spot) => isInView(spot) && isFree(spot) && isUnhidden(spot)) ??
    spots.find((spot) => isInView(spot) && isFree(spot)) ??
    spots.find(isFree);
  return found ?? vec3.add(spots[0], [0, lab.document.entities.length * half[1], 0]);
}

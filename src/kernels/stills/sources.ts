// Glowing faces and lamps as sources of light: what has to be known of them before any path is followed.
import { sinHalfTurns } from '../elementary';
import { splatInt, sub, times } from '../simd';
import { cross } from '../vector';
import { fractionOf } from './chance';
import { findCorners } from './facets';
import { Desk, Facet, LightType, Piece, Ray, Shading, Sight, SPARKS } from './generated/layout';
import { findSurfaces } from './surfaces';
import { trace } from './trace';
import { blend, brightnessOf, HUGE, laneOf, length, unit } from './vectors';

const HOUSING_RAYS = 32;
/** In half turns. */
const GOLDEN_ANGLE: f32 = 0.763932;

/** At right angles to the facet, and as long as its area is large. It leaves the corners in `desk.corners`. */
function areaOf(desk: Desk, facet: Facet): v128 {
  findCorners(desk, facet);
  const first = desk.corners.vector;
  return times(cross(sub(desk.corners.plus(1).vector, first), sub(desk.corners.plus(2).vector, first)), 0.5);
}

/** Looks at the middle of each face with a cone as wide as the face, so that maps and programs have their say. */
export function measureGlow(desk: Desk, piece: Piece): void {
  const count = piece.cluster.faceCount;
  for (let index = 0; index < count; index++) {
    const ray = desk.pathRays.plus(index);
    const area = areaOf(desk, piece.facets.plus(index));
    ray.direction.vector = unit(area);
    ray.facet = piece.facets.plus(index);
    ray.placement = piece.placement;
    ray.u = 1.0 / 3;
    ray.v = 1.0 / 3;
    ray.isBack = 0;
    ray.width = 4 * sqrt(length(area));
    ray.spread = 0;
    ray.distance = 0;
    ray.sample = desk.samples;
    ray.next = index + 1 < count ? ray.plus(1) : Ray.NONE;
  }
  // A program may ask for its pixel, and the answer must not be what this thread happened to do last.
  desk.scratch.tile.left = 0;
  desk.scratch.tile.top = 0;
  desk.samples.column = 0;
  desk.samples.row = 0;
  findSurfaces(desk, piece.placement.looks, desk.pathRays);
  let power: f32 = 0;
  for (let index = 0; index < count; index++) {
    const facet = piece.facets.plus(index);
    const glow = brightnessOf(laneOf(desk.scratch.batch.packets.plus(index >> 2).emission, index & 3));
    const area = length(areaOf(desk, facet));
    facet.glow = glow * area > 0 && glow * area < HUGE ? glow : 0;
    if (facet.glow) power += glow * area;
  }
  piece.power = power;
}

function setSpark(desk: Desk, number: i32, facet: Facet, area: v128, chance: f32): void {
  const spark = desk.still.sparks.plus(number);
  const corners = desk.corners;
  const reach = sqrt(min<f32>(max<f32>(chance, 0), 1));
  spark.facet = facet;
  spark.u = reach * f32x4.extract_lane(fractionOf(splatInt(number + SPARKS)), 0);
  spark.v = reach - spark.u;
  spark.position.vector = blend(corners.vector, corners.plus(1).vector, corners.plus(2).vector, spark.u, spark.v);
  spark.normal.vector = times(unit(area), facet.placement.reversed ? -1 : 1);
}

/** Evenly along the sum of all faces' power. */
export function chooseSparks(desk: Desk): void {
  const still = desk.still;
  const perPower = <f64>SPARKS / still.power;
  let number = 0;
  let reached: f64 = 0;
  for (let piece = still.pieces; piece !== still.pieces.plus(still.glowingPieces); piece = piece.plus(1)) {
    for (let index = 0; piece.power && index < piece.cluster.faceCount; index++) {
      const facet = piece.facets.plus(index);
      if (!facet.glow) continue;
      const area = areaOf(desk, facet);
      const share = facet.glow * length(area) * perPower;
      for (; number < SPARKS && number + 0.5 < reached + share; number++)
        setSpark(desk, number, facet, area, <f32>((number + 0.5 - reached) / share));
      reached += share;
    }
  }
}

/** Whether the ray has met the inside of something that was made to be seen from outside, or to shine. */
function hasMetHousing(ray: Ray): bool {
  const material = ray.placement.looks.material;
  const shines = material.shading === Shading.UNLIT || brightnessOf(material.emission.vector) > 0;
  return <bool>ray.isBack && (shines || !ray.placement.looks.plus(1).isDrawn);
}

/** A lamp is often put inside the body that stands for it, which would keep all its light in. */
export function findHousing(desk: Desk, index: i32): void {
  const light = desk.still.pass.lighting.lights.plus(index);
  const lamp = desk.still.lamps.plus(index);
  const ray = desk.pathRays;
  let reach: f32 = 0;
  let misses = light.type === LightType.POINT || light.type === LightType.SPOT ? 0 : HOUSING_RAYS;
  for (let number = 0; number < HOUSING_RAYS && misses < HOUSING_RAYS / 8; number++) {
    const height: f32 = <f32>(number * 2 + 1) / <f32>HOUSING_RAYS - 1;
    const turn = <f32>number * GOLDEN_ANGLE;
    const around = times(sinHalfTurns(f32x4(turn + 0.5, 0, turn, 0)), sqrt<f32>(1 - height * height));
    ray.origin.vector = light.position.vector;
    ray.direction.vector = f32x4.replace_lane(around, 1, height);
    ray.near = 0;
    ray.far = HUGE;
    ray.passed = Facet.NONE;
    ray.sight = Sight.LIGHT;
    if (trace(desk, ray, false) && hasMetHousing(ray)) reach = max(reach, ray.distance);
    else misses++;
  }
  // So few rays miss the farthest corners.
  lamp.clearance = misses < HOUSING_RAYS / 8 ? 1.3 * reach : 0;
}

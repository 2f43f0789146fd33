// Blurs an environment for each roughness. Random samples would leave blotches wherever one of them met the sun. So
// every texel counts, as every star does in Barnes and Hut's method: those that are far from the lobe's middle are taken
// together, at the centre of their light.
import { Environment, Patch, ROUGHNESS_STEPS, Scratch } from '../generated/layout';
import {
  add,
  choose,
  div,
  inverseLength,
  madd,
  mul,
  one,
  positive,
  ramp,
  signBits,
  splat,
  square,
  sub,
  times,
  toFloat,
  zero,
} from '../simd';
import { along, dot } from '../vector';
import { addPicture, folded } from './environment';
import { clearColors, leftOf, packPair, storeFour, texelAt } from './radiance';

/** A patch is taken whole if its solid angle is less than this, times the square of its distance from the lobe. */
const COARSENESS: f32 = 0.2;

/** Fills `scratch.weights` with the points of the octahedron at four places, in texels, which may lie in the border. */
function unfold(scratch: Scratch, size: f32, columns: v128, rows: v128): void {
  const across = madd(columns, splat(2 / size), splat(-1));
  const down = madd(rows, splat(2 / size), splat(-1));
  // Past an edge lies the same edge, end for end.
  const pastSide = f32x4.gt(f32x4.abs(across), one());
  const pastEnd = f32x4.gt(f32x4.abs(down), one());
  const x = v128.xor(choose(pastSide, sub(v128.or(splat(2), signBits(across)), across), across), signBits(pastEnd));
  const z = v128.xor(choose(pastEnd, sub(v128.or(splat(2), signBits(down)), down), down), signBits(pastSide));
  const y = sub(sub(one(), f32x4.abs(x)), f32x4.abs(z));
  scratch.weights.x = folded(x, z, f32x4.lt(y, zero()));
  scratch.weights.y = y;
  scratch.weights.z = folded(z, x, f32x4.lt(y, zero()));
}

function columnsFrom(column: i32, offset: f32): v128 {
  return add(toFloat(ramp()), splat(<f32>column + offset));
}

/** A row of the sharpest level, with enough samples in each texel that none of the picture's is passed over. */
export function foldEnvironment(map: Environment, scratch: Scratch, job: i32): void {
  const level = map.levels;
  const point = scratch.weights;
  const sum = scratch.batch.packets.radiance;
  const samples = <i32>ceil(max(map.picture.width, 2 * map.picture.height) / level.width);
  const gap: f32 = 1 / <f32>samples;
  for (let column = -1; column <= <i32>level.width; column += 4) {
    clearColors(sum);
    for (let sample = 0; sample < samples * samples; sample++) {
      const rows = splat(<f32>(job - 1) + (<f32>(sample / samples) + 0.5) * gap);
      unfold(scratch, level.width, columnsFrom(column, (<f32>(sample % samples) + 0.5) * gap), rows);
      addPicture(sum, map, point.x, point.y, point.z, splat(gap * gap));
    }
    storeFour(texelAt(level, column, job - 1), packPair(sum.r, sum.g), packPair(sum.b, one()));
  }
}

function addTo(patch: Patch, direction: v128, power: v128): void {
  patch.direction.vector = add(patch.direction.vector, direction);
  patch.power.vector = add(patch.power.vector, power);
}

/** Adds one texel, whose point of the octahedron is in that lane of `scratch.weights`. */
function addTexel(patch: Patch, scratch: Scratch, lane: i32, light: v128, areaOnFace: f32): void {
  const point = f32x4(scratch.weights.xLane(lane), scratch.weights.yLane(lane), scratch.weights.zLane(lane), 0);
  const nearness: f32 = 1 / sqrt(dot(point, point));
  // A texel's alpha is 1, which leaves the solid angle in the last lane.
  const power = times(light, areaOnFace * nearness * nearness * nearness);
  addTo(patch, times(point, nearness * (dot(power, one()) + 1e-15)), power);
}

function gather(map: Environment, scratch: Scratch, number: i32, column: i32, row: i32, side: i32): void {
  const patch = map.patches.plus(number);
  const level = map.levels;
  if (side > 2) {
    for (let quarter = 0; quarter < 4; quarter++) {
      const part = map.patches.plus(4 * number + 1 + quarter);
      gather(
        map,
        scratch,
        4 * number + 1 + quarter,
        column + (quarter & 1) * (side >> 1),
        row + (quarter >> 1) * (side >> 1),
        side >> 1,
      );
      addTo(patch, part.direction.vector, part.power.vector);
      part.direction.vector = div(
        part.direction.vector,
        splat(sqrt(dot(part.direction.vector, part.direction.vector)) + 1e-30),
      );
    }
    return;
  }
  unfold(
    scratch,
    level.width,
    add(splat(<f32>column), f32x4(0.5, 1.5, 0.5, 1.5)),
    add(splat(<f32>row), f32x4(0.5, 0.5, 1.5, 1.5)),
  );
  for (let lane = 0; lane < 4; lane++) {
    const light = leftOf(v128.load64_zero(texelAt(level, column + (lane & 1), row + (lane >> 1))));
    addTexel(patch, scratch, lane, light, 4 / (level.width * level.width));
  }
}

/** Builds the tree, which starts as zeros. It is one job. */
export function gatherPatches(map: Environment, scratch: Scratch): void {
  gather(map, scratch, 0, 0, 0, <i32>map.levels.width);
}

/** Four texels of a level: the mean of the light around each, weighed by GGX as if the viewer stood over it. */
function blurFour(address: usize, map: Environment, alpha: f32, x: v128, y: v128, z: v128): void {
  const firstLeaf = (<i32>(map.levels.width * map.levels.width) / 4 - 1) / 3;
  const slope = splat(0.5 * (alpha * alpha - 1));
  // The squared chord to a patch is 2 − 2·cosine, and a lobe is as smooth as if nothing were nearer than its width.
  const reachSlope = splat(-2 * COARSENESS * (1 - alpha));
  const reachOffset = splat(COARSENESS * (2 * (1 - alpha) + 0.4 * alpha * alpha));
  let red = zero();
  let green = zero();
  let blue = zero();
  let total = zero();
  for (let number = 1; number > 0; ) {
    const patch = map.patches.plus(number);
    const cosine = along(patch.direction, x, y, z);
    if (number < firstLeaf && v128.any_true(f32x4.gt(splat(patch.power.w), madd(cosine, reachSlope, reachOffset)))) {
      number = 4 * number + 1;
      continue;
    }
    const weight = div(positive(cosine), square(madd(add(cosine, one()), slope, one())));
    red = madd(weight, splat(patch.power.x), red);
    green = madd(weight, splat(patch.power.y), green);
    blue = madd(weight, splat(patch.power.z), blue);
    total = madd(weight, splat(patch.power.w), total);
    while (number > 0 && !(number & 3)) number = (number - 1) >> 2;
    if (number > 0) number++;
  }
  storeFour(address, packPair(div(red, total), div(green, total)), packPair(div(blue, total), one()));
}

/** A row of the level that `map.step` names. */
export function blurEnvironment(map: Environment, scratch: Scratch, job: i32): void {
  const level = map.levels.plus(map.step);
  const roughness = <f32>map.step / <f32>ROUGHNESS_STEPS;
  const point = scratch.weights;
  for (let column = -1; column <= <i32>level.width; column += 4) {
    unfold(scratch, level.width, columnsFrom(column, 0.5), splat(<f32>job - 0.5));
    const scale = inverseLength(point.x, point.y, point.z);
    blurFour(
      texelAt(level, column, job - 1),
      map,
      roughness * roughness,
      mul(point.x, scale),
      mul(point.y, scale),
      mul(point.z, scale),
    );
  }
}

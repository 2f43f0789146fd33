// Ambient occlusion from the depth buffer, after McGuire and others, "The Alchemy screen-space ambient obscurance
// algorithm" (2011), at half size. Each pixel of a square of sixteen looks in other directions, and the mean of such a
// square is therefore free of noise.
import { cosHalfTurns, sinHalfTurns } from '../elementary';
import {
  Openness,
  ROWS_PER_JOB,
  Scratch,
  TILE,
  TILE_BITS,
  TILE_PIXELS,
  Tile,
  Vector,
  Vectors,
} from '../generated/layout';
import { rowsEnd } from '../jobs';
import {
  add,
  atLeast,
  atMost,
  choose,
  div,
  dot3,
  evenLanes,
  inverseLength,
  lanes0,
  lanes1,
  lanes2,
  madd,
  minor,
  mul,
  one,
  positive,
  ramp,
  saturate,
  splat,
  splatInt,
  storeTransposed,
  sub,
  times,
  toFloat,
  toInt,
  wordAt,
  zero,
} from '../simd';
import { pixelAt } from '../tile';
import { pointW, pointX, pointY, pointZ } from '../vector';

const SAMPLES = 8;
/** The golden angle's cosine and sine. */
const TURN_COSINE: f32 = -0.7373689;
const TURN_SINE: f32 = 0.6754903;
/** The sine of the angle below which a neighbour is taken to be the surface itself. */
const BIAS: f32 = 0.12;
/** Samples that are further apart than this share of the height miss the cache, and more than they hit. */
const WIDEST: f32 = 0.12;

/** The place in view space of every second pixel of every second row. */
export function findPoints(task: Openness, job: i32): void {
  const pass = task.pass;
  const matrix = task.fromPixels;
  for (let row = job * ROWS_PER_JOB; row < rowsEnd(task.height, job); row++) {
    const y = splat(2 * <f32>row);
    for (let column = 0; column < task.width; column += 4) {
      const tile = ((2 * row) >> TILE_BITS) * pass.tilesAcross + ((2 * column) >> TILE_BITS);
      const stored = wordAt(
        pass.depths,
        tile * TILE_PIXELS + pixelAt((2 * column) & (TILE - 1), (2 * row) & (TILE - 1)),
      );
      // The far plane may be infinitely far.
      const depth = atMost(atLeast(evenLanes(v128.load(stored), v128.load(stored, 16)), splat(1e-9)), one());
      const x = times(toFloat(i32x4.add(splatInt(column), ramp())), 2);
      const w = div(one(), pointW(matrix, x, y, depth));
      const z = mul(pointZ(matrix, x, y, depth), w);
      const index = row * task.rowLength + column;
      storeTransposed(
        task.points.plus(index).address,
        Vector.SIZE,
        mul(pointX(matrix, x, y, depth), w),
        mul(pointY(matrix, x, y, depth), w),
        z,
        w,
      );
      v128.store(wordAt(task.distances, index), z);
    }
  }
}

/** Fills `out` with the ways from `from` to the points at four places, which are held to the picture. */
function findWays(out: Vectors, task: Openness, from: Vectors, x: v128, y: v128): void {
  const columns = toInt(atMost(positive(x), splat(<f32>(task.width - 1))));
  const indices = i32x4.add(
    i32x4.dot_i16x8_s(toInt(atMost(positive(y), splat(<f32>(task.height - 1)))), splatInt(task.rowLength)),
    columns,
  );
  const a = task.points.plus(i32x4.extract_lane(indices, 0)).vector;
  const b = task.points.plus(i32x4.extract_lane(indices, 1)).vector;
  const c = task.points.plus(i32x4.extract_lane(indices, 2)).vector;
  const d = task.points.plus(i32x4.extract_lane(indices, 3)).vector;
  out.x = sub(lanes0(a, b, c, d), from.x);
  out.y = sub(lanes1(a, b, c, d), from.y);
  out.z = sub(lanes2(a, b, c, d), from.z);
}

function lengthSquared(way: Vectors): v128 {
  return dot3(way.x, way.y, way.z, way.x, way.y, way.z);
}

/** The surface's slope along a step on the screen: to whichever side is nearer, since the other may be another body. */
function findTangent(
  out: Vectors,
  other: Vectors,
  task: Openness,
  here: Vectors,
  x: v128,
  y: v128,
  across: f32,
  down: f32,
): void {
  findWays(out, task, here, add(x, splat(across)), add(y, splat(down)));
  findWays(other, task, here, sub(x, splat(across)), sub(y, splat(down)));
  const ahead = lengthSquared(out);
  const behind = lengthSquared(other);
  // At the picture's edge, one of them is the point itself.
  const turnsBack = v128.or(v128.and(f32x4.lt(behind, ahead), f32x4.gt(behind, zero())), f32x4.eq(ahead, zero()));
  out.x = choose(turnsBack, f32x4.neg(other.x), out.x);
  out.y = choose(turnsBack, f32x4.neg(other.y), out.y);
  out.z = choose(turnsBack, f32x4.neg(other.z), out.z);
}

function estimateFour(task: Openness, scratch: Scratch, column: i32, row: i32): v128 {
  const here = scratch.weights;
  const right = scratch.cornerScreens;
  const down = right.plus(1);
  const way = right.plus(2);
  const x = toFloat(i32x4.add(splatInt(column), ramp()));
  const y = splat(<f32>row);
  here.x = zero();
  here.y = zero();
  here.z = zero();
  findWays(here, task, here, x, y);
  findTangent(right, way, task, here, x, y, 1, 0);
  findTangent(down, way, task, here, x, y, 0, 1);
  const normalX = minor(down.y, right.z, down.z, right.y);
  const normalY = minor(down.z, right.x, down.x, right.z);
  const normalZ = minor(down.x, right.y, down.y, right.x);
  const toUnit = inverseLength(normalX, normalY, normalZ);

  const toPixels = task.pass.toPixels;
  const reach = atMost(
    div(splat(0.5 * task.radius * abs(toPixels.column1.y)), pointW(toPixels, here.x, here.y, here.z)),
    splat(WIDEST * <f32>task.height),
  );
  // A Bayer matrix, so that neighbours differ most.
  const turn = times(toFloat(v128.xor(i32x4(0, 8, 2, 10), splatInt((0xf3c0 >> (4 * (row & 3))) & 15))), 1.0 / 16);
  let cosine = cosHalfTurns(times(turn, 2));
  let sine = sinHalfTurns(times(turn, 2));
  let hidden = zero();
  for (let sample = 0; sample < SAMPLES; sample++) {
    const distance = madd(reach, times(add(turn, splat(<f32>sample)), 1 / <f32>SAMPLES), one());
    findWays(way, task, here, madd(cosine, distance, x), madd(sine, distance, y));
    const squared = lengthSquared(way);
    const rise = div(mul(dot3(way.x, way.y, way.z, normalX, normalY, normalZ), toUnit), f32x4.sqrt(squared));
    hidden = madd(
      positive(sub(rise, splat(BIAS))),
      positive(madd(squared, splat(-1 / (task.radius * task.radius)), one())),
      hidden,
    );
    const turned = minor(cosine, splat(TURN_COSINE), sine, splat(TURN_SINE));
    sine = madd(cosine, splat(TURN_SINE), times(sine, TURN_COSINE));
    cosine = turned;
  }
  // Next to a wall, half of the sky is hidden, and the mean rise is about an eighth.
  return saturate(madd(hidden, splat((-4 * task.strength) / <f32>SAMPLES), one()));
}

export function findOpenness(task: Openness, scratch: Scratch, job: i32): void {
  for (let row = job * ROWS_PER_JOB; row < rowsEnd(task.height, job); row++) {
    for (let column = 0; column < task.width; column += 4)
      v128.store(wordAt(task.noisy, row * task.rowLength + column), estimateFour(task, scratch, column, row));
  }
}

/** 1 for distances within a third of the radius, or a slope would leave the pattern in. It never falls to 0. */
function likeness(task: Openness, distance: v128, other: v128): v128 {
  return atLeast(saturate(madd(f32x4.abs(sub(other, distance)), splat(-3 / task.radius), splat(2))), splat(1e-4));
}

/** The place of four values in a row, moved to lie within the picture if they can. */
function indexNear(task: Openness, column: i32, row: i32): i32 {
  return min(max(row, 0), task.height - 1) * task.rowLength + max(min(column, task.width - 4), 0);
}

export function smoothOpenness(task: Openness, job: i32): void {
  for (let row = job * ROWS_PER_JOB; row < rowsEnd(task.height, job); row++) {
    for (let column = 0; column < task.width; column += 4) {
      const distance = v128.load(wordAt(task.distances, row * task.rowLength + column));
      let sum = zero();
      let total = zero();
      for (let tap = 0; tap < 16; tap++) {
        const index = indexNear(task, column + (tap & 3) - 1, row + (tap >> 2) - 1);
        const weight = likeness(task, distance, v128.load(wordAt(task.distances, index)));
        sum = madd(v128.load(wordAt(task.noisy, index)), weight, sum);
        total = add(total, weight);
      }
      v128.store(wordAt(task.smooth, row * task.rowLength + column), div(sum, total));
    }
    // The last pixel of a row has a neighbour to its right too.
    const end = row * task.rowLength + task.width;
    store<f32>(wordAt(task.smooth, end), load<f32>(wordAt(task.smooth, end - 1)));
    store<f32>(wordAt(task.distances, end), load<f32>(wordAt(task.distances, end - 1)));
  }
}

/** From four values in a row at half size: those to the left of four pixels, or with `side` 1 to their right. */
function spread(values: usize, index: i32, side: i32): v128 {
  const pair = v128.load64_zero(wordAt(values, index + side));
  return v128.shuffle<f32>(pair, pair, 0, 0, 1, 1);
}

/** Gives each pixel of a tile the openness of those of its four neighbours that lie on its own surface. */
export function enlargeOpenness(task: Openness, tile: Tile): void {
  const matrix = task.fromPixels;
  for (let y = 0; y < tile.height; y++) {
    const row = tile.top + y;
    for (let x = 0; x < tile.width; x += 4) {
      const depth = v128.load(wordAt(tile.depths, pixelAt(x, y)));
      const columns = toFloat(i32x4.add(splatInt(tile.left + x), ramp()));
      const distance = div(
        pointZ(matrix, columns, splat(<f32>row), depth),
        pointW(matrix, columns, splat(<f32>row), depth),
      );
      let sum = zero();
      let total = zero();
      for (let tap = 0; tap < (row & 1 ? 4 : 2); tap++) {
        const index = min((row >> 1) + (tap >> 1), task.height - 1) * task.rowLength + ((tile.left + x) >> 1);
        const nearness = tap & 1 ? f32x4(0, 0.5, 0, 0.5) : f32x4(1, 0.5, 1, 0.5);
        const weight = mul(nearness, likeness(task, distance, spread(task.distances, index, tap & 1)));
        sum = madd(spread(task.smooth, index, tap & 1), weight, sum);
        total = add(total, weight);
      }
      v128.store(wordAt(tile.openness, pixelAt(x, y)), saturate(div(sum, total)));
    }
  }
}

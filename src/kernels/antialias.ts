// Smooths stair steps in the finished picture, in the manner of Reshetov, "Morphological antialiasing" (2009): where
// brightness jumps, the steps around a pixel say where the true edge ran, and so how much of the pixel lay beyond it.
import { EDGE_REACH, Filter, ROWS_PER_JOB } from './generated/layout';
import { rowsEnd } from './jobs';
import { greenAlphaOf, highOf, lowOf, redBlueOf } from './shade/texels';
import { add, copyWords, splatInt, times, toBytes, toFloat, toInt, wordAt } from './simd';

/** Smaller jumps in brightness, out of 255, do not show as steps. */
const LEAST_CONTRAST = 14;
/** Steps of this many pixels or more are smoothed by their own two ends. */
const LONG_STEP = 4;
/** How many columns each way shorter steps are followed, and how many rows they may climb in one. */
const STAIR_REACH = 4;
const STEEPEST = 2;
const LOST = 1000;

function lumaRow(filter: Filter, row: i32): usize {
  return filter.luma + <usize>(row * filter.lumaRowBytes);
}
function sourceRow(filter: Filter, row: i32): usize {
  return filter.source + <usize>row * filter.sourceRowBytes;
}
function targetRow(filter: Filter, row: i32): usize {
  return filter.target + <usize>row * filter.targetRowBytes;
}

/** Transparency counts as brightness too, or a dark body would have no outline against a clear background. */
function lumaOf(rgba: v128): v128 {
  const colors = i32x4.add(
    i32x4.dot_i16x8_s(redBlueOf(rgba), splatInt((24 << 16) | 72)),
    i32x4.mul(lowOf(greenAlphaOf(rgba)), splatInt(160)),
  );
  return i32x4.shr_u(i32x4.add(colors, i32x4.shl(highOf(greenAlphaOf(v128.not(rgba))), 7)), 8);
}

function copyBytes(to: usize, from: usize, count: i32): void {
  copyWords(to, from, count >> 2);
}

/** Copies the picture, and makes its brightness, inside a border that repeats the outermost pixels. */
export function findLuma(filter: Filter, job: i32): void {
  for (let row = job * ROWS_PER_JOB; row < rowsEnd(filter, job); row++) {
    const colors = sourceRow(filter, row);
    const luma = lumaRow(filter, row);
    copyWords(colors, targetRow(filter, row), filter.width);
    for (let x = 0; x < filter.width; x += 8) {
      const words = i16x8.narrow_i32x4_u(
        lumaOf(v128.load(wordAt(colors, x))),
        lumaOf(v128.load(wordAt(colors, x + 4))),
      );
      v128.store64_lane(luma + x, i8x16.narrow_i16x8_u(words, words), 0);
    }
    v128.store(luma - EDGE_REACH, v128.load8_splat(luma));
    v128.store(luma + filter.width, v128.load8_splat(luma + filter.width - 1));
    for (let beyond = 1; beyond <= EDGE_REACH; beyond++) {
      if (row === 0) copyBytes(lumaRow(filter, -beyond) - EDGE_REACH, luma - EDGE_REACH, filter.lumaRowBytes);
      if (row === filter.height - 1)
        copyBytes(lumaRow(filter, row + beyond) - EDGE_REACH, luma - EDGE_REACH, filter.lumaRowBytes);
    }
  }
}

function lumaAt(place: usize, offset: i32): i32 {
  return load<u8>(place + offset);
}
function bend(place: usize, step: i32): i32 {
  return abs(lumaAt(place, -step) + lumaAt(place, step) - 2 * lumaAt(place, 0));
}

/** Whether the brightness from `place` to its neighbour `across` makes at least half of the given jump. */
function hasJump(place: usize, across: i32, jump: i32): bool {
  return 2 * (lumaAt(place, across) - lumaAt(place, 0)) * jump > jump * jump;
}

/** How many pixels across the edge has moved, in the column at `place`: the nearest answer, or LOST. */
function findEdge(place: usize, across: i32, jump: i32): i32 {
  if (hasJump(place, across, jump)) return 0;
  for (let moved = 1; moved <= STEEPEST; moved++) {
    if (hasJump(place + moved * across, across, jump)) return moved;
    if (hasJump(place - moved * across, across, jump)) return -moved;
  }
  return LOST;
}

function distanceToEnd(place: usize, along: i32, across: i32, jump: i32): i32 {
  let distance = 1;
  while (distance < EDGE_REACH && hasJump(place + distance * along, across, jump)) distance++;
  return distance;
}

/** How far the true edge lies inside the step's own row at its end: half a pixel either way, or 0 at a corner. */
function depthAtEnd(place: usize, distance: i32, along: i32, across: i32, jump: i32): f32 {
  const moved = distance < EDGE_REACH ? findEdge(place + distance * along, across, jump) : LOST;
  return abs(moved) === 1 ? -0.5 * <f32>moved : 0;
}

/** The share of a pixel that lies beyond a line, which is `depth` inside it at its middle. */
function coverage(depth: f32, slope: f32): f32 {
  const deepest = depth + slope / 2;
  if (deepest <= 0) return 0;
  return deepest >= slope ? depth : (deepest * deepest) / (2 * slope);
}

/** Near a diagonal one step says too little, so a line is fitted to the stairs, for as far as they run straight. */
function coverageOnStairs(place: usize, along: i32, across: i32, jump: i32): f32 {
  let ahead = 0;
  let behind = 0;
  let sum = 0;
  let reach = 0;
  for (; reach < STAIR_REACH; reach++) {
    const nextAhead = ahead + findEdge(place + (reach + 1) * along + ahead * across, across, jump);
    const nextBehind = behind + findEdge(place - (reach + 1) * along + behind * across, across, jump);
    if (abs(nextAhead + nextBehind) > 1) break;
    ahead = nextAhead;
    behind = nextBehind;
    sum += ahead + behind;
  }
  if (reach === 0) return 0;
  const columns: f32 = <f32>reach * 2;
  return coverage(-(<f32>sum) / (columns + 1), min(abs(<f32>ahead - <f32>behind) / columns, 1));
}

/** How much of the pixel at `place` the colour of its neighbour `across` should cover. */
function coverageFrom(place: usize, along: i32, across: i32): f32 {
  const jump = lumaAt(place, across) - lumaAt(place, 0);
  if (abs(jump) < LEAST_CONTRAST) return 0;
  const before = distanceToEnd(place, -along, across, jump);
  const after = distanceToEnd(place, along, across, jump);
  const length = before + after - 1;
  if (length < LONG_STEP) return coverageOnStairs(place, along, across, jump);

  const first = depthAtEnd(place, before, -along, across, jump);
  const last = depthAtEnd(place, after, along, across, jump);
  const nearer = before < after ? first : last;
  const fromEnd: f32 = (min(<f32>before, <f32>after) * 2 - 1) / <f32>length;
  // The edge crosses the row's border halfway along a step, and touches it there if both ends turn the same way.
  if (first === last) return max(nearer * (1 - fromEnd) * (1 - fromEnd), 0);
  return coverage(nearer * (1 - fromEnd), abs(first - last) / <f32>length);
}

function colorAt(filter: Filter, x: i32, y: i32): v128 {
  const row = sourceRow(filter, min(max(y, 0), filter.height - 1));
  const bytes = v128.load32_zero(wordAt(row, min(max(x, 0), filter.width - 1)));
  return toFloat(i32x4.extend_low_i16x8_u(i16x8.extend_low_i8x16_u(bytes)));
}

function smoothPixel(filter: Filter, x: i32, y: i32): void {
  const place = lumaRow(filter, y) + x;
  const down = filter.lumaRowBytes;
  const horizontal =
    bend(place - 1, down) + 2 * bend(place, down) + bend(place + 1, down) >=
    bend(place - down, 1) + 2 * bend(place, 1) + bend(place + down, 1);
  const along = select(1, down, horizontal);
  const across = select(down, 1, horizontal);
  // A thin line has an edge on each side.
  const fromBefore = coverageFrom(place, along, -across);
  const fromAfter = coverageFrom(place, along, across);
  if (fromBefore + fromAfter === 0) return;

  const stepY = <i32>horizontal;
  const stepX = 1 - stepY;
  const neighbours = add(
    times(colorAt(filter, x - stepX, y - stepY), fromBefore),
    times(colorAt(filter, x + stepX, y + stepY), fromAfter),
  );
  const mixed = toInt(add(neighbours, times(colorAt(filter, x, y), 1 - fromBefore - fromAfter)));
  v128.store32_lane(wordAt(targetRow(filter, y), x), toBytes(mixed), 0);
}

function difference(own: v128, other: v128): v128 {
  return v128.or(i8x16.sub_sat_u(own, other), i8x16.sub_sat_u(other, own));
}

export function smoothEdges(filter: Filter, job: i32): void {
  const down = filter.lumaRowBytes;
  for (let y = job * ROWS_PER_JOB; y < rowsEnd(filter, job); y++) {
    for (let x = 0; x < filter.width; x += 16) {
      const place = lumaRow(filter, y) + x;
      const own = v128.load(place);
      const sideways = i8x16.max_u(difference(own, v128.load(place - 1)), difference(own, v128.load(place + 1)));
      const upright = i8x16.max_u(difference(own, v128.load(place - down)), difference(own, v128.load(place + down)));
      let edges = i8x16.bitmask(i8x16.ge_u(i8x16.max_u(sideways, upright), i8x16.splat(<i8>LEAST_CONTRAST)));
      for (edges &= (1 << min(filter.width - x, 16)) - 1; edges; edges &= edges - 1)
        smoothPixel(filter, x + ctz(edges), y);
    }
  }
}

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
/** How many columns each way shorter steps are followed. */
const STAIR_REACH = 4;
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
  for (let row = job * ROWS_PER_JOB; row < rowsEnd(filter.height, job); row++) {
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

/** Whether the brightness from `place` to its neighbour `across` makes at least half of the given jump. */
function hasJump(place: usize, across: i32, jump: i32): bool {
  return 2 * (lumaAt(place, across) - lumaAt(place, 0)) * jump > jump * jump;
}

/**
 * How many pixels across the edge has moved, in the column at `place`: the nearest answer within two, or LOST. No branch
 * could be predicted here, so all five are tried.
 */
function findEdge(place: usize, across: i32, jump: i32): i32 {
  let moved = select(-2, LOST, hasJump(place - 2 * across, across, jump));
  moved = select(2, moved, hasJump(place + 2 * across, across, jump));
  moved = select(-1, moved, hasJump(place - across, across, jump));
  moved = select(1, moved, hasJump(place + across, across, jump));
  return select(0, moved, hasJump(place, across, jump));
}

/** A bit for each of sixteen pixels in a row where `hasJump` does not hold. */
function breaksInRow(first: usize, across: i32, jump: i32): i32 {
  const brighter = v128.load(first + select(across, 0, jump > 0));
  const darker = v128.load(first + select(0, across, jump > 0));
  return i8x16.bitmask(i8x16.le_u(i8x16.sub_sat_u(brighter, darker), i8x16.splat(<i8>(abs(jump) >> 1))));
}

function distanceToEnd(place: usize, along: i32, across: i32, jump: i32): i32 {
  if (along === 1) return ctz(breaksInRow(place, across, jump) | (1 << EDGE_REACH));
  if (along === -1) return clz((breaksInRow(place - 15, across, jump) << 16) | (1 << (31 - EDGE_REACH)));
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

function smoothPixel(filter: Filter, x: i32, y: i32, horizontal: bool, before: bool, after: bool): void {
  const place = lumaRow(filter, y) + x;
  const down = filter.lumaRowBytes;
  const along = select(1, down, horizontal);
  const across = select(down, 1, horizontal);
  // A thin line has an edge on each side.
  const fromBefore: f32 = before ? coverageFrom(place, along, -across) : 0;
  const fromAfter: f32 = after ? coverageFrom(place, along, across) : 0;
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

/** A bit for each of sixteen pixels that stands out from its neighbour `step` away. */
function contrasts(place: usize, step: i32): i32 {
  const own = v128.load(place);
  const other = v128.load(place + step);
  const difference = v128.or(i8x16.sub_sat_u(own, other), i8x16.sub_sat_u(other, own));
  return i8x16.bitmask(i8x16.ge_u(difference, i8x16.splat(<i8>LEAST_CONTRAST)));
}

// These take eight pixels in a row.

function bends(place: usize, step: i32): v128 {
  const around = i16x8.add(v128.load8x8_u(place - step), v128.load8x8_u(place + step));
  return i16x8.abs(i16x8.sub(around, i16x8.shl(v128.load8x8_u(place), 1)));
}

function bendsAround(place: usize, along: i32, across: i32): v128 {
  const beside = i16x8.add(bends(place - along, across), bends(place + along, across));
  return i16x8.add(beside, i16x8.shl(bends(place, across), 1));
}

function horizontals(place: usize, down: i32): i32 {
  return i16x8.bitmask(i16x8.ge_s(bendsAround(place, 1, down), bendsAround(place, down, 1)));
}

export function smoothEdges(filter: Filter, job: i32): void {
  const down = filter.lumaRowBytes;
  for (let y = job * ROWS_PER_JOB; y < rowsEnd(filter.height, job); y++) {
    for (let x = 0; x < filter.width; x += 16) {
      const place = lumaRow(filter, y) + x;
      const above = contrasts(place, -down);
      const below = contrasts(place, down);
      const left = contrasts(place, -1);
      const right = contrasts(place, 1);
      if (!(above | below | left | right)) continue;
      const horizontal = horizontals(place, down) | (horizontals(place + 8, down) << 8);
      const before = (above & horizontal) | (left & ~horizontal);
      const after = (below & horizontal) | (right & ~horizontal);
      for (let edges = (before | after) & ((1 << min(filter.width - x, 16)) - 1); edges; edges &= edges - 1) {
        const bit = edges & -edges;
        smoothPixel(filter, x + ctz(bit), y, <bool>(horizontal & bit), <bool>(before & bit), <bool>(after & bit));
      }
    }
  }
}

// Lines and points to single pixels, four of them side by side. A line is a DDA along its longer axis, which includes
// its first end only; a point is a level line as long as it is wide.

import { ceilingPixel, floorPixel } from '../extent';
import {
  Dots,
  Material,
  Primitive,
  ScreenFace,
  Strokes,
  SUBPIXEL_BITS,
  SUBPIXELS,
  TILE,
  TILE_BITS,
  Tile,
  VisibleCluster,
} from '../generated/layout';
import {
  choose,
  div,
  lanes0,
  lanes1,
  lanes2,
  madd,
  mul,
  ramp,
  saturate,
  splat,
  splatInt,
  sub,
  times,
  toFloat,
  toInt,
  wordAt,
  zero,
} from '../simd';
import { thicknessOf } from '../thickness';
import { numbersOf } from './setup';

/** What to add to a position to get, on rounding down, the first of `count` pixels centred on it. */
function centering(count: i32): v128 {
  return splatInt((2 - count) * (SUBPIXELS / 2));
}

function limitSteps(strokes: Strokes, first: v128, end: v128, count: i32): void {
  strokes.first = i32x4.max_s(first, zero());
  strokes.end = v128.and(i32x4.min_s(end, splatInt(TILE)), i32x4.lt_s(ramp(), splatInt(count)));
}

function setUpLines(strokes: Strokes, ax: v128, ay: v128, az: v128, bx: v128, by: v128, bz: v128, count: i32): void {
  const steep = i32x4.gt_s(i32x4.abs(i32x4.sub(by, ay)), i32x4.abs(i32x4.sub(bx, ax)));
  const alongA = choose(steep, ay, ax);
  const alongB = choose(steep, by, bx);
  const acrossA = choose(steep, ax, ay);
  const acrossB = choose(steep, bx, by);
  const reversed = i32x4.lt_s(alongB, alongA);
  const run = toFloat(i32x4.sub(alongB, alongA));
  strokes.steep = steep;
  strokes.start = i32x4.min_s(alongA, alongB);
  strokes.sideways = choose(reversed, acrossB, acrossA);
  strokes.depth = choose(reversed, bz, az);
  strokes.slope = div(toFloat(i32x4.sub(acrossB, acrossA)), run);
  strokes.depthSlope = div(sub(bz, az), run);
  limitSteps(strokes, ceilingPixel(strokes.start), ceilingPixel(i32x4.max_s(alongA, alongB)), count);
}

function setUpPoints(strokes: Strokes, x: v128, y: v128, depth: v128, count: i32): void {
  const left = floorPixel(i32x4.add(x, centering(strokes.breadth)));
  strokes.steep = zero();
  strokes.sideways = y;
  strokes.depth = depth;
  strokes.slope = zero();
  strokes.depthSlope = zero();
  limitSteps(strokes, left, i32x4.add(left, splatInt(strokes.breadth)), count);
}

/** For all the strokes of one material. */
export function setBreadth(strokes: Strokes, tile: Tile, material: Material): void {
  strokes.thickness = thicknessOf(tile.pass, material);
  strokes.breadth = material.smoothLines ? <i32>ceil(strokes.thickness) + 1 : <i32>(strokes.thickness + 0.5);
}

/** Readies the first `count` of four lines or points. */
export function setUpStrokes(
  strokes: Strokes,
  tile: Tile,
  visible: VisibleCluster,
  f0: ScreenFace,
  f1: ScreenFace,
  f2: ScreenFace,
  f3: ScreenFace,
  count: i32,
): void {
  const vertices = visible.vertices;
  const originX = splatInt(tile.left << SUBPIXEL_BITS);
  const originY = splatInt(tile.top << SUBPIXEL_BITS);
  strokes.numbers = numbersOf(f0, f1, f2, f3);

  const a0 = vertices.plus(f0.face.a).vector;
  const a1 = vertices.plus(f1.face.a).vector;
  const a2 = vertices.plus(f2.face.a).vector;
  const a3 = vertices.plus(f3.face.a).vector;
  const ax = i32x4.sub(lanes0(a0, a1, a2, a3), originX);
  const ay = i32x4.sub(lanes1(a0, a1, a2, a3), originY);
  if (visible.part.geometry.primitive === Primitive.POINTS) {
    setUpPoints(strokes, ax, ay, lanes2(a0, a1, a2, a3), count);
    return;
  }
  const b0 = vertices.plus(f0.face.b).vector;
  const b1 = vertices.plus(f1.face.b).vector;
  const b2 = vertices.plus(f2.face.b).vector;
  const b3 = vertices.plus(f3.face.b).vector;
  const bx = i32x4.sub(lanes0(b0, b1, b2, b3), originX);
  const by = i32x4.sub(lanes1(b0, b1, b2, b3), originY);
  setUpLines(strokes, ax, ay, lanes2(a0, a1, a2, a3), bx, by, lanes2(b0, b1, b2, b3), count);
}

/** Fills `dots` with one of the `breadth` strands of each stroke. Those that miss the tile get a depth that fails every test. */
export function traceStrand(dots: Dots, strokes: Strokes, strand: i32, smooth: bool): void {
  const toStrand = i32x4.add(centering(strokes.breadth), splatInt(strand << SUBPIXEL_BITS));
  const steep = strokes.steep;
  const end = strokes.end;
  let count = 0;
  for (let steps = strokes.first; v128.any_true(i32x4.lt_s(steps, end)); steps = i32x4.add(steps, splatInt(1))) {
    const travelled = toFloat(i32x4.sub(i32x4.shl(steps, SUBPIXEL_BITS), strokes.start));
    const middle = i32x4.add(toInt(mul(travelled, strokes.slope)), strokes.sideways);
    const side = floorPixel(i32x4.add(middle, toStrand));
    const kept = v128.and(i32x4.lt_s(steps, end), i32x4.eq(i32x4.shr_u(side, TILE_BITS), zero()));
    const pixels = choose(
      steep,
      i32x4.add(i32x4.shl(steps, TILE_BITS), side),
      i32x4.add(i32x4.shl(side, TILE_BITS), steps),
    );
    v128.store(wordAt(dots.pixels, count), v128.and(pixels, kept));
    v128.store(wordAt(dots.depths, count), v128.and(madd(travelled, strokes.depthSlope, strokes.depth), kept));
    if (smooth) {
      const distance = f32x4.abs(sub(toFloat(side), times(toFloat(middle), 1 / <f32>SUBPIXELS)));
      v128.store(wordAt(dots.coverages, count), saturate(sub(splat(strokes.thickness / 2 + 0.5), distance)));
    }
    count += 4;
  }
  dots.count = count;
}

/** Depths that are not negative compare the same as integers, which can be chosen between without a branch. */
export function storeIfNearer(depthAddress: usize, toFaceIds: usize, depthBits: i32, faceId: i32): void {
  const stored = load<i32>(depthAddress);
  store<i32>(depthAddress + toFaceIds, select(faceId, load<i32>(depthAddress + toFaceIds), depthBits > stored));
  store<i32>(depthAddress, select(depthBits, stored, depthBits > stored));
}

function drawDot(dots: Dots, index: i32, depths: usize, toFaceIds: usize, faceId: i32): void {
  storeIfNearer(
    wordAt(depths, load<i32>(wordAt(dots.pixels, index))),
    toFaceIds,
    load<i32>(wordAt(dots.depths, index)),
    faceId,
  );
}

export function drawStrokes(dots: Dots, strokes: Strokes, tile: Tile, idBase: i32): void {
  const depths = tile.depths;
  const toFaceIds = tile.faceIds - depths;
  for (let strand = 0; strand < strokes.breadth; strand++) {
    traceStrand(dots, strokes, strand, false);
    for (let index = 0, count = dots.count; index < count; index += 4) {
      drawDot(dots, index, depths, toFaceIds, idBase | strokes.numbersLane(0));
      drawDot(dots, index + 1, depths, toFaceIds, idBase | strokes.numbersLane(1));
      drawDot(dots, index + 2, depths, toFaceIds, idBase | strokes.numbersLane(2));
      drawDot(dots, index + 3, depths, toFaceIds, idBase | strokes.numbersLane(3));
    }
  }
}

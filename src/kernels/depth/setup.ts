// Edge functions after Pineda, "A parallel algorithm for polygon rasterization" (1988), for four triangles at once.
import { doubleAreas } from '../area';
import { ceilingPixel, floorPixel, least, most } from '../extent';
import { Edges, ScreenFace, ScreenVertex, Setup, SUBPIXEL_BITS, SUBPIXELS, TILE, Tile } from '../generated/layout';
import {
  add,
  atLeast,
  choose,
  div,
  lanes0,
  lanes1,
  lanes2,
  madd,
  mul,
  splat,
  splatInt,
  sub,
  times,
  toFloat,
  zero,
} from '../simd';

/** While all vertices lie this close to the tile, an edge function fits 32 bits as it stands. */
const NEARBY = 31 * SUBPIXELS;
/** No step across a tile can change the sign of an edge function this large. */
const OUT_OF_REACH = 1 << 30;
/** A few units in the last place of a depth. */
const DEPTH_GRAIN: f32 = 1.0 / <f32>(1 << 20);

function dotInts(a: v128, b: v128, c: v128, d: v128): v128 {
  return i32x4.add(i32x4.mul(a, b), i32x4.mul(c, d));
}

/**
 * Samples lie whole pixels apart, so the function can be divided by the size of a pixel, rounding down, with no change
 * of sign at any of them. That is what lets 8 bits below the pixel and the guard band fit 32 bits.
 */
function setUpEdge(edge: Edges, fromX: v128, fromY: v128, toX: v128, toY: v128, nearby: bool): void {
  const stepX = i32x4.sub(toY, fromY);
  const stepY = i32x4.sub(fromX, toX);
  const dx = i32x4.neg(fromX);
  const dy = i32x4.neg(fromY);
  // The top-left rule: a sample on any other edge belongs to the neighbour. The mask is the −1 that excludes it.
  const bias = i32x4.gt_s(i32x4.neg(i32x4.gt_s(splatInt(1), stepY)), stepX);
  edge.stepX = stepX;
  edge.stepY = stepY;
  if (nearby) {
    edge.atOrigin = i32x4.shr_s(i32x4.add(dotInts(stepX, dx, stepY, dy), bias), SUBPIXEL_BITS);
    return;
  }
  const fraction = splatInt(SUBPIXELS - 1);
  const fine = i32x4.add(dotInts(stepX, v128.and(dx, fraction), stepY, v128.and(dy, fraction)), bias);
  const coarse = dotInts(stepX, i32x4.shr_s(dx, SUBPIXEL_BITS), stepY, i32x4.shr_s(dy, SUBPIXEL_BITS));
  // `coarse` wraps round for an edge far from the tile, and floats tell when.
  const estimate = madd(toFloat(stepX), toFloat(dx), mul(toFloat(stepY), toFloat(dy)));
  const distant = f32x4.gt(f32x4.abs(estimate), splat(<f32>OUT_OF_REACH * <f32>SUBPIXELS));
  const limit = v128.xor(splatInt(OUT_OF_REACH), i32x4.shr_s(estimate, 31));
  edge.atOrigin = choose(distant, limit, i32x4.add(coarse, i32x4.shr_s(fine, SUBPIXEL_BITS)));
}

function firstPixel(position: v128): v128 {
  return i32x4.max_s(ceilingPixel(position), zero());
}

function lastPixel(position: v128): v128 {
  return i32x4.min_s(floorPixel(position), splatInt(TILE - 1));
}

/** A Face's number is the upper half of its second word. */
export function numbersOf(f0: ScreenFace, f1: ScreenFace, f2: ScreenFace, f3: ScreenFace): v128 {
  return i32x4.shr_u(lanes1(f0.vector, f1.vector, f2.vector, f3.vector), 16);
}

export function setUpTriangles(
  setup: Setup,
  tile: Tile,
  vertices: ScreenVertex,
  f0: ScreenFace,
  f1: ScreenFace,
  f2: ScreenFace,
  f3: ScreenFace,
  depthOffset: f32,
): void {
  const originX = splatInt(tile.left << SUBPIXEL_BITS);
  const originY = splatInt(tile.top << SUBPIXEL_BITS);
  const a0 = vertices.plus(f0.face.a).vector;
  const a1 = vertices.plus(f1.face.a).vector;
  const a2 = vertices.plus(f2.face.a).vector;
  const a3 = vertices.plus(f3.face.a).vector;
  const ax = i32x4.sub(lanes0(a0, a1, a2, a3), originX);
  const ay = i32x4.sub(lanes1(a0, a1, a2, a3), originY);
  const az = lanes2(a0, a1, a2, a3);
  const b0 = vertices.plus(f0.face.b).vector;
  const b1 = vertices.plus(f1.face.b).vector;
  const b2 = vertices.plus(f2.face.b).vector;
  const b3 = vertices.plus(f3.face.b).vector;
  const bx = i32x4.sub(lanes0(b0, b1, b2, b3), originX);
  const by = i32x4.sub(lanes1(b0, b1, b2, b3), originY);
  const bz = lanes2(b0, b1, b2, b3);
  const c0 = vertices.plus(f0.face.c).vector;
  const c1 = vertices.plus(f1.face.c).vector;
  const c2 = vertices.plus(f2.face.c).vector;
  const c3 = vertices.plus(f3.face.c).vector;
  const cx = i32x4.sub(lanes0(c0, c1, c2, c3), originX);
  const cy = i32x4.sub(lanes1(c0, c1, c2, c3), originY);
  const cz = lanes2(c0, c1, c2, c3);

  const minX = least(ax, bx, cx);
  const minY = least(ay, by, cy);
  const maxX = most(ax, bx, cx);
  const maxY = most(ay, by, cy);
  setup.numbers = numbersOf(f0, f1, f2, f3);
  setup.left = firstPixel(minX);
  setup.top = firstPixel(minY);
  setup.right = lastPixel(maxX);
  setup.bottom = lastPixel(maxY);

  const beforeTile = i32x4.lt_s(i32x4.min_s(minX, minY), splatInt(-NEARBY));
  const pastTile = i32x4.gt_s(i32x4.max_s(maxX, maxY), splatInt(TILE * SUBPIXELS + NEARBY));
  const nearby = !v128.any_true(v128.or(beforeTile, pastTile));
  setUpEdge(setup.edge0, bx, by, cx, cy, nearby);
  setUpEdge(setup.edge1, cx, cy, ax, ay, nearby);
  setUpEdge(setup.edge2, ax, ay, bx, by, nearby);

  // Each edge function, over the area, is the weight of the vertex across from it.
  const scale = div(splat(<f32>SUBPIXELS), doubleAreas(ax, ay, bx, by, cx, cy));
  const toSecond = sub(bz, az);
  const toThird = sub(cz, az);
  const slopeX = mul(madd(toSecond, toFloat(setup.edge1.stepX), mul(toThird, toFloat(setup.edge2.stepX))), scale);
  const slopeY = mul(madd(toSecond, toFloat(setup.edge1.stepY), mul(toThird, toFloat(setup.edge2.stepY))), scale);
  setup.slopeX = slopeX;
  setup.slopeY = slopeY;
  setup.anchorX = times(toFloat(ax), 1 / <f32>SUBPIXELS);
  setup.anchorY = times(toFloat(ay), 1 / <f32>SUBPIXELS);
  setup.nearest = atLeast(atLeast(az, bz), cz);
  setup.anchorDepth = az;
  if (depthOffset > 0) {
    const steepness = add(f32x4.abs(slopeX), f32x4.abs(slopeY));
    setup.anchorDepth = sub(az, madd(steepness, splat(depthOffset), times(az, DEPTH_GRAIN)));
  }
}

/** An edge function of one triangle, at four columns of a row. */
export function edgeAt(edge: Edges, lane: i32, columns: v128, row: i32): v128 {
  const atRowStart = edge.atOriginLane(lane) + edge.stepYLane(lane) * row;
  return i32x4.add(splatInt(atRowStart), i32x4.mul(splatInt(edge.stepXLane(lane)), columns));
}

/** One triangle's depth at four columns of its anchor's row. `depthBelow` takes it to any other. */
export function depthAcross(setup: Setup, lane: i32, columns: v128): v128 {
  const dx = sub(toFloat(columns), splat(setup.anchorXLane(lane)));
  return madd(splat(setup.slopeXLane(lane)), dx, splat(setup.anchorDepthLane(lane)));
}

export function rowsFromAnchor(setup: Setup, lane: i32, row: i32): v128 {
  return sub(toFloat(splatInt(row)), splat(setup.anchorYLane(lane)));
}

export function depthBelow(setup: Setup, lane: i32, across: v128, rows: v128): v128 {
  return madd(splat(setup.slopeYLane(lane)), rows, across);
}

/** All ones where any of three edge functions is negative. */
export function outside(edge0: v128, edge1: v128, edge2: v128): v128 {
  return i32x4.shr_s(v128.or(v128.or(edge0, edge1), edge2), 31);
}

// The three edges of one triangle, side by side; the last lane repeats the first.

export function originsOf(setup: Setup, lane: i32): v128 {
  return sideBySide(setup.edge0.atOriginLane(lane), setup.edge1.atOriginLane(lane), setup.edge2.atOriginLane(lane));
}

export function stepsXOf(setup: Setup, lane: i32): v128 {
  return sideBySide(setup.edge0.stepXLane(lane), setup.edge1.stepXLane(lane), setup.edge2.stepXLane(lane));
}

export function stepsYOf(setup: Setup, lane: i32): v128 {
  return sideBySide(setup.edge0.stepYLane(lane), setup.edge1.stepYLane(lane), setup.edge2.stepYLane(lane));
}

function sideBySide(first: i32, second: i32, third: i32): v128 {
  return i32x4.replace_lane(i32x4.replace_lane(splatInt(first), 1, second), 2, third);
}

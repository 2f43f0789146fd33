// Shadow maps, filtered as in Reeves, Salesin and Cook, "Rendering antialiased shadows with depth maps" (1987).
import { Light, Packet, ShadowKind, ShadowMap, Vectors } from '../generated/layout';
import {
  add,
  atLeast,
  atMost,
  choose,
  div,
  lanes0,
  lanes1,
  lanes2,
  lanes3,
  madd,
  mul,
  one,
  positive,
  saturate,
  splat,
  splatInt,
  square,
  sub,
  times,
  toInt,
  wordAt,
  zero,
} from '../simd';
import { allW, allX, allY, allZ, pointW, pointX, pointY, pointZ } from '../vector';

/** Points are looked up this many texels off their surface, which would otherwise shade itself. */
const NORMAL_OFFSET: f32 = 1;
/** The share of a cascade's reach over which it gives way to the next. */
const HANDOVER: f32 = 0.15;

// Six times the cubic B-spline's weights for the four texels around a point, `t` past the second.

function outerWeight(t: v128): v128 {
  return mul(square(t), t);
}
function innerWeight(t: v128): v128 {
  return madd(square(t), madd(t, splat(3), splat(-6)), splat(4));
}

/** The weighted share of four texels in a row that the light passes, for each lane. */
function litInRow(row: usize, firsts: v128, depth: v128, t: v128): v128 {
  const a = v128.load(wordAt(row, i32x4.extract_lane(firsts, 0)));
  const b = v128.load(wordAt(row, i32x4.extract_lane(firsts, 1)));
  const c = v128.load(wordAt(row, i32x4.extract_lane(firsts, 2)));
  const d = v128.load(wordAt(row, i32x4.extract_lane(firsts, 3)));
  const first = v128.and(f32x4.ge(depth, lanes0(a, b, c, d)), outerWeight(sub(one(), t)));
  const second = v128.and(f32x4.ge(depth, lanes1(a, b, c, d)), innerWeight(t));
  const third = v128.and(f32x4.ge(depth, lanes2(a, b, c, d)), innerWeight(sub(one(), t)));
  const fourth = v128.and(f32x4.ge(depth, lanes3(a, b, c, d)), outerWeight(t));
  return add(add(first, second), add(third, fourth));
}

/** The greatest depth in each column of a block of 4×4 texels. */
function nearestIn(first: usize, rowTexels: i32): v128 {
  const upper = atLeast(v128.load(first), v128.load(wordAt(first, rowTexels)));
  return atLeast(upper, atLeast(v128.load(wordAt(first, 2 * rowTexels)), v128.load(wordAt(first, 3 * rowTexels))));
}

function isAllLit(depths: usize, rowTexels: i32, firsts: v128, depth: v128): bool {
  const a = f32x4.ge(allX(depth), nearestIn(wordAt(depths, i32x4.extract_lane(firsts, 0)), rowTexels));
  const b = f32x4.ge(allY(depth), nearestIn(wordAt(depths, i32x4.extract_lane(firsts, 1)), rowTexels));
  const c = f32x4.ge(allZ(depth), nearestIn(wordAt(depths, i32x4.extract_lane(firsts, 2)), rowTexels));
  const d = f32x4.ge(allW(depth), nearestIn(wordAt(depths, i32x4.extract_lane(firsts, 3)), rowTexels));
  return i32x4.all_true(v128.and(v128.and(a, b), v128.and(c, d)));
}

function weighRows(first: v128, second: v128, third: v128, fourth: v128, t: v128): v128 {
  const upper = madd(second, innerWeight(t), mul(first, outerWeight(sub(one(), t))));
  return times(madd(fourth, outerWeight(t), madd(third, innerWeight(sub(one(), t)), upper)), 1.0 / 36);
}

/** The share of the texels around four places that the light passes. Outside the map, that is all of them. */
function filter(map: ShadowMap, place: Vectors, isClassic: bool): v128 {
  const column = place.x;
  const row = place.y;
  const depth = place.z;
  const last = splat(<f32>map.size - 3);
  const inside = v128.and(
    v128.and(f32x4.ge(atMost(column, row), one()), f32x4.le(atLeast(column, row), last)),
    f32x4.gt(place.w, zero()),
  );
  if (!v128.any_true(inside)) return one();
  const wholeColumn = atMost(atLeast(f32x4.floor(column), one()), last);
  const wholeRow = atMost(atLeast(f32x4.floor(row), one()), last);
  const across = sub(column, wholeColumn);
  const down = sub(row, wholeRow);

  const depths = map.depths;
  const rowTexels = map.rowTexels;
  const firsts = i32x4.add(
    i32x4.dot_i16x8_s(toInt(wholeRow), splatInt(rowTexels)),
    i32x4.sub(toInt(wholeColumn), splatInt(rowTexels + 1)),
  );
  if (isAllLit(depths, rowTexels, firsts, depth)) {
    if (!isClassic) return one();
    // This is 1 but for its rounding, which classic pictures keep.
    const rest = sub(one(), across);
    const whole = add(add(outerWeight(rest), innerWeight(across)), add(innerWeight(rest), outerWeight(across)));
    return choose(inside, weighRows(whole, whole, whole, whole, down), one());
  }
  const first = litInRow(depths, firsts, depth, across);
  const second = litInRow(wordAt(depths, rowTexels), firsts, depth, across);
  const third = litInRow(wordAt(depths, 2 * rowTexels), firsts, depth, across);
  const fourth = litInRow(wordAt(depths, 3 * rowTexels), firsts, depth, across);
  return choose(inside, weighRows(first, second, third, fourth, down), one());
}

/** Fills `out` with the column, the row and the depth of four points in a map, and one over their w. */
export function placeInMap(out: Vectors, map: ShadowMap, position: Vectors, normal: Vectors): void {
  const toTexels = map.toTexels;
  let offset = splat(map.texel * NORMAL_OFFSET);
  if (!map.isAffine) offset = mul(pointW(toTexels, position.x, position.y, position.z), offset);
  const x = madd(normal.x, offset, position.x);
  const y = madd(normal.y, offset, position.y);
  const z = madd(normal.z, offset, position.z);
  const inverse = map.isAffine ? one() : div(one(), pointW(toTexels, x, y, z));
  out.x = mul(pointX(toTexels, x, y, z), inverse);
  out.y = mul(pointY(toTexels, x, y, z), inverse);
  out.z = positive(mul(pointZ(toTexels, x, y, z), inverse));
  out.w = inverse;
}

/** How much of the answer a cascade gives, for points at x and y of the shadow's own space. */
export function cascadeShare(map: ShadowMap, x: v128, y: v128): v128 {
  const away = atLeast(f32x4.abs(sub(x, splat(map.middleX))), f32x4.abs(sub(y, splat(map.middleY))));
  return saturate(madd(away, splat(-map.inverseReach / HANDOVER), splat(1 / HANDOVER)));
}

function lookUp(map: ShadowMap, packet: Packet, normal: Vectors, isClassic: bool): v128 {
  placeInMap(packet.shadowPlace, map, packet.position, normal);
  return filter(map, packet.shadowPlace, isClassic);
}

/** Each cascade takes what the finer ones leave, and past the last all is lit. */
function lookUpCascades(light: Light, packet: Packet, normal: Vectors): v128 {
  const position = packet.position;
  const x = pointX(light.toShadow, position.x, position.y, position.z);
  const y = pointY(light.toShadow, position.x, position.y, position.z);
  let lit = zero();
  let left = one();
  for (let index = 0; index < light.shadowMapCount; index++) {
    const map = ShadowMap.at(light.shadowMap).plus(index);
    const share = mul(left, cascadeShare(map, x, y));
    if (!v128.any_true(share)) continue;
    lit = madd(lookUp(map, packet, normal, false), share, lit);
    left = sub(left, share);
    if (!v128.any_true(left)) break;
  }
  return add(lit, left);
}

/** The faces overlap by more than the filter reaches, so each point needs only one. */
function lookUpCube(light: Light, packet: Packet, normal: Vectors): v128 {
  const position = packet.position;
  const x = pointX(light.toShadow, position.x, position.y, position.z);
  const y = pointY(light.toShadow, position.x, position.y, position.z);
  const z = pointZ(light.toShadow, position.x, position.y, position.z);
  const alongX = f32x4.ge(f32x4.abs(x), atLeast(f32x4.abs(y), f32x4.abs(z)));
  const alongY = f32x4.ge(f32x4.abs(y), f32x4.abs(z));
  const isNegative = i32x4.shr_u(choose(alongX, x, choose(alongY, y, z)), 31);
  const faces = i32x4.add(v128.andnot(choose(alongY, splatInt(2), splatInt(4)), alongX), isNegative);
  let lit = one();
  for (let face = 0; face < light.shadowMapCount; face++) {
    const onFace = i32x4.eq(faces, splatInt(face));
    if (v128.any_true(onFace))
      lit = choose(onFace, lookUp(ShadowMap.at(light.shadowMap).plus(face), packet, normal, false), lit);
  }
  return lit;
}

/** How much of a light that has a shadow map reaches a packet's points, from 0 to 1. */
export function unshadowed(light: Light, packet: Packet, normal: Vectors, isClassic: bool): v128 {
  if (light.shadowKind === ShadowKind.CASCADES) return lookUpCascades(light, packet, normal);
  if (light.shadowKind === ShadowKind.CUBE) return lookUpCube(light, packet, normal);
  return lookUp(ShadowMap.at(light.shadowMap), packet, normal, isClassic);
}

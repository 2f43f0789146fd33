// Shadow maps, filtered as in Reeves, Salesin and Cook, "Rendering antialiased shadows with depth maps" (1987).
import { Light, ShadowKind, ShadowMap, Vectors } from '../generated/layout';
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
function nearestIn(first: usize, size: i32): v128 {
  const upper = atLeast(v128.load(first), v128.load(wordAt(first, size)));
  return atLeast(upper, atLeast(v128.load(wordAt(first, 2 * size)), v128.load(wordAt(first, 3 * size))));
}

function isAllLit(depths: usize, size: i32, firsts: v128, depth: v128): bool {
  const a = f32x4.ge(allX(depth), nearestIn(wordAt(depths, i32x4.extract_lane(firsts, 0)), size));
  const b = f32x4.ge(allY(depth), nearestIn(wordAt(depths, i32x4.extract_lane(firsts, 1)), size));
  const c = f32x4.ge(allZ(depth), nearestIn(wordAt(depths, i32x4.extract_lane(firsts, 2)), size));
  const d = f32x4.ge(allW(depth), nearestIn(wordAt(depths, i32x4.extract_lane(firsts, 3)), size));
  return i32x4.all_true(v128.and(v128.and(a, b), v128.and(c, d)));
}

function weighRows(first: v128, second: v128, third: v128, fourth: v128, t: v128): v128 {
  const upper = madd(second, innerWeight(t), mul(first, outerWeight(sub(one(), t))));
  return times(madd(fourth, outerWeight(t), madd(third, innerWeight(sub(one(), t)), upper)), 1.0 / 36);
}

/** The share of the texels around four places that the light passes. Outside the map, that is all of them. */
function filter(map: ShadowMap, column: v128, row: v128, depth: v128, inFront: v128): v128 {
  const size = map.size;
  const last = splat(<f32>size - 3);
  const inside = v128.and(
    v128.and(f32x4.ge(atMost(column, row), one()), f32x4.le(atLeast(column, row), last)),
    inFront,
  );
  if (!v128.any_true(inside)) return one();
  const wholeColumn = atMost(atLeast(f32x4.floor(column), one()), last);
  const wholeRow = atMost(atLeast(f32x4.floor(row), one()), last);
  const across = sub(column, wholeColumn);
  const down = sub(row, wholeRow);

  const depths = map.depths;
  const firsts = i32x4.add(
    i32x4.dot_i16x8_s(toInt(wholeRow), splatInt(size)),
    i32x4.sub(toInt(wholeColumn), splatInt(size + 1)),
  );
  if (isAllLit(depths, size, firsts, depth)) {
    // This is 1 but for its rounding, which shows in a pixel now and then.
    const rest = sub(one(), across);
    const whole = add(add(outerWeight(rest), innerWeight(across)), add(innerWeight(rest), outerWeight(across)));
    return choose(inside, weighRows(whole, whole, whole, whole, down), one());
  }
  const first = litInRow(depths, firsts, depth, across);
  const second = litInRow(wordAt(depths, size), firsts, depth, across);
  const third = litInRow(wordAt(depths, 2 * size), firsts, depth, across);
  const fourth = litInRow(wordAt(depths, 3 * size), firsts, depth, across);
  return choose(inside, weighRows(first, second, third, fourth, down), one());
}

function lookUp(map: ShadowMap, position: Vectors, normal: Vectors): v128 {
  const toTexels = map.toTexels;
  let offset = splat(map.texel * NORMAL_OFFSET);
  if (!map.isAffine) offset = mul(pointW(toTexels, position.x, position.y, position.z), offset);
  const x = madd(normal.x, offset, position.x);
  const y = madd(normal.y, offset, position.y);
  const z = madd(normal.z, offset, position.z);
  const inverse = map.isAffine ? one() : div(one(), pointW(toTexels, x, y, z));
  const column = mul(pointX(toTexels, x, y, z), inverse);
  const row = mul(pointY(toTexels, x, y, z), inverse);
  return filter(map, column, row, positive(mul(pointZ(toTexels, x, y, z), inverse)), f32x4.gt(inverse, zero()));
}

/** Each cascade takes what the finer ones leave, and past the last all is lit. */
function lookUpCascades(light: Light, position: Vectors, normal: Vectors): v128 {
  const x = pointX(light.toShadow, position.x, position.y, position.z);
  const y = pointY(light.toShadow, position.x, position.y, position.z);
  let lit = zero();
  let left = one();
  for (let index = 0; index < light.shadowMapCount; index++) {
    const map = ShadowMap.at(light.shadowMap).plus(index);
    const away = atLeast(f32x4.abs(sub(x, splat(map.middleX))), f32x4.abs(sub(y, splat(map.middleY))));
    const share = mul(left, saturate(madd(away, splat(-map.inverseReach / HANDOVER), splat(1 / HANDOVER))));
    if (!v128.any_true(share)) continue;
    lit = madd(lookUp(map, position, normal), share, lit);
    left = sub(left, share);
    if (!v128.any_true(left)) break;
  }
  return add(lit, left);
}

/** The faces overlap by more than the filter reaches, so each point needs only one. */
function lookUpCube(light: Light, position: Vectors, normal: Vectors): v128 {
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
      lit = choose(onFace, lookUp(ShadowMap.at(light.shadowMap).plus(face), position, normal), lit);
  }
  return lit;
}

/** How much of a light that has a shadow map reaches four points, from 0 to 1. */
export function unshadowed(light: Light, position: Vectors, normal: Vectors): v128 {
  if (light.shadowKind === ShadowKind.CASCADES) return lookUpCascades(light, position, normal);
  if (light.shadowKind === ShadowKind.CUBE) return lookUpCube(light, position, normal);
  return lookUp(ShadowMap.at(light.shadowMap), position, normal);
}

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
import { pointW, pointX, pointY, pointZ } from '../vector';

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

/** How much of the light reaches four points, from 0 to 1. Outside the map, all of it does. */
function lookUp(map: ShadowMap, position: Vectors, normal: Vectors): v128 {
  const toTexels = map.toTexels;
  const offset = times(pointW(toTexels, position.x, position.y, position.z), map.texel * NORMAL_OFFSET);
  const x = madd(normal.x, offset, position.x);
  const y = madd(normal.y, offset, position.y);
  const z = madd(normal.z, offset, position.z);
  const inverse = div(one(), pointW(toTexels, x, y, z));
  const column = mul(pointX(toTexels, x, y, z), inverse);
  const row = mul(pointY(toTexels, x, y, z), inverse);
  const depth = positive(mul(pointZ(toTexels, x, y, z), inverse));

  const last = splat(<f32>map.size - 3);
  const inside = v128.and(
    v128.and(f32x4.ge(atMost(column, row), one()), f32x4.le(atLeast(column, row), last)),
    f32x4.gt(inverse, zero()),
  );
  if (!v128.any_true(inside)) return one();
  const wholeColumn = atMost(atLeast(f32x4.floor(column), one()), last);
  const wholeRow = atMost(atLeast(f32x4.floor(row), one()), last);
  const across = sub(column, wholeColumn);
  const down = sub(row, wholeRow);

  const size = map.size;
  const depths = map.depths;
  const firsts = i32x4.add(
    i32x4.dot_i16x8_s(toInt(wholeRow), splatInt(size)),
    i32x4.sub(toInt(wholeColumn), splatInt(size + 1)),
  );
  let lit = mul(litInRow(depths, firsts, depth, across), outerWeight(sub(one(), down)));
  lit = madd(litInRow(wordAt(depths, size), firsts, depth, across), innerWeight(down), lit);
  lit = madd(litInRow(wordAt(depths, 2 * size), firsts, depth, across), innerWeight(sub(one(), down)), lit);
  lit = madd(litInRow(wordAt(depths, 3 * size), firsts, depth, across), outerWeight(down), lit);
  return choose(inside, times(lit, 1.0 / 36), one());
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

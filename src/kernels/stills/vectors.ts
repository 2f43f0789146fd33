// One vector or one colour to a register, and its way to and from a lane of four.

import { add, atLeast, atMost, madd, mul, splat, sub, times, wordAt } from '../simd';
import { allX, allY, allZ, dot, tame } from '../vector';
import { Bounds, Matrix, Triples } from './generated/layout';

export const PI: f32 = 3.14159265;
export const HUGE: f32 = 1e30;

export function length(v: v128): f32 {
  return sqrt(dot(v, v));
}

/** Finite even for the zero vector. */
export function unit(v: v128): v128 {
  const tamed = tame(v);
  return times(tamed, 1 / sqrt(dot(tamed, tamed) + 1e-30));
}

export function moved(point: v128, direction: v128, distance: f32): v128 {
  return madd(direction, splat(distance), point);
}

export function turned(m: Matrix, v: v128): v128 {
  return add(add(mul(m.column0.vector, allX(v)), mul(m.column1.vector, allY(v))), mul(m.column2.vector, allZ(v)));
}

export function placed(m: Matrix, v: v128): v128 {
  return add(turned(m, v), m.column3.vector);
}

/** The value at a point of a triangle, where `u` and `v` are the weights of its second and third corners. */
export function blend(a: v128, b: v128, c: v128, u: f32, v: f32): v128 {
  return moved(moved(a, sub(b, a), u), sub(c, a), v);
}

/** The mean of red, green and blue. Luminance would leave blue light with few samples. */
export function brightnessOf(color: v128): f32 {
  return dot(color, splat(1.0 / 3));
}

/** One lane of three vectors in a row. */
export function laneOf(triples: Triples, lane: i32): v128 {
  const first = wordAt(triples.address, lane);
  return v128.load32_lane(first, v128.load32_lane(first, v128.load32_zero(first), 1, 16), 2, 32);
}

export function setLane(triples: Triples, lane: i32, value: v128): void {
  const first = wordAt(triples.address, lane);
  v128.store32_lane(first, value, 0);
  v128.store32_lane(first, value, 1, 16);
  v128.store32_lane(first, value, 2, 32);
}

export function setFloat(lanes: usize, lane: i32, value: f32): void {
  store<f32>(wordAt(lanes, lane), value);
}

export function setBounds(bounds: Bounds, low: v128, high: v128): void {
  bounds.low.vector = low;
  bounds.high.vector = high;
}

export function emptyBounds(bounds: Bounds): void {
  setBounds(bounds, splat(HUGE), splat(-HUGE));
}

export function widen(bounds: Bounds, low: v128, high: v128): void {
  setBounds(bounds, atMost(low, bounds.low.vector), atLeast(high, bounds.high.vector));
}

// Short names for four-lane arithmetic. Unless a name says otherwise, lanes are f32.

export function splat(value: f32): v128 {
  return f32x4.splat(value);
}
export function splatInt(value: i32): v128 {
  return i32x4.splat(value);
}
export function zero(): v128 {
  return i32x4.splat(0);
}
export function one(): v128 {
  return f32x4.splat(1);
}
/** The integers 0, 1, 2, 3. */
export function ramp(): v128 {
  return i32x4(0, 1, 2, 3);
}

export function add(a: v128, b: v128): v128 {
  return f32x4.add(a, b);
}
export function sub(a: v128, b: v128): v128 {
  return f32x4.sub(a, b);
}
export function mul(a: v128, b: v128): v128 {
  return f32x4.mul(a, b);
}
export function div(a: v128, b: v128): v128 {
  return f32x4.div(a, b);
}
export function square(a: v128): v128 {
  return f32x4.mul(a, a);
}
export function times(a: v128, factor: f32): v128 {
  return f32x4.mul(a, f32x4.splat(factor));
}
/** a · b + c, rounded twice: a fused one would differ between processors. */
export function madd(a: v128, b: v128, c: v128): v128 {
  return f32x4.add(f32x4.mul(a, b), c);
}
export function mix(from: v128, to: v128, t: v128): v128 {
  return madd(sub(to, from), t, from);
}

/** One instruction, where `f32x4.min` takes eight. NaN gives the limit. */
export function atMost(value: v128, limit: v128): v128 {
  return f32x4.pmin(limit, value);
}
export function atLeast(value: v128, limit: v128): v128 {
  return f32x4.pmax(limit, value);
}
export function positive(value: v128): v128 {
  return atLeast(value, zero());
}
export function saturate(value: v128): v128 {
  return atMost(positive(value), one());
}

export function choose(mask: v128, ifSet: v128, ifClear: v128): v128 {
  return v128.bitselect(ifSet, ifClear, mask);
}
export function signBits(value: v128): v128 {
  return v128.and(value, splat(-0.0));
}

export function toFloat(ints: v128): v128 {
  return f32x4.convert_i32x4_s(ints);
}

/** Adding this pushes the fraction out of a float, leaving the integer in its low bits. */
const ROUNDER: f32 = 12582912;

/** The nearest integer, for sizes below 2²². `trunc_sat` costs several times as much. */
export function toInt(value: v128): v128 {
  return i32x4.sub(add(value, splat(ROUNDER)), splat(ROUNDER));
}

/** Four integers as the four bytes of every lane, each held to 0..255. */
export function toBytes(ints: v128): v128 {
  const words = i16x8.narrow_i32x4_u(ints, ints);
  return i8x16.narrow_i16x8_u(words, words);
}

// Three-vectors, a component to each argument.

export function dot3(ax: v128, ay: v128, az: v128, bx: v128, by: v128, bz: v128): v128 {
  return add(add(mul(ax, bx), mul(ay, by)), mul(az, bz));
}

/** a · b − c · d: one component of a cross product. */
export function minor(a: v128, b: v128, c: v128, d: v128): v128 {
  return sub(mul(a, b), mul(c, d));
}

/** Finite even for the zero vector. */
export function inverseLength(x: v128, y: v128, z: v128): v128 {
  return div(one(), f32x4.sqrt(atLeast(dot3(x, y, z, x, y, z), splat(1e-36))));
}

// Transposing: one lane from each of four vectors. The shuffles that these have in common are done once.

function lowPairs(a: v128, b: v128): v128 {
  return v128.shuffle<f32>(a, b, 0, 4, 1, 5);
}
function highPairs(a: v128, b: v128): v128 {
  return v128.shuffle<f32>(a, b, 2, 6, 3, 7);
}

export function lanes0(a: v128, b: v128, c: v128, d: v128): v128 {
  return v128.shuffle<f64>(lowPairs(a, b), lowPairs(c, d), 0, 2);
}
export function lanes1(a: v128, b: v128, c: v128, d: v128): v128 {
  return v128.shuffle<f64>(lowPairs(a, b), lowPairs(c, d), 1, 3);
}
export function lanes2(a: v128, b: v128, c: v128, d: v128): v128 {
  return v128.shuffle<f64>(highPairs(a, b), highPairs(c, d), 0, 2);
}
export function lanes3(a: v128, b: v128, c: v128, d: v128): v128 {
  return v128.shuffle<f64>(highPairs(a, b), highPairs(c, d), 1, 3);
}

export function evenLanes(a: v128, b: v128): v128 {
  return v128.shuffle<f32>(a, b, 0, 2, 4, 6);
}
export function oddLanes(a: v128, b: v128): v128 {
  return v128.shuffle<f32>(a, b, 1, 3, 5, 7);
}

export function storeTransposed(address: usize, stride: usize, a: v128, b: v128, c: v128, d: v128): void {
  v128.store(address, lanes0(a, b, c, d));
  v128.store(address + stride, lanes1(a, b, c, d));
  v128.store(address + 2 * stride, lanes2(a, b, c, d));
  v128.store(address + 3 * stride, lanes3(a, b, c, d));
}

/** Eight bytes from each of two addresses. */
export function loadHalves(low: usize, high: usize): v128 {
  return v128.load64_lane(high, v128.load64_zero(low), 1);
}

/** The address of an element in an array of 32-bit values. */
export function wordAt(array: usize, index: i32): usize {
  return array + <usize>(index << 2);
}

export function gather(array: usize, indices: v128): v128 {
  let values = v128.load32_zero(wordAt(array, i32x4.extract_lane(indices, 0)));
  values = v128.load32_lane(wordAt(array, i32x4.extract_lane(indices, 1)), values, 1);
  values = v128.load32_lane(wordAt(array, i32x4.extract_lane(indices, 2)), values, 2);
  return v128.load32_lane(wordAt(array, i32x4.extract_lane(indices, 3)), values, 3);
}

export function scatter(array: usize, indices: v128, values: v128): void {
  v128.store32_lane(wordAt(array, i32x4.extract_lane(indices, 0)), values, 0);
  v128.store32_lane(wordAt(array, i32x4.extract_lane(indices, 1)), values, 1);
  v128.store32_lane(wordAt(array, i32x4.extract_lane(indices, 2)), values, 2);
  v128.store32_lane(wordAt(array, i32x4.extract_lane(indices, 3)), values, 3);
}

/** `bytes` is a multiple of 64. `memory.fill` leaves WebAssembly for a slower loop when memory is shared. */
export function fill(address: usize, bytes: usize, value: v128): void {
  for (const end = address + bytes; address < end; address += 64) {
    v128.store(address, value);
    v128.store(address, value, 16);
    v128.store(address, value, 32);
    v128.store(address, value, 48);
  }
}

/** Copies 32-bit values. */
export function copyWords(to: usize, from: usize, count: i32): void {
  let index = 0;
  for (; index + 4 <= count; index += 4) v128.store(wordAt(to, index), v128.load(wordAt(from, index)));
  for (; index < count; index++) store<u32>(wordAt(to, index), load<u32>(wordAt(from, index)));
}

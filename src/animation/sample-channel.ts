import type { AnimationChannel } from '../description/model.ts';
import { acos, sin } from '../math/elementary.ts';

/** Any array that numbers can be written into. */
export type Numbers = { [index: number]: number };

/** How many numbers a channel's value has: 3, 4, or one for each morph target. */
export const channelSize = ({ times, values, interpolation }: AnimationChannel): number =>
  values.length / times.length / (interpolation === 'cubic' ? 3 : 1);

/** The last key at or before `seconds`, or else the first. */
function findKey(times: Float32Array, seconds: number): number {
  let low = 0;
  let high = times.length - 1;
  while (low < high) {
    const middle = (low + high + 1) >>> 1;
    if (times[middle] <= seconds) low = middle;
    else high = middle - 1;
  }
  return low;
}

function normalizeQuaternion(q: Numbers): void {
  const length = Math.sqrt(q[0] * q[0] + q[1] * q[1] + q[2] * q[2] + q[3] * q[3]);
  if (length === 0) q[3] = 1;
  else for (let i = 0; i < 4; i++) q[i] /= length;
}

/** `quat.slerp` on neighbours in a flat array, without its allocations. The result is not yet of unit length. */
function slerp(values: Float32Array, from: number, t: number, out: Numbers): void {
  let cosine = 0;
  for (let i = from; i < from + 4; i++) cosine += values[i] * values[i + 4];
  const angle = acos(Math.min(Math.abs(cosine), 1));
  const before = angle < 1e-6 ? 1 - t : sin((1 - t) * angle);
  const after = (angle < 1e-6 ? t : sin(t * angle)) * (cosine < 0 ? -1 : 1);
  for (let i = 0; i < 4; i++) out[i] = before * values[from + i] + after * values[from + 4 + i];
}

/** From the value at `from` come its outgoing tangent, the next key's incoming tangent, and the next value. */
function hermite(values: Float32Array, from: number, size: number, t: number, span: number, out: Numbers): void {
  const arrival = t * t * (3 - 2 * t);
  const leaving = span * t * (1 - t) * (1 - t);
  const arriving = span * t * t * (t - 1);
  for (let i = 0, at = from; i < size; i++, at++) {
    const slopes = leaving * values[at + size] + arriving * values[at + 2 * size];
    out[i] = (1 - arrival) * values[at] + arrival * values[at + 3 * size] + slopes;
  }
}

/** Writes a channel's value at a time into `out`. Outside its keys it holds the nearest one; looping is the caller's. */
export function sampleChannel<Out extends Numbers>(channel: AnimationChannel, seconds: number, out: Out): Out {
  const { times, values, interpolation, path } = channel;
  const size = channelSize(channel);
  const key = findKey(times, seconds);
  const from = interpolation === 'cubic' ? (3 * key + 1) * size : key * size;

  if (interpolation === 'step' || key === times.length - 1 || !(seconds > times[key])) {
    for (let i = 0; i < size; i++) out[i] = values[from + i];
  } else {
    const span = times[key + 1] - times[key];
    const t = (seconds - times[key]) / span;
    if (interpolation === 'cubic') hermite(values, from, size, t, span, out);
    else if (path === 'quaternion') slerp(values, from, t, out);
    else for (let i = 0; i < size; i++) out[i] = (1 - t) * values[from + i] + t * values[from + size + i];
  }
  if (path === 'quaternion') normalizeQuaternion(out);
  return out;
}

import { cosHalfTurns, sinHalfTurns } from './elementary';
import { ENTITIES_PER_JOB, Entities } from './generated/layout';
import { entitiesEnd } from './jobs';
import { four, setFour } from './pose';
import { choose, evenLanes, madd, minor, mul, times, wordAt, zero } from './simd';

/** From a column of f64. */
function two(column: usize, first: i32): v128 {
  return v128.load(column + <usize>first * sizeof<f64>());
}

function secondsSpun(entities: Entities, since: v128): v128 {
  return f64x2.mul(f64x2.sub(f64x2.splat(entities.spinClock), since), f64x2.splat(entities.tickSeconds));
}

/** Whole turns are taken off in f64, which leaves angles small enough for floats. `anglesOf` repeats these steps. */
function twoAngles(angles: usize, rates: usize, first: i32, seconds: v128): v128 {
  const start = f64x2.promote_low_f32x4(v128.load64_zero(wordAt(angles, first)));
  const turns = f64x2.mul(f64x2.add(start, f64x2.mul(two(rates, first), seconds)), f64x2.splat(1.0 / 360));
  return f32x4.demote_f64x2_zero(f64x2.mul(f64x2.sub(turns, f64x2.nearest(turns)), f64x2.splat(360)));
}

/** Half of each of four angles, in half turns. */
function halfAngles(angles: usize, rates: usize, first: i32, lowSeconds: v128, highSeconds: v128): v128 {
  const low = twoAngles(angles, rates, first, lowSeconds);
  const high = twoAngles(angles, rates, first + 2, highSeconds);
  return times(v128.shuffle<f64>(low, high, 0, 2), 1.0 / 360);
}

function update(column: usize, first: i32, mask: v128, values: v128): void {
  setFour(column, first, choose(mask, values, four(column, first)));
}

/** Writes the quaternion of Rz·Ry·Rx, for the Euler angles that each spinning entity has reached. */
export function spin(entities: Entities, job: i32): void {
  const columns = entities.spin;
  const pose = entities.pose;
  for (let first = job * ENTITIES_PER_JOB; first < entitiesEnd(entities, job); first += 4) {
    const lowSince = two(columns.since, first);
    const highSince = two(columns.since, first + 2);
    if (!v128.any_true(v128.or(lowSince, highSince))) continue;
    const spinning = evenLanes(f64x2.ne(lowSince, zero()), f64x2.ne(highSince, zero()));

    const lowSeconds = secondsSpun(entities, lowSince);
    const highSeconds = secondsSpun(entities, highSince);
    const halfX = halfAngles(columns.angleX, columns.rateX, first, lowSeconds, highSeconds);
    const halfY = halfAngles(columns.angleY, columns.rateY, first, lowSeconds, highSeconds);
    const halfZ = halfAngles(columns.angleZ, columns.rateZ, first, lowSeconds, highSeconds);
    const sinX = sinHalfTurns(halfX);
    const cosX = cosHalfTurns(halfX);
    const sinY = sinHalfTurns(halfY);
    const cosY = cosHalfTurns(halfY);
    const sinZ = sinHalfTurns(halfZ);
    const cosZ = cosHalfTurns(halfZ);

    update(pose.turnX, first, spinning, minor(mul(sinX, cosY), cosZ, mul(cosX, sinY), sinZ));
    update(pose.turnY, first, spinning, madd(mul(cosX, sinY), cosZ, mul(mul(sinX, cosY), sinZ)));
    update(pose.turnZ, first, spinning, minor(mul(cosX, cosY), sinZ, mul(sinX, sinY), cosZ));
    update(pose.turnW, first, spinning, madd(mul(cosX, cosY), cosZ, mul(mul(sinX, sinY), sinZ)));
  }
}

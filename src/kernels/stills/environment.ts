// The environment as a source of light. Beams are aimed only at what is brighter than most of it, since paths find the
// rest well enough by themselves: Karlík and others, "MIS compensation" (2019).
import { cosHalfTurns, sinHalfTurns } from '../elementary';
import { addPicture } from '../light/environment';
import { clearColors, leftOf, texelAt, widthOf } from '../light/radiance';
import { add, atLeast, div, madd, mul, one, positive, splat, splatInt, square, times, wordAt } from '../simd';
import { dot, turnX, turnY, turnZ } from '../vector';
import { fractionOf } from './chance';
import { BEAM_BITS, Desk, Leg, Level, Queue, Still } from './generated/layout';
import { brightnessOf, PI, unit } from './vectors';

/** Fills the leg's `light` with the environment's, as far as finding that is up to a path and not to a beam. */
export function findEnvironment(desk: Desk, leg: Leg): void {
  const still = desk.still;
  const lighting = still.pass.lighting;
  const toMap = lighting.toMap;
  const way = leg.direction;
  const sum = desk.scratch.backdrop.radiance;
  clearColors(sum);
  if (still.beams.exists) {
    const x = turnX(toMap, way.x, way.y, way.z);
    const y = turnY(toMap, way.x, way.y, way.z);
    addPicture(sum, lighting.map, x, y, turnZ(toMap, way.x, way.y, way.z), splat(lighting.environment.r));
  }
  const excess = positive(madd(add(add(sum.r, sum.g), sum.b), splat(1.0 / 3), splat(-still.beamFloor)));
  const weight = div(one(), add(one(), square(div(times(excess, still.beamScale), atLeast(leg.density, splat(1e-9))))));
  leg.light.x = mul(sum.r, weight);
  leg.light.y = mul(sum.g, weight);
  leg.light.z = mul(sum.b, weight);
}

function excessOf(still: Still, light: v128): f32 {
  return max<f32>(brightnessOf(light) - still.beamFloor, 0);
}

function texelOf(still: Still, picture: Level, column: i32, row: i32): v128 {
  return times(leftOf(v128.load64_zero(texelAt(picture, column, row))), still.pass.lighting.environment.r);
}

function heightAt(picture: Level, row: i32): f32 {
  return f32x4.extract_lane(cosHalfTurns(splat(<f32>row / picture.height)), 0);
}

/** Leaves the running sums of the row's weights after the desk's queues, and returns their address. */
function sumRow(desk: Desk, row: i32): usize {
  const picture = desk.still.pass.lighting.map.picture;
  const sums = Queue.at(desk.plus(1).address).plus(desk.still.lookCount).address;
  let sum: f32 = 0;
  for (let column = 0; column < widthOf(picture); column++) {
    sum += excessOf(desk.still, texelOf(desk.still, picture, column, row));
    store<f32>(wordAt(sums, column), sum);
  }
  return sums;
}

export function weighLatitude(desk: Desk, row: i32): void {
  const picture = desk.still.pass.lighting.map.picture;
  const latitude = desk.still.latitudes.plus(row);
  // The difference of two cosines, as a product that keeps its precision near the poles.
  const sines = sinHalfTurns(times(f32x4(<f32>row + 0.5, 0.5, 0, 0), 1 / picture.height));
  const texelAngle: f32 = (4 * PI * f32x4.extract_lane(sines, 0) * f32x4.extract_lane(sines, 1)) / picture.width;
  latitude.weight = texelAngle * load<f32>(wordAt(sumRow(desk, row), widthOf(picture) - 1));
}

/** The first of `count` running sums that is more than `target`. */
function firstAbove(sums: usize, count: i32, target: f32): i32 {
  let first = 0;
  for (let last = count - 1; first < last; ) {
    const middle = (first + last) >> 1;
    if (load<f32>(wordAt(sums, middle)) > target) last = middle;
    else first = middle + 1;
  }
  return first;
}

/** From the map's space to the view's. */
function directionOf(still: Still, u: f32, height: f32): v128 {
  const toMap = still.pass.lighting.toMap;
  const around = sinHalfTurns(f32x4(2 * u - 0.5, 0, 2 * u - 1, 0));
  const way = f32x4.replace_lane(times(around, sqrt(max<f32>(1 - height * height, 0))), 1, height);
  return unit(f32x4(dot(toMap.column0.vector, way), dot(toMap.column1.vector, way), dot(toMap.column2.vector, way), 0));
}

/** Hammersley's points, which have one in each cell of the table, warped by the rows' weights and then by the row's own. */
export function chooseBeams(desk: Desk, row: i32): void {
  const still = desk.still;
  const picture = still.pass.lighting.map.picture;
  const latitude = still.latitudes.plus(row);
  const first = <i32>ceil(latitude.from - 0.5);
  const end = <i32>ceil(latitude.to - 0.5);
  if (first >= end) return;
  const sums = sumRow(desk, row);
  const total = load<f32>(wordAt(sums, widthOf(picture) - 1));
  for (let number = first; number < end; number++) {
    const chance = f32x4.extract_lane(fractionOf(splatInt(number | (1 << (2 * BEAM_BITS)))), 0);
    const column = firstAbove(sums, widthOf(picture), chance * total);
    const before: f32 = column ? load<f32>(wordAt(sums, column - 1)) : 0;
    const across = (chance * total - before) / (load<f32>(wordAt(sums, column)) - before);
    const down = (<f32>number + 0.5 - latitude.from) / (latitude.to - latitude.from);
    const height = heightAt(picture, row) * (1 - down) + heightAt(picture, row + 1) * down;
    const light = texelOf(still, picture, column, row);
    const density = excessOf(still, light) * still.beamScale;

    const beam = still.beams.plus(((number >> BEAM_BITS) << BEAM_BITS) | <i32>(chance * <f32>(1 << BEAM_BITS)));
    v128.store(beam.address, directionOf(still, (<f32>column + across) / picture.width, height));
    beam.density = density;
    beam.light.vector = times(light, 1 / (PI * density));
  }
}

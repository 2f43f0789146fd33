// A shadow map is fitted to geometries' spheres, so this one has the very bits of `sphereAround`.
import { Bend, Triples } from '../generated/layout';
import { add, atLeast, lanes0, lanes1, lanes2, lanes3, splat, times, wordAt, zero } from '../simd';
import { loadWide, squaredLengthWide } from './wide';

/** The greatest lane of each of three vectors, side by side. */
function greatestOfEach(x: v128, y: v128, z: v128): v128 {
  return atLeast(atLeast(lanes0(x, y, z, z), lanes1(x, y, z, z)), atLeast(lanes2(x, y, z, z), lanes3(x, y, z, z)));
}

/** The greatest of each coordinate times `sign`, among the finite points. */
function outermost(first: Triples, end: Triples, sign: f32): v128 {
  let x = splat(-Infinity);
  let y = x;
  let z = x;
  for (let group = first; group !== end; group = group.plus(1)) {
    // NaN in the lanes of points that are not finite, which `atLeast` passes over.
    const flaw = times(add(add(group.x, group.y), group.z), 0);
    x = atLeast(add(times(group.x, sign), flaw), x);
    y = atLeast(add(times(group.y, sign), flaw), y);
    z = atLeast(add(times(group.z, sign), flaw), z);
  }
  return greatestOfEach(x, y, z);
}

function farthest(first: Triples, end: Triples, x: f64, y: f64, z: f64): f64 {
  let most = zero();
  for (let group = first; group !== end; group = group.plus(1)) {
    for (let lane = 0; lane < 4; lane += 2) {
      const squared = squaredLengthWide(
        f64x2.sub(loadWide(wordAt(group.xAddress, lane)), f64x2.splat(x)),
        f64x2.sub(loadWide(wordAt(group.yAddress, lane)), f64x2.splat(y)),
        f64x2.sub(loadWide(wordAt(group.zAddress, lane)), f64x2.splat(z)),
      );
      most = f64x2.pmax(most, v128.and(squared, f64x2.lt(squared, f64x2.splat(Infinity))));
    }
  }
  return sqrt(max(f64x2.extract_lane(most, 0), f64x2.extract_lane(most, 1)));
}

/** A geometry's first job does it for all. Its clusters' positions lie in one array. */
export function boundBent(job: Bend): void {
  if (job.first > 0) return;
  const bounds = job.geometry.bounds;
  const first = job.geometry.clusters.positions;
  const last = job.geometry.clusters.plus(job.geometry.clusterCount - 1);
  const end = last.positions.plus((last.vertexCount + 3) >> 2);
  bounds.vector = times(f32x4.sub(outermost(first, end, 1), outermost(first, end, -1)), 0.5);
  bounds.radius = <f32>farthest(first, end, bounds.x, bounds.y, bounds.z);
}

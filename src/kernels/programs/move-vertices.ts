// A material's program moves the vertices of clusters, whose bounds are then found anew.
import { CLUSTERS_PER_MOVER, Cluster, Mover, Scratch } from '../generated/layout';
import { add, atLeast, atMost, choose, dot3, splat, sub, times, zero } from '../simd';
import { dot } from '../vector';
import { runStage } from './stage';

/** More than any finite position, and still finite when doubled. */
const HUGE: f32 = 1e38;
/** Over 1: the faces may point any way. */
const OPEN_CONE: f32 = 2;

function greatestLane(lanes: v128): f32 {
  const pairs = atLeast(lanes, v128.shuffle<f32>(lanes, lanes, 2, 3, 0, 1));
  return f32x4.extract_lane(atLeast(pairs, v128.shuffle<f32>(pairs, pairs, 1, 0, 3, 2)), 0);
}

function isFiniteAt(cluster: Cluster, group: i32): v128 {
  const points = cluster.positions.plus(group);
  return f32x4.lt(add(add(f32x4.abs(points.x), f32x4.abs(points.y)), f32x4.abs(points.z)), splat(HUGE));
}

/** Halfway between the least and the greatest of one coordinate, which is `offset` bytes into each group. */
function middleOf(cluster: Cluster, groups: i32, offset: usize): f32 {
  let low = splat(HUGE);
  let high = splat(-HUGE);
  for (let group = 0; group < groups; group++) {
    const values = v128.load(cluster.positions.plus(group).address + offset);
    const finite = isFiniteAt(cluster, group);
    low = choose(finite, atMost(values, low), low);
    high = choose(finite, atLeast(values, high), high);
  }
  return (greatestLane(high) - greatestLane(f32x4.neg(low))) / 2;
}

export function boundCluster(cluster: Cluster): void {
  const groups = (cluster.vertexCount + 3) >> 2;
  const bounds = cluster.bounds;
  bounds.x = middleOf(cluster, groups, 0);
  bounds.y = middleOf(cluster, groups, sizeof<v128>());
  bounds.z = middleOf(cluster, groups, 2 * sizeof<v128>());
  let squared = zero();
  let flawed = false;
  for (let group = 0; group < groups; group++) {
    const points = cluster.positions.plus(group);
    const x = sub(points.x, splat(bounds.x));
    const y = sub(points.y, splat(bounds.y));
    const z = sub(points.z, splat(bounds.z));
    const finite = isFiniteAt(cluster, group);
    squared = atLeast(v128.and(dot3(x, y, z, x, y, z), finite), squared);
    if (!i32x4.all_true(finite)) flawed = true;
  }
  bounds.radius = sqrt(greatestLane(squared));
  cluster.flawed = <i32>flawed;
  cluster.cone.vector = f32x4(0, 0, 0, OPEN_CONE);
}

export function moveVertices(movers: Mover, scratch: Scratch, job: i32): void {
  const mover = movers.plus(job);
  const geometry = mover.geometry;
  scratch.call.task = mover.address;
  for (let index = mover.first; index < min(mover.first + CLUSTERS_PER_MOVER, geometry.clusterCount); index++) {
    const cluster = geometry.clusters.plus(index);
    scratch.call.cluster = cluster;
    runStage(mover.stage, scratch, (cluster.vertexCount + 3) >> 2);
    boundCluster(cluster);
  }
}

/** A geometry's first mover puts a sphere around the spheres of all its clusters. */
export function boundMoved(movers: Mover, job: i32): void {
  if (movers.plus(job).first > 0) return;
  const geometry = movers.plus(job).geometry;
  let low = splat(HUGE);
  let high = splat(-HUGE);
  for (let index = 0; index < geometry.clusterCount; index++) {
    const bounds = geometry.clusters.plus(index).bounds;
    low = atMost(sub(bounds.vector, splat(bounds.radius)), low);
    high = atLeast(add(bounds.vector, splat(bounds.radius)), high);
  }
  const middle = times(add(low, high), 0.5);
  let radius: f32 = 0;
  for (let index = 0; index < geometry.clusterCount; index++) {
    const bounds = geometry.clusters.plus(index).bounds;
    const away = f32x4.replace_lane(sub(bounds.vector, middle), 3, 0);
    radius = max(radius, sqrt(dot(away, away)) + bounds.radius);
  }
  geometry.bounds.vector = f32x4.replace_lane(middle, 3, radius);
}

// Morphs and skins the vertices of clusters. Each is made anew from the rig, so a job may be run again.
import { Bend, CLUSTERS_PER_BEND, Cluster, Figure, Triples, Vectors } from '../generated/layout';
import { boundCluster } from '../programs/move-vertices';
import { wordAt, zero } from '../simd';
import { doubleAt, loadWide, maddWide, narrow, squaredLengthWide, widen } from './wide';

/** Each target's sum is rounded to floats. */
function morphed(value: v128, offset: usize, weight: v128): v128 {
  return widen(narrow(maddWide(loadWide(offset), weight, value)));
}

/** A matrix's row, given as its `left` and `right` halves, times a point in the first lane and a direction in the second. */
function timesRow(left: v128, right: v128, x: v128, y: v128, z: v128): v128 {
  let sum = f64x2.mul(v128.shuffle<f64>(left, left, 0, 0), x);
  sum = maddWide(v128.shuffle<f64>(left, left, 1, 1), y, sum);
  sum = maddWide(v128.shuffle<f64>(right, right, 0, 0), z, sum);
  return narrow(f64x2.add(sum, v128.shuffle<f64>(right, zero(), 1, 2)));
}

function storePoint(group: Triples, lane: i32, x: v128, y: v128, z: v128): void {
  v128.store32_lane(wordAt(group.xAddress, lane), x, 0);
  v128.store32_lane(wordAt(group.yAddress, lane), y, 0);
  v128.store32_lane(wordAt(group.zAddress, lane), z, 0);
}

function storeDirection(group: Triples, lane: i32, x: v128, y: v128, z: v128): void {
  v128.store32_lane(wordAt(group.xAddress, lane), x, 1);
  v128.store32_lane(wordAt(group.yAddress, lane), y, 1);
  v128.store32_lane(wordAt(group.zAddress, lane), z, 1);
}

/** Writes the rig's vertex `source` at a `place` of the cluster. */
function bendVertex(figure: Figure, cluster: Cluster, place: i32, source: i32): void {
  const vertex = figure.rig.vertices.plus(source);
  let x = loadWide(vertex.rest.xAddress);
  let y = loadWide(vertex.rest.yAddress);
  let z = loadWide(vertex.rest.zAddress);
  for (let index = 0; index < figure.morphCount; index++) {
    const offsets = figure.morphs.plus(index).offsets.plus(source);
    const weight = f64x2.splat(figure.morphs.plus(index).weight);
    x = morphed(x, offsets.xAddress, weight);
    y = morphed(y, offsets.yAddress, weight);
    z = morphed(z, offsets.zAddress, weight);
  }

  // The weighted sum of its joints' matrices, in halves of rows.
  let leftX = zero();
  let leftY = zero();
  let leftZ = zero();
  let rightX = zero();
  let rightY = zero();
  let rightZ = zero();
  const jointRows = figure.rows;
  for (let next = vertex.influences, end = next.plus(vertex.influenceCount); next !== end; next = next.plus(1)) {
    const rows = jointRows.plus(next.joint);
    const weight = widen(v128.load32_splat(next.weightAddress));
    leftX = maddWide(v128.load(rows.x), weight, leftX);
    leftY = maddWide(v128.load(rows.y), weight, leftY);
    leftZ = maddWide(v128.load(rows.z), weight, leftZ);
    rightX = maddWide(v128.load(doubleAt(rows.x, 2)), weight, rightX);
    rightY = maddWide(v128.load(doubleAt(rows.y, 2)), weight, rightY);
    rightZ = maddWide(v128.load(doubleAt(rows.z, 2)), weight, rightZ);
  }

  const movedX = timesRow(leftX, rightX, x, y, z);
  const movedY = timesRow(leftY, rightY, x, y, z);
  const movedZ = timesRow(leftZ, rightZ, x, y, z);
  storePoint(cluster.positions.plus(place >> 2), place & 3, movedX, movedY, movedZ);
  if (cluster.normals.exists) storeDirection(cluster.normals.plus(place >> 2), place & 3, movedX, movedY, movedZ);
  if (!cluster.tangents.exists) return;

  const tangent = figure.rig.tangents.plus(source);
  x = f64x2.splat(tangent.x);
  y = f64x2.splat(tangent.y);
  z = f64x2.splat(tangent.z);
  storeDirection(
    Triples.at(cluster.tangents.plus(place >> 2).address),
    place & 3,
    timesRow(leftX, rightX, x, y, z),
    timesRow(leftY, rightY, x, y, z),
    timesRow(leftZ, rightZ, x, y, z),
  );
}

/** Two of a group's directions, from `lane` on. One that has no finite length becomes 0. */
function normalizeTwo(group: Triples, lane: i32): void {
  const x = loadWide(wordAt(group.xAddress, lane));
  const y = loadWide(wordAt(group.yAddress, lane));
  const z = loadWide(wordAt(group.zAddress, lane));
  const length = f64x2.sqrt(squaredLengthWide(x, y, z));
  const usable = v128.and(f64x2.gt(length, zero()), f64x2.lt(length, f64x2.splat(Infinity)));
  v128.store64_lane(wordAt(group.xAddress, lane), narrow(v128.and(f64x2.div(x, length), usable)), 0);
  v128.store64_lane(wordAt(group.yAddress, lane), narrow(v128.and(f64x2.div(y, length), usable)), 0);
  v128.store64_lane(wordAt(group.zAddress, lane), narrow(v128.and(f64x2.div(z, length), usable)), 0);
}

function normalizeAll(first: usize, stride: usize, groups: i32): void {
  for (let address = first, end = first + <usize>groups * stride; address < end; address += stride) {
    normalizeTwo(Triples.at(address), 0);
    normalizeTwo(Triples.at(address), 2);
  }
}

export function bend(job: Bend): void {
  const geometry = job.geometry;
  for (let index = job.first; index < min(job.first + CLUSTERS_PER_BEND, geometry.clusterCount); index++) {
    const cluster = geometry.clusters.plus(index);
    const groups = (cluster.vertexCount + 3) >> 2;
    // A source is a third the size of a position.
    const sources = geometry.sources + (cluster.positions.address - geometry.clusters.positions.address) / 3;
    for (let place = 0; place < 4 * groups; place++)
      bendVertex(job.figure, cluster, place, load<i32>(wordAt(sources, place)));
    if (cluster.normals.exists) normalizeAll(cluster.normals.address, Triples.SIZE, groups);
    if (cluster.tangents.exists) normalizeAll(cluster.tangents.address, Vectors.SIZE, groups);
    boundCluster(cluster);
  }
}

// Finds the clusters that may be seen, and sorts them near to far.
import { commit, reserve, take } from './arena';
import { accumulate, postIncrement } from './counting';
import { chooseClusters } from './detail';
import {
  CLUSTER_WORK,
  Cluster,
  Cut,
  DISTANCE_RANKS,
  DISTANCE_SHIFT,
  ENTITIES_PER_JOB,
  Entities,
  Finding,
  Freshness,
  Layer,
  Material,
  Matrix,
  Part,
  Pass,
  Scratch,
  Side,
  Sphere,
  VisibleCluster,
} from './generated/layout';
import { entitiesEnd } from './jobs';
import { add, dot3, fill, lanes0, lanes1, lanes2, mul, splat, sub, times, wordAt, zero } from './simd';
import { allW, allX, allY, allZ, cross, dot, greatest, transformPoint, yzx, zxy } from './vector';

const enum Placement {
  OUTSIDE,
  CROSSING,
  INSIDE,
}

/** Covers the rounding of a sphere's centre and radius. */
const SAFETY: f32 = 1.001;

/** The most that the matrix lengthens any vector: Gershgorin's bound on MᵀM, which is exact unless there is shear. */
export function stretchOf(m: Matrix): f32 {
  const xs = lanes0(m.column0.vector, m.column1.vector, m.column2.vector, m.column2.vector);
  const ys = lanes1(m.column0.vector, m.column1.vector, m.column2.vector, m.column2.vector);
  const zs = lanes2(m.column0.vector, m.column1.vector, m.column2.vector, m.column2.vector);
  const shear = f32x4.abs(dot3(xs, ys, zs, yzx(xs), yzx(ys), yzx(zs)));
  return sqrt(greatest(add(dot3(xs, ys, zs, xs, ys, zs), add(shear, zxy(shear))))) * SAFETY;
}

function determinantOf(m: Matrix): f32 {
  return dot(m.column0.vector, cross(m.column1.vector, m.column2.vector));
}

function centerOf(bounds: Sphere, modelView: Matrix): v128 {
  return transformPoint(modelView, bounds.x, bounds.y, bounds.z);
}

/** A centre or a radius that is NaN counts as outside. */
function placeSphere(pass: Pass, center: v128, radius: f32): Placement {
  let reaches = 15;
  let clears = 15;
  for (let group = 0; group * 4 < pass.planeCount; group++) {
    const planes = pass.viewPlanes.plus(group);
    const distances = add(dot3(planes.x, planes.y, planes.z, allX(center), allY(center), allZ(center)), planes.w);
    reaches &= i32x4.bitmask(f32x4.ge(distances, splat(-radius)));
    clears &= i32x4.bitmask(f32x4.gt(distances, splat(radius)));
  }
  if (reaches !== 15) return Placement.OUTSIDE;
  return clears === 15 ? Placement.INSIDE : Placement.CROSSING;
}

function placePart(pass: Pass, part: Part, modelView: Matrix, stretch: f32): Placement {
  const material = part.material;
  if (pass.forShadow && (!material.castShadows || material.layer === Layer.MASK)) return Placement.OUTSIDE;
  const bounds = part.geometry.bounds;
  return placeSphere(pass, centerOf(bounds, modelView), bounds.radius * stretch);
}

/** The centre of projection in the entity's own space, where the clusters' cones are. */
function localEye(pass: Pass, m: Matrix, determinant: f32): v128 {
  const offset = sub(pass.eye.vector, times(m.column3.vector, pass.eye.w));
  const x = dot(offset, cross(m.column1.vector, m.column2.vector));
  const y = dot(offset, cross(m.column2.vector, m.column0.vector));
  const z = dot(offset, cross(m.column0.vector, m.column1.vector));
  return f32x4(x / determinant, y / determinant, z / determinant, pass.eye.w);
}

/** 1 if faces whose normals point away are hidden, −1 if the others are, and 0 if none is. */
function hiddenSide(pass: Pass, material: Material): f32 {
  if (pass.forShadow || material.sides === Side.BOTH) return 0;
  return (material.sides === Side.FRONT) !== <bool>material.clockwise ? 1 : -1;
}

function showsOnlyHiddenSide(cluster: Cluster, eye: v128, side: f32): bool {
  const sight = sub(mul(cluster.bounds.vector, allW(eye)), eye);
  const margin = cluster.cone.w * sqrt(dot(sight, sight)) + cluster.bounds.radius * f32x4.extract_lane(eye, 3);
  return side * dot(sight, cluster.cone.vector) > margin * SAFETY;
}

export function firstPart(entities: Entities, entity: i32): Part {
  return Part.at(load<usize>(wordAt(entities.part, entity)));
}

/** Appends an entity's visible clusters at `finding`, and returns the new end. */
function findClusters(pass: Pass, entity: i32, finding: Finding): Finding {
  const modelView = pass.entities.modelView.plus(entity);
  const determinant = determinantOf(modelView);
  // A zero scale draws nothing, and nor does NaN.
  if (!(abs(determinant) > 0)) return finding;
  const stretch = stretchOf(modelView);

  for (let part = firstPart(pass.entities, entity); part.exists; part = part.next) {
    const whole = placePart(pass, part, modelView, stretch);
    if (whole === Placement.OUTSIDE) continue;
    const geometry = part.geometry;
    // Lines that lie on faces would sink into coarser ones.
    const hasLevels = geometry.groupsRevision === geometry.revision && !part.material.depthOffset;
    // The findings overwrite this list, but never ahead of its reading.
    const chosen = finding;
    const count = hasLevels ? chooseClusters(pass, geometry.groups, modelView, stretch, chosen) : geometry.clusterCount;
    const side = geometry.clusterCount > 1 ? hiddenSide(pass, part.material) : 0;
    const eye = side ? localEye(pass, modelView, determinant) : zero();

    for (let index = 0; index < count; index++) {
      const cluster = hasLevels ? chosen.plus(index).cluster : geometry.clusters.plus(index);
      if (side && showsOnlyHiddenSide(cluster, eye, side)) continue;
      const center = centerOf(cluster.bounds, modelView);
      const placement = whole === Placement.INSIDE ? whole : placeSphere(pass, center, cluster.bounds.radius * stretch);
      if (placement === Placement.OUTSIDE) continue;
      finding.entity = entity;
      finding.part = part;
      finding.cluster = cluster;
      finding.distanceRank = max(reinterpret<i32>(-f32x4.extract_lane(center, 2)), 0) >> DISTANCE_SHIFT;
      finding.crossing = <i32>(placement === Placement.CROSSING || <bool>cluster.flawed);
      finding.mirrored = <i32>(determinant < 0);
      finding = finding.plus(1);
    }
  }
  return finding;
}

/** Asks for the vertices of each deferred geometry that the pass may see. */
export function markWanted(pass: Pass, job: i32): void {
  for (let entity = job * ENTITIES_PER_JOB, end = entitiesEnd(pass.entities, job); entity < end; entity++) {
    for (let part = firstPart(pass.entities, entity); part.exists; part = part.next) {
      if (part.geometry.freshness !== Freshness.DEFERRED) continue;
      const modelView = pass.entities.modelView.plus(entity);
      if (placePart(pass, part, modelView, stretchOf(modelView)) !== Placement.OUTSIDE)
        part.geometry.freshness = Freshness.WANTED;
    }
  }
}

export function cull(pass: Pass, scratch: Scratch, job: i32): void {
  // Whole entities first, which also tells how much room their clusters may need.
  let queued = 0;
  let clusters: usize = 0;
  const end = entitiesEnd(pass.entities, job);
  for (let entity = job * ENTITIES_PER_JOB; entity < end; entity++) {
    if (!firstPart(pass.entities, entity).exists) continue;
    const modelView = pass.entities.modelView.plus(entity);
    const stretch = stretchOf(modelView);
    const before = clusters;
    for (let part = firstPart(pass.entities, entity); part.exists; part = part.next) {
      if (placePart(pass, part, modelView, stretch) !== Placement.OUTSIDE) clusters += part.geometry.clusterCount;
    }
    if (clusters > before) store<i32>(wordAt(scratch.queue, queued++), entity);
  }

  const first = Finding.at(reserve(pass.cullArena, scratch, clusters * Finding.SIZE));
  if (!first.exists) return;
  let last = first;
  for (let index = 0; index < queued; index++) last = findClusters(pass, load<i32>(wordAt(scratch.queue, index)), last);
  commit(pass.cullArena, scratch, last.address);
  let work = 0;
  for (let finding = first; finding !== last; finding = finding.plus(1))
    work += finding.cluster.faceCount + CLUSTER_WORK;
  pass.findings.plus(job).work = work;
  pass.findings.plus(job).first = first;
  pass.findings.plus(job).count = <i32>((last.address - first.address) / Finding.SIZE);
}

/** A counting sort. It is stable and takes the jobs in order, so it does not matter which thread did which. */
export function sortFindings(pass: Pass, scratch: Scratch): void {
  const jobs = (pass.entities.count + ENTITIES_PER_JOB - 1) / ENTITIES_PER_JOB;
  const starts = scratch.rankStarts;
  fill(starts, DISTANCE_RANKS * sizeof<u32>(), zero());
  pass.visibleWork = 0;
  for (let job = 0; job < jobs; job++) {
    const findings = pass.findings.plus(job);
    pass.visibleWork += findings.work;
    for (let index = 0; index < findings.count; index++) postIncrement(starts, findings.first.plus(index).distanceRank);
  }

  const total = accumulate(starts, DISTANCE_RANKS);
  pass.visible = VisibleCluster.at(take(pass.cullArena, scratch, <usize>total * VisibleCluster.SIZE));
  if (!pass.visible.exists) return;
  pass.visibleCount = total;
  for (let job = 0; job < jobs; job++) {
    const findings = pass.findings.plus(job);
    for (let index = 0; index < findings.count; index++) {
      const finding = findings.first.plus(index);
      const visible = pass.visible.plus(postIncrement(starts, finding.distanceRank));
      Finding.at(visible.address).vector = finding.vector;
      visible.cut = Cut.NONE;
      visible.faceCount = 0;
    }
  }
}

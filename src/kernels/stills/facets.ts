// The triangles that rays meet: a mesh's own, and those that stand for its lines and points.

import { add, atLeast, atMost, lanes0, lanes1, lanes2, mul, sub, times, wordAt, zero } from '../simd';
import { allX, allY, allZ, cross, dot, greatest } from '../vector';
import {
  Desk,
  Face,
  Facet,
  LINE_FACETS,
  Piece,
  PLACEMENTS_PER_JOB,
  Placement,
  POINT_FACETS,
  Primitive,
  Sight,
  Still,
  Tree,
  Triples,
} from './generated/layout';
import { HUGE, laneOf, moved, placed, setBounds, turned, unit } from './vectors';

export function faceOf(facet: Facet): Face {
  return facet.piece.cluster.faces.plus(facet.face);
}

/** A vertex's position or normal, from an array of them in fours. */
export function vertexOf(array: Triples, vertex: i32): v128 {
  return laneOf(array.plus(vertex >> 2), vertex & 3);
}

/** Half the width of a line or a point there, as the camera draws it. */
function halfWidthAt(still: Still, placement: Placement, point: v128): f32 {
  const lens = still.lens;
  const depth = max<f32>(lens.origins.corner.z - f32x4.extract_lane(point, 2), 0);
  return 0.5 * max<f32>(placement.looks.material.strokeWidth, 1) * (lens.pixel + depth * lens.growth);
}

function findRibbonCorners(desk: Desk, facet: Facet, start: v128, end: v128): void {
  const eye = desk.still.pass.eye;
  const toEye = unit(sub(eye.vector, times(start, eye.w)));
  const startReach = halfWidthAt(desk.still, facet.placement, start);
  const endReach = halfWidthAt(desk.still, facet.placement, end);
  let axis = sub(end, start);
  if (facet.placement.primitive === Primitive.POINTS) {
    axis = facet.part < 4 ? f32x4(1, 0, 0, 0) : f32x4(0, 1, 0, 0);
    start = moved(start, axis, -startReach);
    end = moved(end, axis, endReach);
  }
  const facing = unit(cross(axis, toEye));
  const side = facet.part < 2 ? facing : unit(cross(facing, axis));
  // One that the camera sees stands a little before its line, which may lie on a face.
  const lead: f32 = facet.placement.sights & Sight.EYE ? 2 : 0;
  start = moved(start, toEye, lead * startReach);
  end = moved(end, toEye, lead * endReach);
  desk.corners.vector = moved(start, side, -startReach);
  desk.corners.plus(1).vector = moved(end, side, endReach);
  desk.corners.plus(2).vector = facet.part & 1 ? moved(start, side, startReach) : moved(end, side, -endReach);
}

/** Fills `desk.corners`: in view space, or for a shared mesh in its own. */
export function findCorners(desk: Desk, facet: Facet): void {
  const face = faceOf(facet);
  const positions = facet.piece.cluster.positions;
  const placement = facet.placement;
  const corners = desk.corners;
  corners.vector = vertexOf(positions, face.a);
  corners.plus(1).vector = vertexOf(positions, face.b);
  corners.plus(2).vector = vertexOf(positions, face.c);
  if (!placement.exists) return;
  for (let index = 0; index < 3; index++)
    corners.plus(index).vector = placed(placement.toView, corners.plus(index).vector);
  if (placement.primitive === Primitive.TRIANGLES) return;
  findRibbonCorners(desk, facet, corners.vector, corners.plus(placement.primitive === Primitive.LINES ? 1 : 0).vector);
}

/** The same in the space of its tree. A triangle that is not finite becomes a point, which no ray meets. */
export function findTreeCorners(desk: Desk, facet: Facet): void {
  findCorners(desk, facet);
  let isSound = true;
  for (let index = 0; index < 3; index++) {
    const corner = desk.corners.plus(index);
    if (facet.placement.exists) corner.vector = turned(desk.still.toTrees, corner.vector);
    isSound = isSound && dot(corner.vector, corner.vector) < HUGE;
  }
  if (!isSound) for (let index = 0; index < 3; index++) desk.corners.plus(index).vector = zero();
}

function addItem(tree: Tree, index: i32, member: usize, low: v128, high: v128): void {
  store<usize>(wordAt(tree.members, index), member);
  setBounds(tree.items.plus(index), low, high);
}

/** Makes a piece's facets, and enters them among the items of their tree. */
export function boundFacets(desk: Desk, piece: Piece): void {
  const primitive = piece.placement.exists ? piece.placement.primitive : Primitive.TRIANGLES;
  const parts = primitive === Primitive.TRIANGLES ? 1 : primitive === Primitive.LINES ? LINE_FACETS : POINT_FACETS;
  for (let index = 0; index < piece.cluster.faceCount * parts; index++) {
    const facet = piece.facets.plus(index);
    facet.piece = piece;
    facet.placement = piece.placement;
    facet.face = index / parts;
    facet.part = index % parts;
    findTreeCorners(desk, facet);
    const a = desk.corners.vector;
    const b = desk.corners.plus(1).vector;
    const c = desk.corners.plus(2).vector;
    addItem(piece.tree, piece.first + index, facet.address, atMost(atMost(a, b), c), atLeast(atLeast(a, b), c));
  }
}

function place(still: Still, placement: Placement): void {
  const toView = placement.toView;
  const modelView = still.pass.entities.modelView.plus(placement.entity);
  for (let column = 0; column < 4; column++) toView.column0.plus(column).vector = modelView.column0.plus(column).vector;
  const x = cross(toView.column1.vector, toView.column2.vector);
  const y = cross(toView.column2.vector, toView.column0.vector);
  const z = cross(toView.column0.vector, toView.column1.vector);
  const determinant = dot(toView.column0.vector, x);
  placement.mirrored = <i32>(determinant < 0);
  placement.reversed = placement.looks.material.clockwise ^ (placement.tree.exists ? 0 : placement.mirrored);

  // The matrix of cofactors turns normals, and its transpose over the determinant is the inverse.
  const size = greatest(add(add(f32x4.abs(x), f32x4.abs(y)), f32x4.abs(z)));
  const scale = <f32>(placement.mirrored ? -1 : 1) / size;
  placement.toNormal.column0.vector = times(x, scale);
  placement.toNormal.column1.vector = times(y, scale);
  placement.toNormal.column2.vector = times(z, scale);
  const toLocal = placement.toLocal;
  toLocal.column0.vector = times(lanes0(x, y, z, zero()), 1 / determinant);
  toLocal.column1.vector = times(lanes1(x, y, z, zero()), 1 / determinant);
  toLocal.column2.vector = times(lanes2(x, y, z, zero()), 1 / determinant);
  toLocal.column3.vector = f32x4.neg(turned(toLocal, toView.column3.vector));
}

/** Copies the entities' matrices, which the next view will overwrite. */
export function placeSome(still: Still, job: i32): void {
  const end = min((job + 1) * PLACEMENTS_PER_JOB, still.placementCount);
  for (let index = job * PLACEMENTS_PER_JOB; index < end; index++) place(still, still.placements.plus(index));
}

/** After Arvo, "Transforming axis-aligned bounding boxes" (1990). */
export function boundInstances(still: Still, job: i32): void {
  const end = min((job + 1) * PLACEMENTS_PER_JOB, still.instanceCount);
  for (let index = job * PLACEMENTS_PER_JOB; index < end; index++) {
    const placement = still.placements.plus(index);
    const toView = placement.toView;
    const bounds = placement.tree.bounds;
    const half = times(sub(bounds.high.vector, bounds.low.vector), 0.50001);
    const middle = turned(still.toTrees, placed(toView, times(add(bounds.low.vector, bounds.high.vector), 0.5)));
    let reach = mul(f32x4.abs(turned(still.toTrees, toView.column0.vector)), allX(half));
    reach = add(reach, mul(f32x4.abs(turned(still.toTrees, toView.column1.vector)), allY(half)));
    reach = add(reach, mul(f32x4.abs(turned(still.toTrees, toView.column2.vector)), allZ(half)));
    const isSound = dot(middle, middle) + dot(reach, reach) + dot(placement.toLocal.column3.vector, zero()) < HUGE;
    if (isSound) addItem(still.instances, index, placement.address, sub(middle, reach), add(middle, reach));
    else addItem(still.instances, index, placement.address, zero(), zero());
  }
}

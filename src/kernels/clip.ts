// Cuts faces in homogeneous space: Sutherland and Hodgman, "Reentrant polygon clipping" (1974).
// Outcodes are found four at a time. The few faces that need cutting are cut in f64, one by one.
import { commit, reserve } from './arena';
import {
  BACK_FACE,
  CLUSTERS_PER_JOB,
  Corner,
  Cut,
  Face,
  MAX_CORNERS,
  MAX_CUT_VERTICES,
  MAX_PIECES,
  MAX_PLANES,
  Pass,
  Primitive,
  Scratch,
  Vector,
  Vectors,
  VisibleCluster,
} from './generated/layout';
import { clustersEnd } from './jobs';
import { add, copyWords, madd, splat, splatInt, times, wordAt, zero } from './simd';
import { along, multiplyAffine, pointW, pointX, pointY, pointZ } from './vector';

const NOT_FINITE = 1 << MAX_PLANES;
const LARGEST_CUT = Cut.SIZE + <usize>(MAX_CUT_VERTICES / 4) * Vectors.SIZE + <usize>(MAX_PIECES + 4) * Face.SIZE;

/** Writes the cluster's vertices in clip space and their outcodes, and tells whether any lies outside. */
function findOutcodes(pass: Pass, scratch: Scratch, visible: VisibleCluster, out: Vectors): bool {
  const toClip = scratch.matrices;
  multiplyAffine(toClip, pass.projection, pass.entities.modelView.plus(visible.entity));
  let any = zero();
  for (let group = 0; group * 4 < visible.cluster.vertexCount; group++) {
    const local = visible.cluster.positions.plus(group);
    const clip = out.plus(group);
    clip.x = pointX(toClip, local.x, local.y, local.z);
    clip.y = pointY(toClip, local.x, local.y, local.z);
    clip.z = pointZ(toClip, local.x, local.y, local.z);
    clip.w = pointW(toClip, local.x, local.y, local.z);

    const zeroIfFinite = times(add(add(clip.x, clip.y), add(clip.z, clip.w)), 0);
    let codes = v128.and(f32x4.ne(zeroIfFinite, zero()), splatInt(NOT_FINITE));
    for (let index = 0; index < pass.planeCount; index++) {
      const plane = pass.clipPlanes.plus(index);
      const distance = madd(splat(plane.w), clip.w, along(plane, clip.x, clip.y, clip.z));
      codes = v128.or(codes, v128.and(f32x4.lt(distance, zero()), splatInt(1 << index)));
    }
    v128.store(wordAt(scratch.outcodes, group * 4), codes);
    any = v128.or(any, codes);
  }
  return v128.any_true(any);
}

function loadCorner(corner: Corner, cut: Cut, vertex: i32): void {
  const group = cut.vertices.plus(vertex >> 2);
  corner.x = group.xLane(vertex & 3);
  corner.y = group.yLane(vertex & 3);
  corner.z = group.zLane(vertex & 3);
  corner.w = group.wLane(vertex & 3);
  corner.vertex = vertex;
}

/** The corner's number among the cut's vertices, to which it is added if it is new. */
function vertexOf(corner: Corner, cut: Cut): i32 {
  if (corner.vertex < 0) {
    corner.vertex = cut.vertexCount++;
    const group = cut.vertices.plus(corner.vertex >> 2);
    store<f32>(wordAt(group.xAddress, corner.vertex & 3), <f32>corner.x);
    store<f32>(wordAt(group.yAddress, corner.vertex & 3), <f32>corner.y);
    store<f32>(wordAt(group.zAddress, corner.vertex & 3), <f32>corner.z);
    store<f32>(wordAt(group.wAddress, corner.vertex & 3), <f32>corner.w);
  }
  return corner.vertex;
}

function distanceTo(plane: Vector, corner: Corner): f64 {
  return plane.x * corner.x + plane.y * corner.y + plane.z * corner.z + plane.w * corner.w;
}

/** Always from the inside end, so that two faces cut the edge between them at the very same point. */
function intersect(out: Corner, plane: Vector, inside: Corner, outside: Corner): void {
  const t = distanceTo(plane, inside) / (distanceTo(plane, inside) - distanceTo(plane, outside));
  out.x = inside.x + (outside.x - inside.x) * t;
  out.y = inside.y + (outside.y - inside.y) * t;
  out.z = inside.z + (outside.z - inside.z) * t;
  out.w = inside.w + (outside.w - inside.w) * t;
  out.vertex = -1;
}

function clipPolygon(out: Corner, polygon: Corner, count: i32, plane: Vector): i32 {
  let kept = 0;
  for (let index = 0; index < count; index++) {
    const from = polygon.plus(index);
    const to = polygon.plus(index + 1 < count ? index + 1 : 0);
    const fromInside = distanceTo(plane, from) >= 0;
    if (fromInside) copyWords(out.plus(kept++).address, from.address, <i32>Corner.SIZE / 4);
    if (fromInside !== distanceTo(plane, to) >= 0) {
      intersect(out.plus(kept++), plane, fromInside ? from : to, fromInside ? to : from);
    }
  }
  // Rounding can dent a polygon that is all but flat against the plane, and so add more than one corner.
  return min(kept, MAX_CORNERS);
}

function addPiece(cut: Cut, a: i32, b: i32, c: i32, number: i32): void {
  const piece = cut.faces.plus(cut.faceCount++);
  piece.a = a;
  piece.b = b;
  piece.c = c;
  piece.number = number;
}

function cutTriangle(pass: Pass, cut: Cut, polygon: Corner, number: i32): void {
  let spare = polygon.plus(2 * MAX_CORNERS);
  let count = 3;
  for (let index = 0; index < pass.planeCount && count >= 3; index++) {
    count = clipPolygon(spare, polygon, count, pass.clipPlanes.plus(index));
    const clipped = spare;
    spare = polygon;
    polygon = clipped;
  }
  for (let last = 2; last < count; last++) {
    addPiece(
      cut,
      vertexOf(polygon, cut),
      vertexOf(polygon.plus(last - 1), cut),
      vertexOf(polygon.plus(last), cut),
      number,
    );
  }
}

/** The orientation of (x, y, w), which holds behind the eye too. */
function runsClockwise(a: Corner, b: Corner, c: Corner): bool {
  return a.x * (b.y * c.w - c.y * b.w) + b.x * (c.y * a.w - a.y * c.w) + c.x * (a.y * b.w - b.y * a.w) < 0;
}

/** Cuts a line, or a point, whose ends are the same. Its side is settled here, since its third vertex may be gone. */
function cutLine(pass: Pass, visible: VisibleCluster, cut: Cut, corners: Corner, face: Face): void {
  const from = corners;
  const to = visible.part.geometry.primitive === Primitive.LINES ? corners.plus(1) : from;
  const frontIsClockwise = visible.mirrored !== visible.part.material.clockwise;
  const back = face.c !== face.a && runsClockwise(from, corners.plus(1), corners.plus(2)) !== frontIsClockwise;
  for (let index = 0; index < pass.planeCount; index++) {
    const plane = pass.clipPlanes.plus(index);
    const fromInside = distanceTo(plane, from) >= 0;
    const toInside = distanceTo(plane, to) >= 0;
    if (!fromInside && !toInside) return;
    if (!fromInside) intersect(from, plane, to, from);
    if (!toInside) intersect(to, plane, from, to);
  }
  const start = vertexOf(from, cut);
  addPiece(cut, start, vertexOf(to, cut), start, face.number | (back ? BACK_FACE : 0));
}

function clipCluster(pass: Pass, scratch: Scratch, visible: VisibleCluster): void {
  const cut = Cut.at(reserve(pass.clipArena, scratch, LARGEST_CUT));
  visible.cut = Cut.NONE;
  if (!cut.exists) return;
  cut.vertices = Vectors.at(cut.plus(1).address);
  if (!findOutcodes(pass, scratch, visible, cut.vertices)) return;

  cut.vertexCount = visible.cluster.vertexCount;
  cut.faceCount = 0;
  cut.faces = scratch.pieces;
  for (let index = 0; index < visible.cluster.faceCount; index++) {
    const face = visible.cluster.faces.plus(index);
    const codeA = load<i32>(wordAt(scratch.outcodes, face.a));
    const codeB = load<i32>(wordAt(scratch.outcodes, face.b));
    const codeC = load<i32>(wordAt(scratch.outcodes, face.c));
    const union = codeA | codeB | codeC;
    if (!union) addPiece(cut, face.a, face.b, face.c, face.number);
    if (!union || codeA & codeB & codeC || union & NOT_FINITE) continue;

    const corners = scratch.polygons;
    loadCorner(corners, cut, face.a);
    loadCorner(corners.plus(1), cut, face.b);
    loadCorner(corners.plus(2), cut, face.c);
    if (visible.part.geometry.primitive === Primitive.TRIANGLES) cutTriangle(pass, cut, corners, face.number);
    else cutLine(pass, visible, cut, corners, face);
  }

  // The faces move in behind the vertices, with blank ones after them so that `project` can read four at a time.
  const padded = (cut.faceCount + 3) & ~3;
  for (let index = cut.faceCount; index < padded; index++) store<u64>(cut.faces.plus(index).address, 0);
  cut.faces = Face.at(cut.vertices.plus((cut.vertexCount + 3) >> 2).address);
  copyWords(cut.faces.address, scratch.pieces.address, padded * (<i32>Face.SIZE / 4));
  commit(pass.clipArena, scratch, cut.faces.plus(padded).address);
  visible.cut = cut;
}

export function clip(pass: Pass, scratch: Scratch, job: i32): void {
  const end = clustersEnd(pass, job);
  for (let index = job * CLUSTERS_PER_JOB; index < end; index++) {
    const visible = pass.visible.plus(index);
    if (visible.crossing) clipCluster(pass, scratch, visible);
  }
}

// Vertices to fixed-point screen positions; faces that face away or hold no sample are dropped.
import { doubleAreas } from './area';
import { commit, reserve } from './arena';
import { floorPixel, least, most } from './extent';
import {
  BACK_FACE,
  CLUSTERS_PER_JOB,
  Cluster,
  Face,
  Pass,
  Primitive,
  Scratch,
  ScreenFace,
  ScreenVertex,
  Side,
  SUBPIXELS,
  VisibleCluster,
} from './generated/layout';
import { clustersEnd } from './jobs';
import { pair } from './shade/texels';
import {
  atLeast,
  choose,
  div,
  evenLanes,
  lanes0,
  lanes1,
  lanes2,
  lanes3,
  loadHalves,
  mul,
  oddLanes,
  one,
  ramp,
  splatInt,
  storeTransposed,
  times,
  toInt,
  zero,
} from './simd';
import { thicknessOf } from './thickness';
import { allW, greatest, multiplyAffine, pointW, pointX, pointY, pointZ } from './vector';
import { warm, warmLine } from './warm';

/** Writes four vertices, and returns their depths. */
function storeVertices(out: ScreenVertex, pass: Pass, x: v128, y: v128, z: v128, w: v128): v128 {
  const halfWidth = pass.width * (SUBPIXELS / 2);
  const halfHeight = pass.height * (SUBPIXELS / 2);
  const inverse = div(one(), w);
  const screenX = i32x4.add(splatInt(halfWidth - SUBPIXELS / 2), toInt(times(mul(x, inverse), <f32>halfWidth)));
  const screenY = i32x4.sub(splatInt(halfHeight - SUBPIXELS / 2), toInt(times(mul(y, inverse), <f32>halfHeight)));
  const depth = mul(z, inverse);
  storeTransposed(out.address, ScreenVertex.SIZE, screenX, screenY, depth, depth);
  return depth;
}

function projectVertices(pass: Pass, scratch: Scratch, visible: VisibleCluster, groups: i32): void {
  const cut = visible.cut;
  const out = visible.vertices;
  const toClip = scratch.matrices;
  multiplyAffine(toClip, pass.projection, pass.entities.modelView.plus(visible.entity));
  let nearest = zero();
  for (let group = 0; group < groups; group++) {
    if (cut.exists) {
      const clip = cut.vertices.plus(group);
      nearest = atLeast(storeVertices(out.plus(group * 4), pass, clip.x, clip.y, clip.z, clip.w), nearest);
    } else {
      const local = visible.cluster.skeletonPositions.plus(group);
      const x = pointX(toClip, local.x, local.y, local.z);
      const y = pointY(toClip, local.x, local.y, local.z);
      const z = pointZ(toClip, local.x, local.y, local.z);
      const w = pointW(toClip, local.x, local.y, local.z);
      nearest = atLeast(storeVertices(out.plus(group * 4), pass, x, y, z, w), nearest);
    }
  }
  visible.nearest = greatest(atLeast(nearest, allW(nearest)));
}

function positionsOf(vertices: ScreenVertex, first: i32, second: i32): v128 {
  return loadHalves(vertices.plus(first).address, vertices.plus(second).address);
}

/** Writes a face whether or not it is kept, since a branch here would be a coin toss. */
function append(out: ScreenFace, record: v128, kept: i32): ScreenFace {
  out.vector = record;
  return out.plus(kept & 1);
}

/** Writes the faces that may hold a sample, and the box around them; returns the end of what it wrote. */
function selectFaces(pass: Pass, visible: VisibleCluster, faces: Face, count: i32): ScreenFace {
  const material = visible.part.material;
  const primitive = visible.part.geometry.primitive;
  const sides = pass.forShadow ? Side.BOTH : material.sides;
  const keepsFront = splatInt(sides & Side.FRONT ? -1 : 0);
  const keepsBack = splatInt(sides & Side.BACK ? -1 : 0);
  const frontIsClockwise = splatInt(visible.mirrored !== material.clockwise ? -1 : 0);
  const reach =
    primitive === Primitive.TRIANGLES ? 0 : <i32>(thicknessOf(pass, material) * <f32>(SUBPIXELS / 2)) + SUBPIXELS;
  const vertices = visible.vertices;
  let out = visible.faces;
  let topLeft = i16x8.splat(i16.MAX_VALUE);
  let bottomRight = zero();

  for (let index = 0; index < count; index += 4) {
    const f0 = faces.plus(index);
    const f1 = f0.plus(1);
    const f2 = f0.plus(2);
    const f3 = f0.plus(3);
    const a01 = positionsOf(vertices, f0.a, f1.a);
    const a23 = positionsOf(vertices, f2.a, f3.a);
    const b01 = positionsOf(vertices, f0.b, f1.b);
    const b23 = positionsOf(vertices, f2.b, f3.b);
    const c01 = positionsOf(vertices, f0.c, f1.c);
    const c23 = positionsOf(vertices, f2.c, f3.c);
    const ax = evenLanes(a01, a23);
    const ay = oddLanes(a01, a23);
    const bx = evenLanes(b01, b23);
    const by = oddLanes(b01, b23);
    const cx = evenLanes(c01, c23);
    const cy = oddLanes(c01, c23);

    // Lanes hold two 16-bit fields of a Face each.
    let ab = evenLanes(v128.load(f0.address), v128.load(f2.address));
    let cNumber = oddLanes(v128.load(f0.address), v128.load(f2.address));
    const area = doubleAreas(ax, ay, bx, by, cx, cy);
    const clockwise = f32x4.lt(area, zero());
    const flat = f32x4.eq(area, zero());
    let back = v128.andnot(v128.xor(clockwise, frontIsClockwise), flat);
    let kept = i32x4.lt_s(ramp(), splatInt(count - index));
    if (primitive === Primitive.TRIANGLES) {
      kept = v128.andnot(kept, flat);
      // Swapping a and b turns a triangle round.
      ab = choose(clockwise, pair(i32x4.shr_u(ab, 16), ab), ab);
    } else {
      back = v128.or(back, i32x4.ne(v128.and(cNumber, splatInt(BACK_FACE << 16)), zero()));
    }
    kept = v128.and(kept, choose(back, keepsBack, keepsFront));
    cNumber = v128.or(cNumber, v128.and(back, splatInt(BACK_FACE << 16)));

    const roundUp = splatInt(SUBPIXELS - 1 - reach);
    const left = i32x4.max_s(floorPixel(i32x4.add(least(ax, bx, cx), roundUp)), zero());
    const top = i32x4.max_s(floorPixel(i32x4.add(least(ay, by, cy), roundUp)), zero());
    const right = i32x4.min_s(floorPixel(i32x4.add(most(ax, bx, cx), splatInt(reach))), splatInt(pass.width - 1));
    const bottom = i32x4.min_s(floorPixel(i32x4.add(most(ay, by, cy), splatInt(reach))), splatInt(pass.height - 1));
    kept = v128.andnot(kept, v128.or(i32x4.gt_s(left, right), i32x4.gt_s(top, bottom)));

    const starts = pair(left, top);
    const ends = pair(right, bottom);
    topLeft = i16x8.min_u(topLeft, v128.or(starts, v128.not(kept)));
    bottomRight = i16x8.max_u(bottomRight, v128.and(ends, kept));
    const keptBits = i32x4.bitmask(kept);
    out = append(out, lanes0(ab, cNumber, starts, ends), keptBits);
    out = append(out, lanes1(ab, cNumber, starts, ends), keptBits >> 1);
    out = append(out, lanes2(ab, cNumber, starts, ends), keptBits >> 2);
    out = append(out, lanes3(ab, cNumber, starts, ends), keptBits >> 3);
  }

  topLeft = i16x8.min_u(topLeft, v128.shuffle<i32>(topLeft, topLeft, 2, 3, 0, 1));
  topLeft = i16x8.min_u(topLeft, v128.shuffle<i32>(topLeft, topLeft, 1, 0, 3, 2));
  bottomRight = i16x8.max_u(bottomRight, v128.shuffle<i32>(bottomRight, bottomRight, 2, 3, 0, 1));
  bottomRight = i16x8.max_u(bottomRight, v128.shuffle<i32>(bottomRight, bottomRight, 1, 0, 3, 2));
  v128.store32_lane(visible.box.leftAddress, topLeft, 0);
  v128.store32_lane(visible.box.rightAddress, bottomRight, 0);
  return out;
}

function projectCluster(pass: Pass, scratch: Scratch, visible: VisibleCluster): void {
  const cut = visible.cut;
  const groups = ((cut.exists ? cut.vertexCount : visible.cluster.skeletonCount) + 3) >> 2;
  const count = cut.exists ? cut.faceCount : visible.cluster.faceCount;
  const bytes = <usize>groups * 4 * ScreenVertex.SIZE + <usize>(count + 1) * ScreenFace.SIZE;
  visible.faceCount = 0;
  visible.vertices = ScreenVertex.at(reserve(pass.projectArena, scratch, bytes));
  if (!visible.vertices.exists) return;
  visible.faces = ScreenFace.at(visible.vertices.plus(groups * 4).address);

  projectVertices(pass, scratch, visible, groups);
  const end = selectFaces(pass, visible, cut.exists ? cut.faces : visible.cluster.skeletonFaces, count);
  visible.faceCount = <i32>((end.address - visible.faces.address) / ScreenFace.SIZE);
  if (visible.faceCount) commit(pass.projectArena, scratch, end.address);
}

export function project(pass: Pass, scratch: Scratch, job: i32): void {
  const end = clustersEnd(pass, job);
  // The list is in order of distance, so its entities and clusters lie all over memory.
  for (let index = job * CLUSTERS_PER_JOB; index < end; index++) {
    warmLine(pass.entities.modelView.plus(pass.visible.plus(index).entity).address);
    warm(pass.visible.plus(index).cluster.address, Cluster.SIZE);
  }
  for (let index = job * CLUSTERS_PER_JOB; index < end; index++)
    projectCluster(pass, scratch, pass.visible.plus(index));
}

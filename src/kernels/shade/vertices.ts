// The cluster in hand, and its vertices' varyings. Only those of faces that are seen are transformed and lit.
import { srgbToLinear } from '../elementary';
import {
  BACK_FACE,
  BATCH_PACKETS,
  Batch,
  Cluster,
  FACE_ID_BITS,
  Face,
  Material,
  Matrix,
  Packet,
  Pass,
  Scratch,
  Shading,
  Triples,
  Varying,
  Vectors,
  Vertex,
  VertexCache,
  VisibleCluster,
} from '../generated/layout';
import { inverseLength, madd, mul, saturate, splat, storeTransposed, sub, times, zero } from '../simd';
import {
  cross,
  dot,
  greatest,
  multiplyAffine,
  pointW,
  pointX,
  pointY,
  pointZ,
  transformPoint,
  turnX,
  turnY,
  turnZ,
} from '../vector';
import { emptyBatch, setColors, switchBatch } from './batch';
import { lightClassic } from './classic-light';
import { isLitPerVertex } from './needs';

/** How much of a fading wireframe is lost at the far side of its body. */
const FADE: f32 = 0.9;

/** A face id without the face: the same for all that show one side of one cluster. */
export function keyOf(faceId: i32): i32 {
  return faceId >> (FACE_ID_BITS - 1);
}

export function materialOf(pass: Pass, key: i32): Material {
  const material = pass.visible.plus(key >> 1).part.material;
  return key & 1 ? material.back : material;
}

function reflectionOf(pass: Pass, visible: VisibleCluster): usize {
  if (!visible.part.material.reflectivity) return 0;
  for (let index = 0; index < pass.reflectionCount; index++) {
    if (pass.reflections.plus(index).entity === visible.entity) return pass.reflections.plus(index).pixels;
  }
  return 0;
}

export function enterCluster(scratch: Scratch, key: i32): void {
  const cache = scratch.cache;
  if (cache.key === key) return;
  const pass = scratch.tile.pass;
  cache.key = key;
  cache.visible = pass.visible.plus(key >> 1);
  cache.readyGroups = 0;
  switchBatch(scratch, materialOf(pass, key), reflectionOf(pass, cache.visible), cache.visible.entity);
}

export function faceOf(cache: VertexCache, number: i32): Face {
  return cache.visible.cluster.faces.plus(number & (BACK_FACE - 1));
}

/** A bit for each group of four vertices that the face uses. */
export function groupsOf(face: Face): u64 {
  return ((<u64>1) << (face.a >> 2)) | ((<u64>1) << (face.b >> 2)) | ((<u64>1) << (face.c >> 2));
}

/** The matrix of cofactors keeps normals at right angles to their faces. A back face is lit with its normal reversed. */
function findNormalMatrix(out: Matrix, m: Matrix, reversed: bool): void {
  const x = cross(m.column1.vector, m.column2.vector);
  const y = cross(m.column2.vector, m.column0.vector);
  const z = cross(m.column0.vector, m.column1.vector);
  const scale = <f32>(reversed ? -1 : 1) / greatest(f32x4.add(f32x4.add(f32x4.abs(x), f32x4.abs(y)), f32x4.abs(z)));
  out.column0.vector = times(x, scale);
  out.column1.vector = times(y, scale);
  out.column2.vector = times(z, scale);
}

function storePoints(out: Vectors, m: Matrix, points: Triples): void {
  out.x = pointX(m, points.x, points.y, points.z);
  out.y = pointY(m, points.x, points.y, points.z);
  out.z = pointZ(m, points.x, points.y, points.z);
}

function storeDirections(out: Vectors, m: Matrix, x: v128, y: v128, z: v128): void {
  out.x = turnX(m, x, y, z);
  out.y = turnY(m, x, y, z);
  out.z = turnZ(m, x, y, z);
}

function storeUnitVectors(address: usize, v: Vectors, sign: f32, w: v128): void {
  const scale = times(inverseLength(v.x, v.y, v.z), sign);
  storeTransposed(address, Vertex.SIZE, mul(v.x, scale), mul(v.y, scale), mul(v.z, scale), w);
}

/** The second set is the first, where a mesh has no other. */
function storeUvs(out: Vertex, cluster: Cluster, group: i32): void {
  const u = cluster.uvs.exists ? cluster.uvs.plus(group).x : zero();
  const v = cluster.uvs.exists ? cluster.uvs.plus(group).y : zero();
  const second = cluster.uvs2.plus(group);
  if (cluster.uvs2.exists) storeTransposed(out.uv.address, Vertex.SIZE, u, v, second.x, second.y);
  else storeTransposed(out.uv.address, Vertex.SIZE, u, v, u, v);
}

/** A mesh without uvs has no tangents. Zero ones leave its normals unbent. */
function storeTangents(out: Vertex, cache: VertexCache, packet: Packet, modelView: Matrix): void {
  const visible = cache.visible;
  if (!visible.cluster.tangents.exists) {
    storeTransposed(out.tangent.address, Vertex.SIZE, zero(), zero(), zero(), zero());
    return;
  }
  const tangents = visible.cluster.tangents.plus(packet.pixel);
  const side: f32 = cache.key & 1 ? -1 : 1;
  storeDirections(packet.tangent, modelView, tangents.x, tangents.y, tangents.z);
  storeUnitVectors(out.tangent.address, packet.tangent, side, times(tangents.w, visible.mirrored ? -side : side));
}

function loadColors(packet: Packet, cluster: Cluster, material: Material): void {
  const color = packet.color;
  setColors(color, material.diffuse);
  if (!material.vertexColors || !cluster.colors.exists) return;
  const own = cluster.colors.plus(packet.pixel);
  const tints = material.shading === Shading.PBR;
  color.r = tints ? mul(color.r, srgbToLinear(own.r)) : own.r;
  color.g = tints ? mul(color.g, srgbToLinear(own.g)) : own.g;
  color.b = tints ? mul(color.b, srgbToLinear(own.b)) : own.b;
  color.a = mul(color.a, own.a);
}

function fadeWithDepth(packet: Packet, visible: VisibleCluster, modelView: Matrix): void {
  const bounds = visible.part.geometry.bounds;
  const middle = f32x4.extract_lane(transformPoint(modelView, bounds.x, bounds.y, bounds.z), 2);
  const depthAxis = f32x4(modelView.column0.z, modelView.column1.z, modelView.column2.z, 0);
  const reach = bounds.radius * sqrt(dot(depthAxis, depthAxis));
  const farness = saturate(times(sub(splat(middle + reach), packet.position.z), 0.5 / reach));
  packet.color.a = mul(packet.color.a, madd(farness, splat(-FADE), splat(1)));
}

/** Writes all of four vertices' varyings but their colour, which stays in the packet to be lit. */
function transformGroup(cache: VertexCache, packet: Packet, modelView: Matrix, varyings: i32, lit: bool): void {
  const group = packet.pixel;
  const cluster = cache.visible.cluster;
  const material = cache.batch.material;
  const out = cache.vertices.plus(group * 4);
  const local = cluster.positions.plus(group);
  const screenX = pointX(cache.toScreen, local.x, local.y, local.z);
  const screenY = pointY(cache.toScreen, local.x, local.y, local.z);
  const screenW = pointW(cache.toScreen, local.x, local.y, local.z);
  storeTransposed(out.screen.address, Vertex.SIZE, screenX, screenY, screenW, zero());

  if (varyings & (Varying.UV | Varying.UV2)) storeUvs(out, cluster, group);

  const position = packet.position;
  if (lit || varyings & Varying.DEPTH || material.fadesWithDepth) storePoints(position, modelView, local);
  if (varyings & Varying.DEPTH)
    storeTransposed(out.position.address, Vertex.SIZE, position.x, position.y, position.z, zero());
  if (varyings & Varying.COLOR) loadColors(packet, cluster, material);
  if (material.fadesWithDepth) fadeWithDepth(packet, cache.visible, modelView);
  if (lit && cluster.centroids.exists) storePoints(position, modelView, cluster.centroids.plus(group));

  if ((lit || varyings & Varying.NORMAL) && cluster.normals.exists) {
    const normals = cluster.normals.plus(group);
    storeDirections(packet.normal, cache.toNormal, normals.x, normals.y, normals.z);
    if (!lit || varyings & Varying.NORMAL) storeUnitVectors(out.normal.address, packet.normal, 1, zero());
  }
  if (varyings & Varying.TANGENT) storeTangents(out, cache, packet, modelView);
}

function storeVertexColors(cache: VertexCache, batch: Batch): void {
  for (let packet = batch.packets, end = batch.end; packet !== end; packet = packet.plus(1)) {
    const color = packet.color;
    storeTransposed(
      cache.vertices.plus(packet.pixel * 4).color.address,
      Vertex.SIZE,
      saturate(color.r),
      saturate(color.g),
      saturate(color.b),
      saturate(color.a),
    );
  }
}

export function prepareVertices(scratch: Scratch, groups: u64): void {
  const cache = scratch.cache;
  let missing = groups & ~cache.readyGroups;
  if (!missing) return;
  const pass = scratch.tile.pass;
  const modelView = pass.entities.modelView.plus(cache.visible.entity);
  if (!cache.readyGroups) {
    multiplyAffine(cache.toScreen, pass.toPixels, modelView);
    findNormalMatrix(cache.toNormal, modelView, cache.visible.mirrored !== (cache.key & 1));
  }
  cache.readyGroups |= missing;

  const batch = cache.batch;
  const varyings = scratch.batch.varyings;
  batch.material = scratch.batch.material;
  const lit = isLitPerVertex(batch.material, pass.lighting);
  while (missing) {
    emptyBatch(batch);
    for (; missing && batch.end !== batch.packets.plus(BATCH_PACKETS); missing &= missing - 1) {
      batch.end.pixel = <i32>ctz(missing);
      transformGroup(cache, batch.end, modelView, varyings, lit);
      batch.end = batch.end.plus(1);
    }
    if (lit) lightClassic(batch, pass.lighting);
    if (varyings & Varying.COLOR) storeVertexColors(cache, batch);
  }
}

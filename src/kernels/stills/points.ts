// Fills a batch's packets from the points that its rays have met, as the rasteriser fills them from pixels.
import { srgbToLinear } from '../elementary';
import { packetCount } from '../shade/needs';
import { neighbourOf } from '../shade/neighbours';
import { add, choose, mul, one, saturate, sub, times, wordAt, zero } from '../simd';
import { pixelAt } from '../tile';
import { cross, dot, greatest, transformPoint } from '../vector';
import { faceOf, vertexOf } from './facets';
import {
  Cluster,
  Desk,
  Junction,
  Look,
  Packet,
  Placement,
  Primitive,
  Ray,
  Shading,
  Sight,
  TILE,
  Triples,
  Varying,
  Vectors,
} from './generated/layout';
import { blend, laneOf, length, moved, placed, setFloat, setLane, turned, unit } from './vectors';

/** A ray starts this share of the size of a face's coordinates off it. */
const MARGIN: f32 = 3e-6;
/** Samples are scattered over their pixel, which filters textures already. The mipmap need only fill the gaps. */
const FOOTPRINT: f32 = 0.4;
/** How much of a fading wireframe is lost at the far side of its body. */
const FADE: f32 = 0.9;

export function rayAt(desk: Desk, index: i32): Ray {
  return Ray.at(<usize>desk.junctions.plus(index >> 2).raysLane(index & 3));
}

function setFour(vectors: usize, lane: i32, value: v128): void {
  setLane(Triples.at(vectors), lane, value);
  setFloat(Vectors.at(vectors).wAddress, lane, f32x4.extract_lane(value, 3));
}

function fourOf(array: usize, vertex: i32): v128 {
  const group = Vectors.at(array).plus(vertex >> 2);
  return f32x4.replace_lane(laneOf(Triples.at(group.address), vertex & 3), 3, group.wLane(vertex & 3));
}

function blendFours(array: usize, ray: Ray, u: f32, v: f32): v128 {
  const face = faceOf(ray.facet);
  return blend(fourOf(array, face.a), fourOf(array, face.b), fourOf(array, face.c), u, v);
}

/** Both sets. The second is the first, where a mesh has no other. */
function uvsOf(cluster: Cluster, vertex: i32): v128 {
  const lane = vertex & 3;
  const first = cluster.uvs.plus(vertex >> 2);
  const second = cluster.uvs2.exists ? cluster.uvs2.plus(vertex >> 2) : first;
  if (cluster.uvs.exists) return f32x4(first.xLane(lane), first.yLane(lane), second.xLane(lane), second.yLane(lane));
  return cluster.uvs2.exists ? f32x4(0, 0, second.xLane(lane), second.yLane(lane)) : zero();
}

function widthAt(ray: Ray): f32 {
  return ray.width + ray.spread * ray.distance;
}

/** A triangle that is seen from its back, or whose normals point away from the side that is seen, has them reversed. */
function enterNormal(packet: Packet, lane: i32, ray: Ray, u: f32, v: f32, flat: v128): void {
  const face = faceOf(ray.facet);
  const normals = ray.facet.piece.cluster.normals;
  let normal = flat;
  if (normals.exists) {
    const local = blend(vertexOf(normals, face.a), vertexOf(normals, face.b), vertexOf(normals, face.c), u, v);
    normal = unit(turned(ray.placement.toNormal, local));
    if (ray.placement.primitive === Primitive.TRIANGLES && dot(normal, flat) < 0) normal = f32x4.neg(normal);
  }
  setLane(Triples.at(packet.normal.address), lane, normal);
}

function fadeWithDepth(packet: Packet, lane: i32, placement: Placement): void {
  const bounds = placement.geometry.bounds;
  const toView = placement.toView;
  const middle = f32x4.extract_lane(transformPoint(toView, bounds.x, bounds.y, bounds.z), 2);
  const depthAxis = f32x4(toView.column0.z, toView.column1.z, toView.column2.z, 0);
  const farness =
    0.5 + (0.5 * (middle - packet.position.zLane(lane))) / (bounds.radius * sqrt(dot(depthAxis, depthAxis)));
  setFloat(packet.color.aAddress, lane, packet.color.aLane(lane) * (1 - FADE * <f32>farness));
}

/** Fills one lane with the values at a point of the ray's face. Its corners, in view space, are in `desk.corners`. */
function enterPoint(desk: Desk, packet: Packet, lane: i32, ray: Ray, u: f32, v: f32, flat: v128): void {
  const corners = desk.corners;
  const cluster = ray.facet.piece.cluster;
  const face = faceOf(ray.facet);
  const varyings = desk.scratch.batch.varyings;
  const position = blend(corners.vector, corners.plus(1).vector, corners.plus(2).vector, u, v);
  setLane(Triples.at(packet.position.address), lane, position);
  enterNormal(packet, lane, ray, u, v, flat);
  if (varyings & (Varying.UV | Varying.UV2))
    setFour(
      packet.uv.address,
      lane,
      blend(uvsOf(cluster, face.a), uvsOf(cluster, face.b), uvsOf(cluster, face.c), u, v),
    );
  if (varyings & Varying.COLOR) setFour(packet.color.address, lane, colorAt(desk.look, ray, u, v));
  if (desk.look.material.fadesWithDepth) fadeWithDepth(packet, lane, ray.placement);
  if (varyings & Varying.TANGENT) setFour(packet.tangent.address, lane, tangentAt(ray, u, v));
}

function vertexColorOf(look: Look, cluster: Cluster, vertex: i32): v128 {
  const own = fourOf(cluster.colors.address, vertex);
  const diffuse = look.material.diffuse.vector;
  const isAlpha = i32x4(0, 0, 0, -1);
  if (look.material.shading === Shading.PBR) return mul(diffuse, choose(isAlpha, own, srgbToLinear(own)));
  return mul(own, choose(isAlpha, diffuse, one()));
}

function colorAt(look: Look, ray: Ray, u: f32, v: f32): v128 {
  const cluster = ray.facet.piece.cluster;
  if (!look.material.vertexColors || !cluster.colors.exists) return look.material.diffuse.vector;
  const face = faceOf(ray.facet);
  const a = vertexColorOf(look, cluster, face.a);
  return saturate(blend(a, vertexColorOf(look, cluster, face.b), vertexColorOf(look, cluster, face.c), u, v));
}

function tangentAt(ray: Ray, u: f32, v: f32): v128 {
  const tangents = ray.facet.piece.cluster.tangents;
  if (!tangents.exists) return zero();
  const local = blendFours(tangents.address, ray, u, v);
  const side: f32 = ray.isBack ? -1 : 1;
  const handedness = f32x4.extract_lane(local, 3) * (ray.placement.mirrored ? -side : side);
  return f32x4.replace_lane(times(unit(turned(ray.placement.toView, local)), side), 3, handedness);
}

/** The ray's cone, as a square on the texture. `area` is twice the triangle's. */
function enterFootprint(packet: Packet, lane: i32, ray: Ray, area: f32): void {
  const cluster = ray.facet.piece.cluster;
  const face = faceOf(ray.facet);
  const first = uvsOf(cluster, face.a);
  const uvArea = f32x4.extract_lane(cross(sub(uvsOf(cluster, face.b), first), sub(uvsOf(cluster, face.c), first)), 2);
  const side = area > 0 ? FOOTPRINT * widthAt(ray) * sqrt(abs(uvArea) / area) : 0;
  setFour(packet.footprint.address, lane, f32x4(side, 0, 0, side));
}

/** For a program's derivatives: where rays one cone's width to the right and above would meet the face's plane. */
function enterNeighbours(desk: Desk, packet: Packet, lane: i32, ray: Ray, flat: v128): void {
  const first = sub(desk.corners.plus(1).vector, desk.corners.vector);
  const second = sub(desk.corners.plus(2).vector, desk.corners.vector);
  const area = dot(cross(first, second), flat);
  const scale = area ? widthAt(ray) / area : 0;
  for (let above = 0; above < 2; above++) {
    const aside = above ? f32x4(0, 1, 0, 0) : f32x4(1, 0, 0, 0);
    const step = moved(
      aside,
      ray.direction.vector,
      -dot(aside, flat) / min<f32>(dot(ray.direction.vector, flat), -1e-3),
    );
    const u = ray.u + scale * dot(cross(step, second), flat);
    const v = ray.v + scale * dot(cross(first, step), flat);
    enterPoint(desk, neighbourOf(desk.scratch, packet, <bool>above), lane, ray, u, v, flat);
  }
}

/**
 * A coarse mesh would shade itself in steps where light grazes it, so probes may start from the curved surface instead.
 * After Hanika, "Hacking the shadow terminator" (2021).
 */
export function liftOf(ray: Ray, flat: v128): v128 {
  const cluster = ray.facet.piece.cluster;
  if (!cluster.normals.exists) return zero();
  const face = faceOf(ray.facet);
  const a = vertexOf(cluster.positions, face.a);
  const b = vertexOf(cluster.positions, face.b);
  const c = vertexOf(cluster.positions, face.c);
  const point = blend(a, b, c, ray.u, ray.v);
  const toA = ontoTangent(sub(a, point), vertexOf(cluster.normals, face.a));
  const toB = ontoTangent(sub(b, point), vertexOf(cluster.normals, face.b));
  const toC = ontoTangent(sub(c, point), vertexOf(cluster.normals, face.c));
  const lift = turned(ray.placement.toView, blend(toA, toB, toC, ray.u, ray.v));
  return dot(lift, flat) > 0 ? lift : zero();
}

function ontoTangent(toCorner: v128, normal: v128): v128 {
  return times(normal, dot(toCorner, normal) / (dot(normal, normal) + 1e-30));
}

/** A ribbon's own weights mean nothing to its line, so those of the nearest point of that take their place. */
function weighStroke(desk: Desk, ray: Ray): void {
  const start = desk.corners.vector;
  const axis = sub(desk.corners.plus(1).vector, start);
  const along = dot(sub(moved(ray.origin.vector, ray.direction.vector, ray.distance), start), axis);
  ray.u = along > 0 ? min<f32>(along / dot(axis, axis), 1) : 0;
  ray.v = 0;
}

function findViewCorners(desk: Desk, ray: Ray): void {
  const face = faceOf(ray.facet);
  const positions = ray.facet.piece.cluster.positions;
  desk.corners.vector = placed(ray.placement.toView, vertexOf(positions, face.a));
  desk.corners.plus(1).vector = placed(ray.placement.toView, vertexOf(positions, face.b));
  desk.corners.plus(2).vector = placed(ray.placement.toView, vertexOf(positions, face.c));
}

function enterRay(desk: Desk, packet: Packet, junction: Junction, lane: i32, ray: Ray): void {
  const varyings = desk.scratch.batch.varyings;
  const toViewer = f32x4.neg(ray.direction.vector);
  findViewCorners(desk, ray);
  const a = desk.corners.vector;
  const b = desk.corners.plus(1).vector;
  const c = desk.corners.plus(2).vector;
  const across = cross(sub(b, a), sub(c, a));
  let flat = toViewer;
  if (ray.placement.primitive === Primitive.TRIANGLES) flat = times(unit(across), dot(across, toViewer) < 0 ? -1 : 1);
  else weighStroke(desk, ray);

  enterPoint(desk, packet, lane, ray, ray.u, ray.v, flat);
  if (varyings & Varying.FOOTPRINT) enterFootprint(packet, lane, ray, length(across));
  if (varyings & Varying.NEIGHBOURS) enterNeighbours(desk, packet, lane, ray, flat);
  setLane(junction.toViewer, lane, toViewer);
  setLane(junction.flat, lane, flat);
  setFloat(junction.marginAddress, lane, MARGIN * greatest(add(add(f32x4.abs(a), f32x4.abs(b)), f32x4.abs(c))));
  store<i32>(wordAt(junction.isScatteredAddress, lane), ray.sight & (Sight.EYE | Sight.MIRROR) ? 0 : -1);
  const inTile = pixelAt(ray.sample.column & (TILE - 1), ray.sample.row & (TILE - 1));
  store<i32>(wordAt(packet.scatteredAddress, lane), inTile);
}

/** Puts one corner of each ray's face in the place of the point that it met, for light that is summed at vertices. */
export function enterCorners(desk: Desk, corner: i32): void {
  const batch = desk.scratch.batch;
  for (let index = 0; index < 4 * packetCount(batch); index++) {
    const ray = rayAt(desk, index);
    const packet = batch.packets.plus(index >> 2);
    const centroids = ray.facet.piece.cluster.centroids;
    findViewCorners(desk, ray);
    const flat = laneOf(desk.junctions.plus(index >> 2).flat, index & 3);
    enterPoint(desk, packet, index & 3, ray, <f32>(corner === 1), <f32>(corner === 2), flat);
    if (!centroids.exists) continue;
    const middle = placed(ray.placement.toView, vertexOf(centroids, faceOf(ray.facet).a));
    setLane(Triples.at(packet.position.address), index & 3, middle);
  }
}

export function enterRays(desk: Desk): void {
  const batch = desk.scratch.batch;
  for (let index = 0; index < 4 * packetCount(batch); index++)
    enterRay(desk, batch.packets.plus(index >> 2), desk.junctions.plus(index >> 2), index & 3, rayAt(desk, index));
}

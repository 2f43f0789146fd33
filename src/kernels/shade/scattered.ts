// Interpolation for four pixels that may each show another face: tiny triangles, lines and points.
import {
  Dots,
  Packet,
  Primitive,
  Scratch,
  TILE,
  TILE_BITS,
  Varying,
  Vectors,
  Vertex,
  VertexCache,
} from '../generated/layout';
import {
  add,
  atMost,
  div,
  dot3,
  lanes0,
  lanes1,
  lanes2,
  lanes3,
  madd,
  minor,
  mul,
  one,
  positive,
  saturate,
  splat,
  splatInt,
  square,
  sub,
  toFloat,
  wordAt,
  zero,
} from '../simd';
import { flushBatch } from './batch';
import { faceNormal } from './face-normal';
import { neighbourOf, OF_NEIGHBOURS } from './neighbours';
import { hasRoom } from './spans';
import { faceOf } from './vertices';

/** The addresses of one corner's vertices, for the four lanes. */
function cornerAt(corners: usize, corner: i32, lane: i32): usize {
  return load<usize>(wordAt(corners, corner * 4 + lane));
}

function findCorners(corners: usize, cache: VertexCache, faces: usize): void {
  findCornersOfLane(corners, cache, faces, 0);
  findCornersOfLane(corners, cache, faces, 1);
  findCornersOfLane(corners, cache, faces, 2);
  findCornersOfLane(corners, cache, faces, 3);
}

function findCornersOfLane(corners: usize, cache: VertexCache, faces: usize, lane: i32): void {
  const face = faceOf(cache, load<i32>(wordAt(faces, lane)));
  store<usize>(wordAt(corners, lane), cache.vertices.plus(face.a).address);
  store<usize>(wordAt(corners, 4 + lane), cache.vertices.plus(face.b).address);
  store<usize>(wordAt(corners, 8 + lane), cache.vertices.plus(face.c).address);
}

function storeLanes(out: Vectors, a: v128, b: v128, c: v128, d: v128): void {
  out.x = lanes0(a, b, c, d);
  out.y = lanes1(a, b, c, d);
  out.z = lanes2(a, b, c, d);
  out.w = lanes3(a, b, c, d);
}

/** Transposes the varying at `field` bytes into a vertex, for one corner of each lane's face. */
function gatherCorner(out: Vectors, corners: usize, corner: i32, field: usize): void {
  const a = v128.load(cornerAt(corners, corner, 0) + field);
  const b = v128.load(cornerAt(corners, corner, 1) + field);
  const c = v128.load(cornerAt(corners, corner, 2) + field);
  const d = v128.load(cornerAt(corners, corner, 3) + field);
  storeLanes(out, a, b, c, d);
}

function gatherCorners(out: Vectors, corners: usize, field: usize): void {
  gatherCorner(out, corners, 0, field);
  gatherCorner(out.plus(1), corners, 1, field);
  gatherCorner(out.plus(2), corners, 2, field);
}

function valueOfLane(corners: usize, weights: Vectors, field: usize, lane: i32): v128 {
  const first = v128.load(cornerAt(corners, 0, lane) + field);
  const toSecond = sub(v128.load(cornerAt(corners, 1, lane) + field), first);
  const toThird = sub(v128.load(cornerAt(corners, 2, lane) + field), first);
  return add(first, madd(toSecond, f32x4.splat(weights.yLane(lane)), mul(toThird, f32x4.splat(weights.zLane(lane)))));
}

function interpolate(out: usize, corners: usize, weights: Vectors, field: usize): void {
  const a = valueOfLane(corners, weights, field, 0);
  const b = valueOfLane(corners, weights, field, 1);
  const c = valueOfLane(corners, weights, field, 2);
  const d = valueOfLane(corners, weights, field, 3);
  storeLanes(Vectors.at(out), a, b, c, d);
}

/** Moves homogeneous screen positions so that each lane's own pixel is the origin. */
function centerOnPixels(screen: Vectors, x: v128, y: v128): void {
  screen.x = sub(screen.x, mul(x, screen.z));
  screen.y = sub(screen.y, mul(y, screen.z));
}

/** Writes the weights of the second and third corners to y and z, and one over their total to w. */
function weighTriangles(weights: Vectors, a: Vectors, b: Vectors, c: Vectors): void {
  const second = minor(c.x, a.y, c.y, a.x);
  const third = minor(a.x, b.y, a.y, b.x);
  weights.w = div(one(), add(minor(b.x, c.y, b.y, c.x), add(second, third)));
  weights.y = saturate(mul(second, weights.w));
  weights.z = atMost(positive(mul(third, weights.w)), sub(one(), weights.y));
}

/** Each pixel takes the point of its line that is nearest on the screen. */
function weighLines(weights: Vectors, a: Vectors, b: Vectors): void {
  const alongX = minor(b.x, a.z, a.x, b.z);
  const alongY = minor(b.y, a.z, a.y, b.z);
  const toFirst = madd(a.x, alongX, mul(a.y, alongY));
  weights.y = saturate(div(toFirst, sub(toFirst, madd(b.x, alongX, mul(b.y, alongY)))));
}

function findFootprint(packet: Packet, screen: Vectors, uvs: Vectors, inverse: v128): void {
  const a = screen;
  const b = screen.plus(1);
  const c = screen.plus(2);
  const acrossA = mul(minor(b.y, c.z, b.z, c.y), inverse);
  const acrossB = mul(minor(c.y, a.z, c.z, a.y), inverse);
  const acrossC = mul(minor(a.y, b.z, a.z, b.y), inverse);
  const downA = mul(minor(b.z, c.x, b.x, c.z), inverse);
  const downB = mul(minor(c.z, a.x, c.x, a.z), inverse);
  const downC = mul(minor(a.z, b.x, a.x, b.z), inverse);
  const uA = sub(uvs.x, packet.uv.x);
  const uB = sub(uvs.plus(1).x, packet.uv.x);
  const uC = sub(uvs.plus(2).x, packet.uv.x);
  const vA = sub(uvs.y, packet.uv.y);
  const vB = sub(uvs.plus(1).y, packet.uv.y);
  const vC = sub(uvs.plus(2).y, packet.uv.y);
  packet.footprint.x = dot3(uA, uB, uC, acrossA, acrossB, acrossC);
  packet.footprint.y = dot3(vA, vB, vC, acrossA, acrossB, acrossC);
  packet.footprint.z = dot3(uA, uB, uC, downA, downB, downC);
  packet.footprint.w = dot3(vA, vB, vC, downA, downB, downC);
}

/** Interpolates the normal, and finds its `bend` from the same differences. */
function findBentNormal(packet: Packet, screen: Vectors, normals: Vectors, weights: Vectors): void {
  const a = screen;
  const b = screen.plus(1);
  const c = screen.plus(2);
  const acrossB = mul(minor(c.y, a.z, c.z, a.y), weights.w);
  const acrossC = mul(minor(a.y, b.z, a.z, b.y), weights.w);
  const downB = mul(minor(c.z, a.x, c.x, a.z), weights.w);
  const downC = mul(minor(a.z, b.x, a.x, b.z), weights.w);
  let bend = zero();
  for (let axis: usize = 0; axis < 3 * sizeof<v128>(); axis += sizeof<v128>()) {
    const first = v128.load(normals.address + axis);
    const toSecond = sub(v128.load(normals.plus(1).address + axis), first);
    const toThird = sub(v128.load(normals.plus(2).address + axis), first);
    v128.store(packet.normal.address + axis, add(first, madd(toSecond, weights.y, mul(toThird, weights.z))));
    bend = add(
      bend,
      add(square(madd(toSecond, acrossB, mul(toThird, acrossC))), square(madd(toSecond, downB, mul(toThird, downC)))),
    );
  }
  packet.bend = bend;
}

function normalOfLane(scratch: Scratch, lane: i32): v128 {
  const corners = scratch.corners;
  const a = Vertex.at(cornerAt(corners, 0, lane));
  return faceNormal(
    a,
    Vertex.at(cornerAt(corners, 1, lane)),
    Vertex.at(cornerAt(corners, 2, lane)),
    scratch.tile.pass.eye,
  );
}

/** Finds the weights at the pixels, whose screen positions it leaves centred on them. */
function weighPacket(scratch: Scratch, packet: Packet, primitive: i32): void {
  const corners = scratch.corners;
  const screen = scratch.cornerScreens;
  const weights = scratch.weights;
  const x = toFloat(i32x4.add(v128.and(packet.scattered, splatInt(TILE - 1)), splatInt(scratch.tile.left)));
  const y = toFloat(i32x4.add(i32x4.shr_u(packet.scattered, TILE_BITS), splatInt(scratch.tile.top)));
  gatherCorners(screen, corners, Vertex.NONE.screen.address);
  centerOnPixels(screen, x, y);
  centerOnPixels(screen.plus(1), x, y);
  centerOnPixels(screen.plus(2), x, y);
  if (primitive === Primitive.TRIANGLES) {
    weighTriangles(weights, screen, screen.plus(1), screen.plus(2));
  } else {
    weights.y = zero();
    weights.z = zero();
    weights.w = zero();
    if (primitive === Primitive.LINES) weighLines(weights, screen, screen.plus(1));
  }
}

/** Moves the weights on by a step on the screen. They are those of the face's plane, wherever that leads. */
function stepWeights(weights: Vectors, screen: Vectors, across: f32, down: f32): void {
  for (let corner = 0; corner < 3; corner++) centerOnPixels(screen.plus(corner), splat(across), splat(down));
  const a = screen;
  const b = screen.plus(1);
  const c = screen.plus(2);
  const second = minor(c.x, a.y, c.y, a.x);
  const third = minor(a.x, b.y, a.y, b.x);
  const total = add(minor(b.x, c.y, b.y, c.x), add(second, third));
  weights.y = div(second, total);
  weights.z = div(third, total);
}

function interpolateNeighbours(scratch: Scratch, packet: Packet, primitive: i32): void {
  for (let above = 0; above < 2; above++) {
    // To the right, and from there back and up.
    if (primitive === Primitive.TRIANGLES)
      stepWeights(scratch.weights, scratch.cornerScreens, above ? -1 : 1, above ? -1 : 0);
    interpolatePacket(scratch, neighbourOf(scratch, packet, <bool>above), scratch.batch.varyings & OF_NEIGHBOURS);
  }
}

function interpolatePacket(scratch: Scratch, packet: Packet, varyings: i32): void {
  // A vertex at address 0 gives each field's offset.
  const fields = Vertex.NONE;
  const corners = scratch.corners;
  const screen = scratch.cornerScreens;
  const weights = scratch.weights;
  if (varyings & Varying.COLOR) interpolate(packet.color.address, corners, weights, fields.color.address);
  if (varyings & (Varying.UV | Varying.UV2)) interpolate(packet.uv.address, corners, weights, fields.uv.address);
  if (varyings & Varying.DEPTH) interpolate(packet.position.address, corners, weights, fields.position.address);
  if (varyings & Varying.TANGENT) interpolate(packet.tangent.address, corners, weights, fields.tangent.address);
  if (varyings & Varying.FOOTPRINT) {
    gatherCorners(scratch.cornerValues, corners, fields.uv.address);
    findFootprint(packet, screen, scratch.cornerValues, weights.w);
  }
  if (!(varyings & Varying.NORMAL)) return;
  if (!scratch.cache.visible.cluster.normals.exists) {
    packet.bend = zero();
    storeLanes(
      packet.normal,
      normalOfLane(scratch, 0),
      normalOfLane(scratch, 1),
      normalOfLane(scratch, 2),
      normalOfLane(scratch, 3),
    );
  } else if (varyings & Varying.BEND) {
    gatherCorners(scratch.cornerValues, corners, fields.normal.address);
    findBentNormal(packet, screen, scratch.cornerValues, weights);
  } else {
    interpolate(packet.normal.address, corners, weights, fields.normal.address);
  }
}

function repeatLast(values: usize, count: i32): void {
  v128.store(wordAt(values, count), v128.load32_splat(wordAt(values, count - 1)));
}

/** Adds dots of the cluster in hand to the batch. Their vertices are in the cache. */
export function addDotsToBatch(scratch: Scratch, dots: Dots, faceId: i32): void {
  if (!dots.count) return;
  // The last packet is filled up with repeats, which write the same colour to the same pixel.
  repeatLast(dots.pixels, dots.count);
  repeatLast(dots.faces, dots.count);
  repeatLast(dots.depths, dots.count);
  repeatLast(dots.coverages, dots.count);
  const batch = scratch.batch;
  const primitive = scratch.cache.visible.part.geometry.primitive;
  for (let first = 0; first < dots.count; first += 4) {
    if (!hasRoom(batch, 1)) flushBatch(scratch);
    const packet = batch.end;
    packet.pixel = -1;
    packet.faceId = faceId;
    packet.mask = splatInt(-1);
    packet.scattered = v128.load(wordAt(dots.pixels, first));
    packet.depth = v128.load(wordAt(dots.depths, first));
    packet.coverage = v128.load(wordAt(dots.coverages, first));
    findCorners(scratch.corners, scratch.cache, wordAt(dots.faces, first));
    weighPacket(scratch, packet, primitive);
    interpolatePacket(scratch, packet, batch.varyings);
    if (batch.varyings & Varying.NEIGHBOURS) interpolateNeighbours(scratch, packet, primitive);
    batch.end = packet.plus(1);
    batch.pending = batch.end;
  }
}

// Interpolation across one triangle. Weights come from the whole triangle's homogeneous coordinates, after
// Olano and Greer, "Triangle scan conversion using 2D homogeneous coordinates" (1997), so cutting never touches them.
import { Face, Gradients, Packet, Scratch, Varying, Vertex } from '../generated/layout';
import { add, div, madd, mul, splat, sub, zero } from '../simd';
import { columnOf, rowOf } from '../tile';
import { allX, allY, allZ, cross, dot } from '../vector';
import { faceNormal } from './face-normal';
import { neighbourOf, OF_NEIGHBOURS } from './neighbours';

function uvPairs(uv: v128): v128 {
  return v128.shuffle<f32>(uv, uv, 0, 1, 0, 1);
}
function slopePairs(plane: v128): v128 {
  return v128.shuffle<f32>(plane, plane, 0, 0, 1, 1);
}

/** `field` is the offset of a varying in a vertex. */
function storeDifferences(gradients: Gradients, a: Vertex, b: Vertex, c: Vertex, field: usize): void {
  const first = v128.load(a.address + field);
  v128.store(gradients.first.address + field, first);
  v128.store(gradients.toSecond.address + field, sub(v128.load(b.address + field), first));
  v128.store(gradients.toThird.address + field, sub(v128.load(c.address + field), first));
}

/** Readies a triangle whose vertices are in the cache. Its planes are taken about `pixel`, where floats are finest. */
export function enterFace(scratch: Scratch, face: Face, pixel: i32): void {
  const gradients = scratch.gradients;
  const a = scratch.cache.vertices.plus(face.a);
  const b = scratch.cache.vertices.plus(face.b);
  const c = scratch.cache.vertices.plus(face.c);
  gradients.anchorX = columnOf(pixel);
  gradients.anchorY = rowOf(pixel);
  const anchor = f32x4(<f32>(scratch.tile.left + columnOf(pixel)), <f32>(scratch.tile.top + rowOf(pixel)), 0, 0);
  const nearA = sub(a.screen.vector, mul(anchor, allZ(a.screen.vector)));
  const nearB = sub(b.screen.vector, mul(anchor, allZ(b.screen.vector)));
  const nearC = sub(c.screen.vector, mul(anchor, allZ(c.screen.vector)));
  const second = cross(nearC, nearA);
  const third = cross(nearA, nearB);
  gradients.second.vector = second;
  gradients.third.vector = third;
  gradients.total.vector = add(cross(nearB, nearC), add(second, third));

  const varyings = scratch.batch.varyings;
  // A vertex at address 0 gives each field's offset.
  const fields = Vertex.NONE;
  if (varyings & Varying.COLOR) storeDifferences(gradients, a, b, c, fields.color.address);
  if (varyings & Varying.DEPTH) storeDifferences(gradients, a, b, c, fields.position.address);
  if (varyings & Varying.TANGENT) storeDifferences(gradients, a, b, c, fields.tangent.address);
  if (varyings & (Varying.UV | Varying.UV2)) {
    storeDifferences(gradients, a, b, c, fields.uv.address);
    gradients.uvSlopes.vector = madd(
      uvPairs(gradients.toSecond.uv.vector),
      slopePairs(second),
      mul(uvPairs(gradients.toThird.uv.vector), slopePairs(third)),
    );
  }
  if (!(varyings & Varying.NORMAL)) return;
  if (scratch.cache.visible.cluster.normals.exists) {
    storeDifferences(gradients, a, b, c, fields.normal.address);
  } else {
    gradients.first.normal.vector = faceNormal(a, b, c, scratch.tile.pass.eye);
    gradients.toSecond.normal.vector = zero();
    gradients.toThird.normal.vector = zero();
  }
  if (!(varyings & Varying.BEND)) return;
  const across = madd(
    gradients.toSecond.normal.vector,
    allX(second),
    mul(gradients.toThird.normal.vector, allX(third)),
  );
  const down = madd(gradients.toSecond.normal.vector, allY(second), mul(gradients.toThird.normal.vector, allY(third)));
  gradients.bend = dot(across, across) + dot(down, down);
}

// `source` is the address of a varying's first channel in `gradients.first`.

function firstOf(source: usize, channel: usize): v128 {
  return v128.load32_splat(source + channel * sizeof<f32>());
}
function toSecondOf(source: usize, channel: usize): v128 {
  return v128.load32_splat(source + Vertex.SIZE + channel * sizeof<f32>());
}
function toThirdOf(source: usize, channel: usize): v128 {
  return v128.load32_splat(source + 2 * Vertex.SIZE + channel * sizeof<f32>());
}

function valueAt(packet: Packet, first: v128, toSecond: v128, toThird: v128): v128 {
  return add(first, madd(toSecond, packet.weights.x, mul(toThird, packet.weights.y)));
}

// These write channels in a row from the offset `target` of each packet. Three are as many as the registers hold.

function interpolateOne(from: Packet, end: Packet, target: usize, source: usize): void {
  const first = firstOf(source, 0);
  const toSecond = toSecondOf(source, 0);
  const toThird = toThirdOf(source, 0);
  for (let packet = from; packet !== end; packet = packet.plus(1))
    v128.store(packet.address + target, valueAt(packet, first, toSecond, toThird));
}

function interpolateTwo(from: Packet, end: Packet, target: usize, source: usize): void {
  const firstX = firstOf(source, 0);
  const toSecondX = toSecondOf(source, 0);
  const toThirdX = toThirdOf(source, 0);
  const firstY = firstOf(source, 1);
  const toSecondY = toSecondOf(source, 1);
  const toThirdY = toThirdOf(source, 1);
  for (let packet = from; packet !== end; packet = packet.plus(1)) {
    const x = valueAt(packet, firstX, toSecondX, toThirdX);
    const y = valueAt(packet, firstY, toSecondY, toThirdY);
    v128.store(packet.address + target, x);
    v128.store(packet.address + target, y, 16);
  }
}

function interpolateThree(from: Packet, end: Packet, target: usize, source: usize): void {
  const firstX = firstOf(source, 0);
  const toSecondX = toSecondOf(source, 0);
  const toThirdX = toThirdOf(source, 0);
  const firstY = firstOf(source, 1);
  const toSecondY = toSecondOf(source, 1);
  const toThirdY = toThirdOf(source, 1);
  const firstZ = firstOf(source, 2);
  const toSecondZ = toSecondOf(source, 2);
  const toThirdZ = toThirdOf(source, 2);
  for (let packet = from; packet !== end; packet = packet.plus(1)) {
    const x = valueAt(packet, firstX, toSecondX, toThirdX);
    const y = valueAt(packet, firstY, toSecondY, toThirdY);
    const z = valueAt(packet, firstZ, toSecondZ, toThirdZ);
    v128.store(packet.address + target, x);
    v128.store(packet.address + target, y, 16);
    v128.store(packet.address + target, z, 32);
  }
}

function findFootprints(from: Packet, end: Packet, gradients: Gradients): void {
  const firstU = splat(gradients.first.uv.x);
  const firstV = splat(gradients.first.uv.y);
  const totalAcross = splat(gradients.total.x);
  const totalDown = splat(gradients.total.y);
  const uAcross = splat(gradients.uvSlopes.x);
  const vAcross = splat(gradients.uvSlopes.y);
  const uDown = splat(gradients.uvSlopes.z);
  const vDown = splat(gradients.uvSlopes.w);
  for (let packet = from; packet !== end; packet = packet.plus(1)) {
    const u = sub(firstU, packet.uv.x);
    const v = sub(firstV, packet.uv.y);
    const inverse = packet.weights.z;
    packet.footprint.x = mul(madd(u, totalAcross, uAcross), inverse);
    packet.footprint.y = mul(madd(v, totalAcross, vAcross), inverse);
    packet.footprint.z = mul(madd(u, totalDown, uDown), inverse);
    packet.footprint.w = mul(madd(v, totalDown, vDown), inverse);
  }
}

function findBends(from: Packet, end: Packet, bend: v128): void {
  for (let packet = from; packet !== end; packet = packet.plus(1))
    packet.bend = mul(mul(bend, packet.weights.z), packet.weights.z);
}

function interpolate(scratch: Scratch, from: Packet, end: Packet, varyings: i32): void {
  const first = scratch.gradients.first;
  const fields = Packet.NONE;
  if (varyings & Varying.COLOR) interpolateThree(from, end, fields.color.address, first.color.address);
  if (varyings & Varying.ALPHA) interpolateOne(from, end, fields.color.aAddress, first.color.wAddress);
  if (varyings & Varying.UV) interpolateTwo(from, end, fields.uv.xAddress, first.uv.xAddress);
  if (varyings & Varying.UV2) interpolateTwo(from, end, fields.uv.zAddress, first.uv.zAddress);
  if (varyings & Varying.FOOTPRINT) findFootprints(from, end, scratch.gradients);
  if (varyings & Varying.POSITION) interpolateThree(from, end, fields.position.address, first.position.address);
  else if (varyings & Varying.DEPTH) interpolateOne(from, end, fields.position.zAddress, first.position.zAddress);
  if (varyings & Varying.NORMAL) interpolateThree(from, end, fields.normal.address, first.normal.address);
  if (varyings & Varying.BEND) findBends(from, end, splat(scratch.gradients.bend));
  if (varyings & Varying.TANGENT) {
    interpolateThree(from, end, fields.tangent.address, first.tangent.address);
    interpolateOne(from, end, fields.tangent.wAddress, first.tangent.wAddress);
  }
}

/** The weights are those of the face's plane, wherever the neighbour lies. */
function interpolateNeighbours(scratch: Scratch, from: Packet, end: Packet, above: bool): void {
  const gradients = scratch.gradients;
  const secondStep = splat(above ? -gradients.second.y : gradients.second.x);
  const thirdStep = splat(above ? -gradients.third.y : gradients.third.x);
  const totalStep = splat(above ? -gradients.total.y : gradients.total.x);
  for (let packet = from; packet !== end; packet = packet.plus(1)) {
    const weights = packet.weights;
    const total = madd(totalStep, weights.z, splat(1));
    const out = neighbourOf(scratch, packet, above).weights;
    out.x = div(madd(secondStep, weights.z, weights.x), total);
    out.y = div(madd(thirdStep, weights.z, weights.y), total);
  }
  const varyings = scratch.batch.varyings & OF_NEIGHBOURS;
  interpolate(scratch, neighbourOf(scratch, from, above), neighbourOf(scratch, end, above), varyings);
}

/** Interpolates the packets that were added for the face in hand, from their weights. */
export function leaveFace(scratch: Scratch): void {
  const batch = scratch.batch;
  const from = batch.pending;
  batch.pending = batch.end;
  interpolate(scratch, from, batch.end, batch.varyings);
  if (!(batch.varyings & Varying.NEIGHBOURS)) return;
  for (let above = 0; above < 2; above++) interpolateNeighbours(scratch, from, batch.end, <bool>above);
}

// Lighting at a quarter of the rate of edges and textures. The sums of light hold no colour of the surface, so along a
// smooth stretch of a row they are found for the first pixel of each packet, and interpolated.
import { BATCH_PACKETS, Batch, IntColors, Packet, TILE } from '../generated/layout';
import { add, madd, splat, square, sub, wordAt } from '../simd';
import { allX } from '../vector';
import { packetCount } from './needs';

/** The most that normals and roughness may differ across a packet, squared. */
const SMOOTH: f32 = 0.01;
const WHOLE = -1;

function isSmooth(packet: Packet): bool {
  const normal = packet.facing;
  const turn = add(square(sub(normal.x, allX(normal.x))), square(sub(normal.y, allX(normal.y))));
  const apart = add(turn, square(sub(packet.roughness, allX(packet.roughness))));
  return packet.pixel >= 0 && i32x4.all_true(f32x4.lt(apart, splat(SMOOTH)));
}

/** Copies a vector, or its first lane to one of the other's. A packet's first fills those that may never be used. */
function copy(to: usize, from: usize, lane: i32): void {
  if (lane > 0) store<i32>(wordAt(to, lane), load<i32>(from));
  else v128.store(to, lane === WHOLE ? v128.load(from) : v128.load32_splat(from));
}

function copyThree(to: usize, from: usize, lane: i32): void {
  copy(to, from, lane);
  copy(to + sizeof<v128>(), from + sizeof<v128>(), lane);
  copy(to + 2 * sizeof<v128>(), from + 2 * sizeof<v128>(), lane);
}

function mapsOf(batch: Batch, packet: Packet, map: i32): IntColors {
  return batch.maps.plus(map * BATCH_PACKETS + <i32>((packet.address - batch.packets.address) / Packet.SIZE));
}

/** What lighting reads of any surface. */
function copySurface(to: Packet, from: Packet, lane: i32): void {
  copyThree(to.position.address, from.position.address, lane);
  copyThree(to.facing.address, from.facing.address, lane);
  copy(to.roughnessAddress, from.roughnessAddress, lane);
  copy(to.unshadowedAddress, from.unshadowedAddress, lane);
}

function copyLayers(coarse: Batch, batch: Batch, from: Packet): void {
  const to = from.proxy;
  const lane = from.proxyLane;
  copyThree(to.coatNormal.address, from.coatNormal.address, lane);
  copy(to.coatRoughnessAddress, from.coatRoughnessAddress, lane);
  copyThree(to.grain.address, from.grain.address, lane);
  for (let maps = batch.material.lightingMaps; maps; maps &= maps - 1) {
    const target = mapsOf(coarse, to, ctz(maps));
    const source = mapsOf(batch, from, ctz(maps));
    copyThree(target.address, source.address, lane);
    copy(target.aAddress, source.aAddress, lane);
  }
}

/** Fills `coarse` with a lane for each smooth packet, and a whole packet for each other. Returns whether that pays. */
export function gatherCoarsely(coarse: Batch, batch: Batch): bool {
  let smooth = 0;
  for (let packet = batch.packets, end = batch.end; packet !== end; packet = packet.plus(1)) {
    packet.proxyLane = isSmooth(packet) ? smooth++ & 3 : WHOLE;
  }
  if (3 * smooth < packetCount(batch)) return false;
  coarse.material = batch.material;
  coarse.end = coarse.packets;
  for (let packet = batch.packets, end = batch.end, open = Packet.NONE; packet !== end; packet = packet.plus(1)) {
    const lane = packet.proxyLane;
    packet.proxy = lane > 0 ? open : coarse.end;
    if (lane === 0) open = coarse.end;
    if (lane <= 0) coarse.end = coarse.end.plus(1);
    // Each case is compiled without the others.
    if (lane > 0) copySurface(packet.proxy, packet, lane);
    else if (lane === 0) copySurface(packet.proxy, packet, 0);
    else copySurface(packet.proxy, packet, WHOLE);
    if (batch.material.hasLayers | batch.material.lightingMaps) copyLayers(coarse, batch, packet);
  }
  return true;
}

/** `field` is the offset of a vector in a packet. It runs from the value at `here` towards that at `next`. */
function spread(packet: Packet, here: usize, next: usize, field: usize, isWhole: bool): void {
  const first = v128.load32_splat(here + field);
  const ramped = madd(sub(v128.load32_splat(next + field), first), f32x4(0, 0.25, 0.5, 0.75), first);
  v128.store(packet.address + field, isWhole ? v128.load(here + field) : ramped);
}

function spreadThree(packet: Packet, here: usize, next: usize, field: usize, isWhole: bool): void {
  spread(packet, here, next, field, isWhole);
  spread(packet, here, next, field + sizeof<v128>(), isWhole);
  spread(packet, here, next, field + 2 * sizeof<v128>(), isWhole);
}

function spreadSums(packet: Packet, here: usize, next: usize, isWhole: bool): void {
  // A packet at address 0 gives each field's offset.
  const fields = Packet.NONE;
  spreadThree(packet, here, here, fields.albedo.address, isWhole);
  spreadThree(packet, here, next, fields.diffuseLight.address, isWhole);
  spreadThree(packet, here, next, fields.specularLight.address, isWhole);
  spreadThree(packet, here, next, fields.grazingLight.address, isWhole);
}

function spreadLayers(packet: Packet, here: usize, next: usize, isWhole: bool): void {
  const fields = Packet.NONE;
  spreadThree(packet, here, next, fields.toViewer.address, isWhole);
  spread(packet, here, next, fields.toViewer.wAddress, isWhole);
  spreadThree(packet, here, next, fields.coatLight.address, isWhole);
  spreadThree(packet, here, next, fields.sheenLight.address, isWhole);
  spreadThree(packet, here, next, fields.backLight.address, isWhole);
}

function placeOf(packet: Packet): usize {
  return wordAt(packet.proxy.address, max(packet.proxyLane, 0));
}

/** Gives each packet the light that was found for it. */
export function spreadLight(batch: Batch): void {
  for (let packet = batch.packets, end = batch.end; packet !== end; packet = packet.plus(1)) {
    const next = packet.plus(1);
    // Only a full packet can be followed by more of its own span.
    const goesOn =
      next !== end &&
      next.pixel === packet.pixel + 4 &&
      (packet.pixel & (TILE - 1)) < TILE - 4 &&
      i32x4.all_true(packet.mask);
    const isWhole = packet.proxyLane === WHOLE;
    const towards = placeOf(goesOn ? next : packet);
    if (isWhole) spreadSums(packet, placeOf(packet), towards, true);
    else spreadSums(packet, placeOf(packet), towards, false);
    if (batch.material.hasLayers) spreadLayers(packet, placeOf(packet), towards, isWhole);
  }
}

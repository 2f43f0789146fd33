// Lighting at a quarter of the rate of edges and textures. The sums of light hold no colour of the surface, so along a
// smooth stretch of a row they are found for the first pixel of each packet, and interpolated.
import { BATCH_PACKETS, Batch, IntColors, Material, Packet, TILE } from '../generated/layout';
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

/** Copies `count` vectors, or the first lane of each to a lane of the other. */
function copy(to: usize, from: usize, count: i32, lane: i32): void {
  for (let offset: usize = 0; offset < <usize>count * sizeof<v128>(); offset += sizeof<v128>()) {
    if (lane === WHOLE || lane === 0)
      v128.store(to + offset, lane ? v128.load(from + offset) : v128.load32_splat(from + offset));
    else store<i32>(wordAt(to + offset, lane), load<i32>(from + offset));
  }
}

function mapsOf(batch: Batch, packet: Packet, map: i32): usize {
  return batch.maps.plus(map * BATCH_PACKETS + <i32>((packet.address - batch.packets.address) / Packet.SIZE)).address;
}

/** All that lighting reads of a surface. */
function copySurface(coarse: Batch, to: Packet, batch: Batch, from: Packet, lane: i32): void {
  const material = batch.material;
  copy(to.position.address, from.position.address, 3, lane);
  copy(to.facing.address, from.facing.address, 3, lane);
  copy(to.roughnessAddress, from.roughnessAddress, 1, lane);
  copy(to.unshadowedAddress, from.unshadowedAddress, 1, lane);
  if (material.clearcoat) copy(to.coatNormal.address, from.coatNormal.address, 4, lane);
  if (material.anisotropy) copy(to.grain.address, from.grain.address, 3, lane);
  for (let maps = material.lightingMaps; maps; maps &= maps - 1)
    copy(mapsOf(coarse, to, ctz(maps)), mapsOf(batch, from, ctz(maps)), <i32>(IntColors.SIZE / sizeof<v128>()), lane);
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
    if (lane === WHOLE) copySurface(coarse, packet.proxy, batch, packet, WHOLE);
    else if (lane === 0) copySurface(coarse, packet.proxy, batch, packet, 0);
    else copySurface(coarse, packet.proxy, batch, packet, max(lane, 1));
  }
  return true;
}

/** `field` is the offset of `count` vectors in a packet. They run from the values at `here` towards those at `next`. */
function spread(packet: Packet, here: usize, next: usize, field: usize, count: i32, isWhole: bool): void {
  for (let offset = field; offset < field + <usize>count * sizeof<v128>(); offset += sizeof<v128>()) {
    const first = v128.load32_splat(here + offset);
    const values = isWhole
      ? v128.load(here + offset)
      : madd(sub(v128.load32_splat(next + offset), first), f32x4(0, 0.25, 0.5, 0.75), first);
    v128.store(packet.address + offset, values);
  }
}

function spreadSums(packet: Packet, material: Material, here: usize, next: usize, isWhole: bool): void {
  // A packet at address 0 gives each field's offset.
  const fields = Packet.NONE;
  spread(packet, here, here, fields.albedo.address, 3, isWhole);
  spread(packet, here, next, fields.diffuseLight.address, 3, isWhole);
  spread(packet, here, next, fields.specularLight.address, 3, isWhole);
  spread(packet, here, next, fields.grazingLight.address, 3, isWhole);
  if (!material.hasLayers) return;
  spread(packet, here, next, fields.toViewer.address, 4, isWhole);
  spread(packet, here, next, fields.coatLight.address, 3, isWhole);
  spread(packet, here, next, fields.sheenLight.address, 3, isWhole);
  spread(packet, here, next, fields.backLight.address, 3, isWhole);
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
    if (packet.proxyLane === WHOLE) spreadSums(packet, batch.material, packet.proxy.address, 0, true);
    else spreadSums(packet, batch.material, placeOf(packet), placeOf(goesOn ? next : packet), false);
  }
}

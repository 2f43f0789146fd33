// From rays that have met one material to its surface there, by the rasteriser's own kernels.
import { packetCount, varyingsOf } from '../shade/needs';
import { findPbrSurface } from '../shade/pbr';
import { choose, one, ramp, saturate, splat, splatInt } from '../simd';
import { colorClassicBatch, runHook } from './classic';
import { BATCH_PACKETS, Blend, Desk, Layer, Look, Ray, Shading } from './generated/layout';
import { enterRays } from './points';

const BATCH_RAYS = 4 * BATCH_PACKETS;

function findCoverage(desk: Desk): void {
  const batch = desk.scratch.batch;
  const material = batch.material;
  const least = splat((<f32>material.leastAlpha - 0.5) / 255);
  // Glass is of the blended layer without being blended.
  const blends = material.layer === Layer.BLENDED && !(material.glass && material.blend === Blend.NONE);
  for (let index = 0; index < packetCount(batch); index++) {
    const packet = batch.packets.plus(index);
    const isKept = v128.and(packet.mask, f32x4.ge(packet.base.a, least));
    desk.junctions.plus(index).coverage = v128.and(blends ? saturate(packet.base.a) : one(), isKept);
  }
}

/** Takes as many rays off a list as a batch holds, finds their surfaces, and returns the rest of the list. */
export function findSurfaces(desk: Desk, look: Look, rays: Ray): Ray {
  let count = 0;
  for (; rays.exists && count < BATCH_RAYS; rays = rays.next) {
    // The lanes that are left over repeat the last ray.
    const junction = desk.junctions.plus(count >> 2);
    junction.rays = choose(i32x4.lt_s(ramp(), splatInt(count++ & 3)), junction.rays, splatInt(<i32>rays.address));
  }
  const scratch = desk.scratch;
  const batch = scratch.batch;
  const material = look.material;
  desk.look = look;
  desk.rayCount = count;
  desk.isInside = look.number & 1;
  batch.material = material;
  batch.entity = look.entity;
  batch.varyings = varyingsOf(material, desk.still.pass);
  batch.end = batch.packets.plus((count + 3) >> 2);
  for (let packet = batch.packets; packet !== batch.end; packet = packet.plus(1)) {
    packet.pixel = -1;
    packet.mask = splatInt(-1);
  }
  if (material.shading !== Shading.PBR) {
    colorClassicBatch(desk);
  } else {
    enterRays(desk);
    findPbrSurface(scratch, scratch.batch);
    runHook(desk, material.surfaceHook);
  }
  findCoverage(desk);
  return rays;
}

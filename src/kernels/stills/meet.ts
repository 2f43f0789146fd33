// What becomes of each kind of ray at a surface.
import { exp2 } from '../elementary';
import { runStage } from '../programs/stage';
import { isFogged, packetCount } from '../shade/needs';
import { madd, mul, positive, splat, times, zero } from '../simd';
import { dot, greatest } from '../vector';
import { bounce, crossInto, limitBlurredLight, probeSources } from './bounce';
import { clearnessAt, fogColor, inPassTerms, lightOf, withOpacity } from './colors';
import { Blend, Desk, Junction, Packet, Pixel, Queue, Ray, Shading, Sight, Triples } from './generated/layout';
import { drawAllChances, mendSurfaces, scatter, sparkDensityOf } from './junctions';
import { rayAt } from './points';
import { addTo, deliver, passThrough, sendEye, sendPath, sendProbe, showUnderlay } from './rays';
import { laneOf } from './vectors';

/** An eye ray ends once less than this is left of it. */
const UNSEEN: f32 = 1.0 / 1024;

function isLit(desk: Desk): bool {
  return desk.look.material.shading === Shading.PBR;
}

/** How much of what lies behind a surface of this coverage it hides. */
function hiddenBy(desk: Desk, coverage: f32): f32 {
  return desk.look.material.blend === Blend.ADD ? 0 : coverage;
}

function colorAt(desk: Desk, packet: Packet, lane: i32): v128 {
  return inPassTerms(desk.still, laneOf(Triples.at(packet.base.address), lane));
}

/** Faces with lines on them are pushed back by their slope, as the rasteriser pushes them. */
function liesUnderLine(desk: Desk, ray: Ray, junction: Junction, lane: i32): bool {
  const offset = desk.look.material.depthOffset;
  if (!offset) return false;
  const cosine = max<f32>(-dot(ray.direction.vector, laneOf(junction.flat, lane)), 0.05);
  return ray.distance + (offset * (ray.width + ray.spread * ray.distance)) / cosine > ray.far;
}

function addGuides(pixel: Pixel, packet: Packet, lane: i32, weight: f32): void {
  pixel.normal.vector = madd(laneOf(packet.facing, lane), splat(weight), pixel.normal.vector);
  pixel.position.vector = madd(laneOf(Triples.at(packet.position.address), lane), splat(weight), pixel.position.vector);
  pixel.roughness += weight * packet.roughnessLane(lane);
  pixel.guided += weight;
}

function showLitSurface(desk: Desk, ray: Ray, packet: Packet, junction: Junction, lane: i32, share: f32): void {
  const pixel = ray.sample.pixel;
  addGuides(pixel, packet, lane, share);
  addTo(pixel.clear.albedo, splat(share));
  addTo(pixel.matte.albedo, positive(times(laneOf(junction.matteAlbedo, lane), share)));
  addTo(pixel.glossy.albedo, positive(times(laneOf(junction.glossyAlbedo, lane), share)));
  const glow = positive(times(laneOf(packet.emission, lane), junction.emissionShareLane(lane)));
  addTo(pixel.glow, times(glow, share));
  if (greatest(glow) * desk.still.pass.lighting.exposure > 1) addTo(pixel.blaze, times(withOpacity(glow, 1), share));
  probeSources(desk, ray, packet, junction, lane, splat(share));
  const path = Ray.at(desk.pathRays.address + (ray.address - desk.eyeRays.address));
  bounce(desk, path, ray, packet, junction, lane, splat(share));
}

function showFloor(desk: Desk, ray: Ray, packet: Packet, junction: Junction, lane: i32, darkness: f32): void {
  if (ray.shaded || !darkness) return;
  ray.shaded = darkness;
  ray.sample.pixel.floor += ray.weight.r * darkness;
  addGuides(ray.sample.pixel, packet, lane, ray.weight.r);
  probeSources(desk, ray, packet, junction, lane, ray.weight.vector);
}

/** Nothing here is left to chance: the ray is divided among all the layers that it meets, front to back. */
function meetEye(desk: Desk, ray: Ray, packet: Packet, junction: Junction, lane: i32): void {
  const material = desk.look.material;
  const lighting = desk.still.pass.lighting;
  const coverage: f32 = liesUnderLine(desk, ray, junction, lane) ? 0 : junction.coverageLane(lane);
  const clearness: f32 = isFogged(material, lighting) ? clearnessAt(lighting.fog, -packet.position.zLane(lane)) : 1;
  const share = ray.weight.r * coverage;
  if (material.shadowOnly) {
    showFloor(desk, ray, packet, junction, lane, coverage * clearness);
  } else if (share > 0) {
    let veil = clearness < 1 ? times(fogColor(desk.still), 1 - clearness) : zero();
    if (!isLit(desk)) veil = madd(colorAt(desk, packet, lane), splat(clearness), veil);
    else if (clearness > 0) showLitSurface(desk, ray, packet, junction, lane, share * clearness);
    addTo(ray.sample.pixel.veil, times(material.blend === Blend.ADD ? withOpacity(veil, 0) : veil, share));
    ray.weight.vector = times(ray.weight.vector, 1 - hiddenBy(desk, coverage));
  }
  if (ray.weight.r < UNSEEN || !passThrough(ray)) {
    if (ray.weight.r > 0) showUnderlay(desk, ray);
  } else {
    sendEye(desk, ray);
  }
}

/** Beer's law, over the way from the last surface to this one. */
function absorb(ray: Ray): void {
  if (v128.any_true(ray.absorption.vector))
    ray.weight.vector = mul(ray.weight.vector, exp2(times(ray.absorption.vector, ray.distance - ray.near)));
}

/** Fog is no medium here, and lights nothing. It only veils what is seen in mirrors and through glass. */
function veilImage(desk: Desk, ray: Ray): void {
  const lighting = desk.still.pass.lighting;
  if (ray.sight !== Sight.MIRROR || !isFogged(desk.look.material, lighting)) return;
  const before = clearnessAt(lighting.fog, ray.depth + ray.near);
  const left: f32 = before > 0 ? clearnessAt(lighting.fog, ray.depth + ray.distance) / before : 0;
  deliver(ray, times(lightOf(desk.still, fogColor(desk.still)), 1 - left));
  ray.weight.vector = times(ray.weight.vector, left);
}

/** A surface's own light, as far as finding it is up to a path and not to a probe. All of a classic one's counts so. */
function glowFor(desk: Desk, ray: Ray, packet: Packet, junction: Junction, lane: i32): v128 {
  if (!isLit(desk)) return lightOf(desk.still, colorAt(desk, packet, lane));
  if (!desk.look.isDrawn) return zero();
  const cosine = dot(ray.direction.vector, laneOf(junction.flat, lane));
  const ratio = sparkDensityOf(desk, ray.facet.glow, ray.distance, cosine) / max<f32>(ray.density, 1e-9);
  return times(laneOf(packet.emission, lane), junction.emissionShareLane(lane) / (1 + ratio * ratio));
}

function meetPath(desk: Desk, ray: Ray, packet: Packet, junction: Junction, lane: i32): void {
  const coverage = junction.coverageLane(lane);
  absorb(ray);
  veilImage(desk, ray);
  const glow = glowFor(desk, ray, packet, junction, lane);
  if (greatest(glow) > 0) deliver(ray, times(glow, coverage));
  if (junction.forCoverageLane(lane) >= hiddenBy(desk, coverage)) {
    if (passThrough(ray)) sendPath(desk, ray);
  } else if (isLit(desk)) {
    limitBlurredLight(desk, ray);
    probeSources(desk, ray, packet, junction, lane, ray.weight.vector);
    bounce(desk, ray, ray, packet, junction, lane, ray.weight.vector);
  }
}

function meetProbe(desk: Desk, ray: Ray, packet: Packet, junction: Junction, lane: i32): void {
  const coverage = junction.coverageLane(lane);
  absorb(ray);
  if (ray.spark.exists && ray.facet === ray.spark.facet) {
    deliver(ray, times(laneOf(packet.emission, lane), coverage / ray.facet.glow));
    return;
  }
  const hidden = hiddenBy(desk, coverage);
  let passing = splat(1 - hidden);
  if (desk.look.passStage.exists && hidden > 0) {
    passing = madd(laneOf(junction.passing, lane), splat(hidden), passing);
    crossInto(desk, ray, desk.look.material);
  }
  ray.weight.vector = mul(ray.weight.vector, passing);
  if (greatest(passing) > 0 && passThrough(ray)) sendProbe(desk, ray);
}

/** The steps that run on whole packets. */
function prepare(desk: Desk, queue: Queue): void {
  if (queue !== desk.probes) {
    drawAllChances(desk);
    if (isLit(desk)) scatter(desk);
  } else if (desk.look.passStage.exists) {
    mendSurfaces(desk);
    runStage(desk.look.passStage, desk.scratch, packetCount(desk.scratch.batch));
  }
}

/** For a batch of rays from this queue, whose surfaces have been found. */
export function meetSurfaces(desk: Desk, queue: Queue): void {
  prepare(desk, queue);
  for (let index = 0; index < desk.rayCount; index++) {
    const ray = rayAt(desk, index);
    const packet = desk.scratch.batch.packets.plus(index >> 2);
    const junction = desk.junctions.plus(index >> 2);
    if (queue === desk.eyes) meetEye(desk, ray, packet, junction, index & 3);
    else if (queue === desk.paths) meetPath(desk, ray, packet, junction, index & 3);
    else meetProbe(desk, ray, packet, junction, index & 3);
  }
}

// The rays that leave a surface once its light has been scattered: a probe to each source, and the path itself.
import { log2 } from '../elementary';
import { add, atLeast, div, mul, saturate, splat, sub, times, zero } from '../simd';
import { dot, greatest } from '../vector';
import {
  Desk,
  Facet,
  Junction,
  Leg,
  Material,
  Packet,
  Past,
  Ray,
  Sight,
  SOURCES,
  Source,
  Spark,
  Triples,
  Turn,
} from './generated/layout';
import { liftOf } from './points';
import { addTo, passThrough, sendPath, sendProbe } from './rays';
import { brightnessOf, HUGE, laneOf, length, moved } from './vectors';

const MOST_BOUNCES = 24;
/** A lobe of more than the first roughness gives no image, and one of more than the second is as good as matte. */
const BLURRING: f32 = 0.15;
const SCATTERING: f32 = 0.5;
/** The most that blurred light may add to a sample, where white is 1. More would be a speck, and no picture of a caustic. */
const BRIGHTEST_BLURRED: f32 = 8;
/** Fainter probes are sent only now and then, and count for more. */
const FAINT: f32 = 0.02;
/** Probes are lifted onto the curved surface up to this cosine from its face. */
const GRAZING: f32 = 0.25;

export function limitBlurredLight(desk: Desk, ray: Ray): void {
  if (ray.past & Past.BLURRED) ray.limit = BRIGHTEST_BLURRED / desk.still.pass.lighting.exposure;
}

/** What a ray enters or leaves, as it goes through a surface. */
export function crossInto(desk: Desk, ray: Ray, material: Material): void {
  if (!material.thickness) return;
  const absorbs = !desk.isInside && material.attenuationDistance > 0;
  const left = atLeast(material.attenuationColor.vector, splat(1e-30));
  ray.absorption.vector = absorbs ? times(log2(left), 1 / material.attenuationDistance) : zero();
}

/** Starts `ray` where `from` has met the surface, on the side that `side` has the sign of. They may be the same. */
function depart(ray: Ray, from: Ray, packet: Packet, junction: Junction, lane: i32, side: f32): void {
  const position = laneOf(Triples.at(packet.position.address), lane);
  ray.origin.vector = moved(position, laneOf(junction.flat, lane), copysign(junction.marginLane(lane), side));
  ray.width = from.width + from.spread * from.distance;
  ray.depth = from.depth + from.distance;
  ray.near = 0;
  ray.far = HUGE;
  ray.passed = Facet.NONE;
}

/** The camera's ray parts the light into what its surface scatters and what it mirrors. Later ones keep to that. */
function weigh(ray: Ray, from: Ray, leg: Leg, lane: i32, weight: v128): void {
  const matte = laneOf(leg.matte, lane);
  const both = add(matte, laneOf(leg.glossy, lane));
  ray.matteShare.vector = from.bounces ? from.matteShare.vector : saturate(div(matte, both));
  ray.weight.vector = mul(weight, ray.past & Past.FLOOR ? matte : both);
}

function inherit(ray: Ray, from: Ray): void {
  ray.sample = from.sample;
  ray.absorption.vector = from.absorption.vector;
  ray.limit = from.limit;
  ray.steps = from.steps;
  ray.spread = from.spread;
}

function aimAtSource(desk: Desk, probe: Ray, junction: Junction, lane: i32, source: i32): void {
  const leg = junction.legs.plus(source);
  if (source === Source.LAMP) {
    const lamp = desk.still.lamps.plus(junction.lampsLane(lane));
    probe.direction.vector = laneOf(junction.toDisc, lane);
    probe.far = 0.999 * leg.distanceLane(lane) - lamp.clearance;
  } else if (source === Source.GLOW) {
    probe.spark = Spark.at(<usize>junction.sparksLane(lane));
    const way = sub(probe.spark.position.vector, probe.origin.vector);
    probe.direction.vector = times(way, 1 / length(way));
    probe.far = 0.999 * length(way) - junction.marginLane(lane);
  }
}

/** A `source` of SOURCES stands for the path's own direction, which a floor that shows only shadows probes too. */
function probeSource(
  desk: Desk,
  from: Ray,
  packet: Packet,
  junction: Junction,
  lane: i32,
  source: i32,
  weight: v128,
): void {
  const material = desk.look.material;
  const leg = source < SOURCES ? junction.legs.plus(source) : junction.onward;
  const probe = desk.unusedProbe;
  probe.past = material.shadowOnly ? Past.FLOOR : 0;
  weigh(probe, from, leg, lane, weight);
  const brightness = brightnessOf(probe.weight.vector);
  if (!(brightness > 0 && brightness < HUGE)) return;
  if (material.shadowOnly) {
    addTo(from.sample.pixel.shadow.albedo, splat(brightness));
    addTo(from.sample.pixel.shadow.light, splat(brightness));
  } else if (from.bounces || source === Source.GLOW) {
    const odds = (brightness * desk.still.pass.lighting.exposure) / FAINT;
    if (junction.forSurvivalLane(lane) >= odds) return;
    probe.weight.vector = times(probe.weight.vector, 1 / min<f32>(odds, 1));
  }

  const direction = laneOf(leg.direction, lane);
  const cosine = dot(direction, laneOf(junction.flat, lane));
  const crosses = cosine < 0 && material.diffuseTransmission > 0;
  inherit(probe, from);
  depart(probe, from, packet, junction, lane, crosses ? -1 : 1);
  if (crosses) crossInto(desk, probe, material);
  else if (cosine < GRAZING)
    probe.origin.vector = moved(
      probe.origin.vector,
      liftOf(from, laneOf(junction.flat, lane)),
      min<f32>(1 - cosine / GRAZING, 1),
    );
  probe.direction.vector = direction;
  probe.sight = material.receiveShadows ? Sight.LIGHT : Sight.NONE;
  probe.spark = Spark.NONE;
  probe.spread = 0;
  aimAtSource(desk, probe, junction, lane, source);
  if (sendProbe(desk, probe)) desk.unusedProbe = probe.plus(1);
}

export function probeSources(desk: Desk, from: Ray, packet: Packet, junction: Junction, lane: i32, weight: v128): void {
  for (let sources = desk.sources; sources; sources &= sources - 1)
    probeSource(desk, from, packet, junction, lane, ctz(sources), weight);
  if (!desk.look.material.shadowOnly) return;
  probeSource(desk, from, packet, junction, lane, SOURCES, mul(weight, laneOf(junction.onward.light, lane)));
}

/** Three tents, which add up to white over all hues. */
function colorOf(hue: f32): v128 {
  return times(saturate(sub(f32x4(1.5, 1, 1.5, 0), times(f32x4.abs(sub(splat(hue), f32x4(0, 0.5, 1, 0))), 3))), 3);
}

/** Ends faint paths at random, and makes the others count for them. */
function survives(ray: Ray, chance: f32): bool {
  const strength = greatest(ray.weight.vector);
  if (!(strength > 0 && strength < HUGE) || ray.bounces > MOST_BOUNCES) return false;
  if (ray.bounces < 2) return true;
  const odds = min<f32>(ray.past & Past.BLURRED ? sqrt(strength) : 10 * strength, 1);
  ray.weight.vector = times(ray.weight.vector, 1 / odds);
  return 1 - chance <= odds;
}

/** Sends `ray` on from where `from` has met the surface. They are the same, except after the camera's. */
export function bounce(
  desk: Desk,
  ray: Ray,
  from: Ray,
  packet: Packet,
  junction: Junction,
  lane: i32,
  weight: v128,
): void {
  const material = desk.look.material;
  const turn = junction.turnLane(lane);
  const blur = junction.blurLane(lane);
  inherit(ray, from);
  ray.past = from.past;
  weigh(ray, from, junction.onward, lane, weight);
  if (turn & Turn.ACROSS) crossInto(desk, ray, material);
  if (turn & Turn.STRAIGHT) {
    if (passThrough(ray)) sendPath(desk, ray);
    return;
  }

  // A smooth normal can send light to the wrong side of the face itself.
  const side: f32 = turn & Turn.ACROSS ? -1 : 1;
  const flat = times(laneOf(junction.flat, lane), side);
  const direction = laneOf(junction.onward.direction, lane);
  ray.direction.vector = moved(direction, flat, -2 * min<f32>(dot(direction, flat), 0));
  depart(ray, from, packet, junction, lane, side);
  ray.environment.vector = laneOf(junction.onward.light, lane);
  ray.density = junction.onward.densityLane(lane);
  ray.spread += 0.25 * blur * blur;
  ray.steps++;
  ray.bounces = from.bounces + 1;

  const isClear = <bool>(turn & Turn.CLEAR);
  const isScattered = (blur > SCATTERING && !isClear) || !(from.sight & (Sight.EYE | Sight.MIRROR));
  ray.sight = !isScattered ? Sight.MIRROR : material.receiveShadows ? Sight.LIGHT : Sight.NONE;
  if (blur > BLURRING) ray.past |= Past.BLURRED;
  if (isClear) limitBlurredLight(desk, ray);
  else ray.past &= ~Past.SEES_THROUGH;
  if (isClear && material.dispersion > 0 && material.thickness > 0 && !(ray.past & Past.DISPERSED)) {
    ray.weight.vector = mul(ray.weight.vector, colorOf(junction.forHue.xLane(lane)));
    ray.past |= Past.DISPERSED;
  }
  if (survives(ray, junction.forSurvivalLane(lane))) sendPath(desk, ray);
}

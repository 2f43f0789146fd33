// The light from all around, for each of a `pbr` packet's probes.
import { Batch, Colors, Lighting, Probe, Scratch, Vectors } from '../generated/layout';
import { aimLookup } from '../light/environment';
import { lookUpAll } from '../light/look-up';
import { runStage } from '../programs/stage';
import { add, splat, square, sub, times, zero } from '../simd';
import { allW } from '../vector';
import { packetCount } from './needs';

/** Over this many radians, times the square of the roughness, a blurred level changes by less than a step of a colour. */
const SAME_DIRECTION: f32 = 0.002;

/** On a flat face that is rough, one probe answers for many. Returns whether any does. */
function queueProbes(scratch: Scratch, batch: Batch, lighting: Lighting, which: Probe): bool {
  let lookup = scratch.lookups;
  let answer = Vectors.NONE;
  let x = zero();
  let y = zero();
  let z = zero();
  let roughness = zero();
  let tolerance = zero();
  for (let packet = batch.packets, end = batch.end; packet !== end; packet = packet.plus(1)) {
    const probe = packet.probes.plus(which);
    const apart = add(
      add(square(sub(probe.x, x)), square(sub(probe.y, y))),
      add(square(sub(probe.z, z)), square(sub(probe.w, roughness))),
    );
    if (i32x4.all_true(f32x4.lt(apart, tolerance))) {
      packet.answer = answer;
      continue;
    }
    packet.answer = Vectors.NONE;
    answer = probe;
    x = allW(probe.x);
    y = allW(probe.y);
    z = allW(probe.z);
    roughness = allW(probe.w);
    tolerance = square(times(square(roughness), SAME_DIRECTION));
    aimLookup(lookup, lighting.toMap, probe.x, probe.y, probe.z, probe.w);
    lookup.target = Colors.at(probe.address);
    lookup = lookup.plus(1);
  }
  lookUpAll(scratch.lookups, lookup, lighting.map.levels, false);
  return lookup !== scratch.lookups.plus(packetCount(batch));
}

function shareAnswers(batch: Batch, which: Probe): void {
  for (let packet = batch.packets, end = batch.end; packet !== end; packet = packet.plus(1)) {
    if (!packet.answer.exists) continue;
    const probe = packet.probes.plus(which);
    probe.x = splat(packet.answer.xLane(3));
    probe.y = splat(packet.answer.yLane(3));
    probe.z = splat(packet.answer.zLane(3));
  }
}

/** Replaces each probe that the material has by the light that it finds. */
export function sendProbes(scratch: Scratch, batch: Batch, lighting: Lighting): void {
  const material = batch.material;
  for (let which = Probe.MATTE; which <= Probe.BACK; which++) {
    if ((which === Probe.COAT && !material.clearcoat) || (which === Probe.BACK && !material.diffuseTransmission))
      continue;
    scratch.call.left = which;
    if (!lighting.map.exists) runStage(material.stages.studio, scratch, packetCount(batch));
    else if (queueProbes(scratch, batch, lighting, which)) shareAnswers(batch, which);
  }
}

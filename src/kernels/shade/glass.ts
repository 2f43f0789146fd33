// The light that comes through glass, from what has been drawn behind it.
import { Colors, Glass, Packet, Pass, Scratch, TILE, Tile } from '../generated/layout';
import { lookUpPyramid } from '../light/radiance';
import { runStage } from '../programs/stage';
import { add, atMost, fill, madd, mul, one, positive, splat, sub, times, zero } from '../simd';
import { readLight } from './linear';
import { packetCount } from './needs';

/** Leaves the light in the first probe. With dispersion, each channel comes from a probe of its own. */
function lookBehind(packet: Packet, pass: Pass, channels: i32): void {
  for (let channel = 0; channel < channels; channel++) {
    const probe = packet.probes.plus(channel);
    const detail = atMost(positive(probe.z), splat(<f32>pass.lastBehind));
    lookUpPyramid(Colors.at(probe.address), pass.behind, probe.x, probe.y, detail, true);
  }
  if (channels === 1) return;
  packet.probes.y = packet.probes.plus(1).y;
  packet.probes.z = packet.probes.plus(2).z;
}

/** Adds it to each packet's `radiance`, and makes `coverage` the alpha of the two together. */
export function seeThrough(scratch: Scratch): void {
  const batch = scratch.batch;
  const material = batch.material;
  const refracts = material.glass === Glass.REFRACTING;
  const channels = material.dispersion > 0 && material.thickness > 0 ? 3 : 1;
  if (refracts) runStage(material.stages.refraction, scratch, packetCount(batch));
  else fill(scratch.tile.glazed, TILE * sizeof<u64>(), zero());
  for (let packet = batch.packets, end = batch.end; packet !== end; packet = packet.plus(1)) {
    const behind = Colors.at(packet.probes.address);
    if (refracts) lookBehind(packet, scratch.tile.pass, channels);
    else readLight(behind, scratch.tile, packet);
    const passing = packet.passing;
    const light = packet.radiance;
    light.r = madd(behind.r, passing.x, light.r);
    light.g = madd(behind.g, passing.y, light.g);
    light.b = madd(behind.b, passing.z, light.b);
    packet.coverage = sub(
      one(),
      mul(times(add(add(passing.x, passing.y), passing.z), 1.0 / 3), positive(sub(one(), behind.a))),
    );
  }
}

/** Thin glass reads its own pixels, so no batch may hold two layers of it. Returns whether this row would be a second. */
export function isGlazed(tile: Tile, row: i32, first: i32, last: i32): bool {
  return (load<u64>(tile.glazed + <usize>row * sizeof<u64>()) & bitsBetween(first, last)) !== 0;
}

export function markGlazed(tile: Tile, row: i32, first: i32, last: i32): void {
  const address = tile.glazed + <usize>row * sizeof<u64>();
  store<u64>(address, load<u64>(address) | bitsBetween(first, last));
}

function bitsBetween(first: i32, last: i32): u64 {
  return ((<u64>2) << last) - ((<u64>1) << first);
}

// The light that comes through glass, from what has been drawn behind it.
import { Colors, Glass, Scratch, TILE, Tile } from '../generated/layout';
import { lookUpAll } from '../light/look-up';
import { runStage } from '../programs/stage';
import { add, atMost, fill, madd, mul, one, positive, splat, sub, times, zero } from '../simd';
import { readLight } from './linear';
import { packetCount } from './needs';

/** Leaves the light in each packet's first probe. With dispersion, each channel comes from a probe of its own. */
function lookBehind(scratch: Scratch): void {
  const batch = scratch.batch;
  const pass = scratch.tile.pass;
  const channels = batch.material.dispersion > 0 && batch.material.thickness > 0 ? 3 : 1;
  runStage(batch.material.stages.refraction, scratch, packetCount(batch));
  for (let channel = 0; channel < channels; channel++) {
    let lookup = scratch.lookups;
    for (
      let packet = batch.packets, end = batch.end;
      packet !== end;
      packet = packet.plus(1), lookup = lookup.plus(1)
    ) {
      const probe = packet.probes.plus(channel);
      lookup.u = probe.x;
      lookup.v = probe.y;
      lookup.detail = atMost(positive(probe.z), splat(<f32>pass.lastBehind));
      lookup.target = Colors.at(probe.address);
    }
    lookUpAll(scratch.lookups, lookup, pass.behind, true);
  }
  for (let packet = batch.packets, end = batch.end; channels > 1 && packet !== end; packet = packet.plus(1)) {
    packet.probes.y = packet.probes.plus(1).y;
    packet.probes.z = packet.probes.plus(2).z;
  }
}

/** Adds it to each packet's `radiance`, and makes `coverage` the alpha of the two together. */
export function seeThrough(scratch: Scratch): void {
  const batch = scratch.batch;
  const refracts = batch.material.glass !== Glass.THIN;
  if (refracts) lookBehind(scratch);
  else forgetGlazing(scratch.tile);
  for (let packet = batch.packets, end = batch.end; packet !== end; packet = packet.plus(1)) {
    const behind = Colors.at(packet.probes.address);
    if (!refracts) readLight(behind, scratch.tile, packet);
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

export function forgetGlazing(tile: Tile): void {
  fill(tile.glazed, TILE * sizeof<u64>(), zero());
}

export function markGlazed(tile: Tile, row: i32, first: i32, last: i32): void {
  const address = tile.glazed + <usize>row * sizeof<u64>();
  store<u64>(address, load<u64>(address) | bitsBetween(first, last));
}

function bitsBetween(first: i32, last: i32): u64 {
  return ((<u64>2) << last) - ((<u64>1) << first);
}

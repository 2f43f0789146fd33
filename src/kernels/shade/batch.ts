// A batch's way from interpolated values to the tile's colours.
import { Batch, Colors, Layer, Material, Rgba, Scratch, Shading, Varying } from '../generated/layout';
import { splat } from '../simd';
import { colorClassic } from './classic-color';
import { lightClassic } from './classic-light';
import { applyFog } from './fog';
import { isFogged, isLitPerPixel, varyingsOf } from './needs';
import { applyCoverage, mixReflection, testAlpha, writeColors, writeVisibility } from './output';
import { shadePbr } from './pbr';
import { setAside } from './set-aside';

export function setColors(colors: Colors, color: Rgba): void {
  colors.r = splat(color.r);
  colors.g = splat(color.g);
  colors.b = splat(color.b);
  colors.a = splat(color.a);
}

export function emptyBatch(batch: Batch): void {
  batch.pending = batch.packets;
  batch.end = batch.packets;
}

export function flushBatch(scratch: Scratch): void {
  const batch = scratch.batch;
  if (batch.end === batch.packets) return;
  const material = batch.material;
  const tile = scratch.tile;
  const lighting = tile.pass.lighting;
  const lit = isLitPerPixel(material, lighting);
  const colored = <bool>(batch.varyings & Varying.COLOR);

  if (lit && !colored) {
    for (let packet = batch.packets, end = batch.end; packet !== end; packet = packet.plus(1))
      setColors(packet.color, material.diffuse);
  }
  if (material.shading === Shading.PBR) {
    shadePbr(batch, lighting);
  } else {
    if (lit) lightClassic(batch, lighting);
    colorClassic(batch, lit || colored);
  }
  if (batch.reflection) mixReflection(batch, tile);
  if (material.shader) {
    setAside(scratch);
  } else {
    if (isFogged(material, lighting)) applyFog(batch, lighting.fog);
    if (material.smoothLines) applyCoverage(batch);
    if (material.leastAlpha) testAlpha(batch);
    if (material.layer === Layer.CUTOUT) writeVisibility(batch, tile);
    writeColors(batch, tile);
  }
  emptyBatch(batch);
}

/** Makes the batch one of this material, finishing what it held of another. */
export function switchBatch(scratch: Scratch, material: Material, reflection: usize): void {
  const batch = scratch.batch;
  if (batch.material === material && batch.reflection === reflection) return;
  flushBatch(scratch);
  batch.material = material;
  batch.reflection = reflection;
  batch.varyings = varyingsOf(material, scratch.tile.pass);
}

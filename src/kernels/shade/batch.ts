// A batch's way from interpolated values to the tile's colours.
import {
  Batch,
  Colors,
  Hook,
  Layer,
  Lighting,
  Material,
  Rgba,
  Scratch,
  Shading,
  Stage,
  Tile,
  Varying,
} from '../generated/layout';
import { runStage } from '../programs/stage';
import { splat } from '../simd';
import { colorClassic } from './classic-color';
import { lightClassic } from './classic-light';
import { addGlow, findClassicSurface, takeUpSurface } from './classic-surface';
import { applyFog } from './fog';
import { blendColors, takeResultAsRadiance, writeLight } from './linear';
import { isFogged, isLitPerPixel, mayBeEven, packetCount, varyingsOf } from './needs';
import { applyCoverage, applyOpenness, mixReflection, testAlpha, writeColors, writeVisibility } from './output';
import { shadePbr } from './pbr';
import { setAside } from './set-aside';
import { shadeByRuns } from './shade-runs';
import { showNormals } from './survey';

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

/** Gives each packet the material's colour, unless it has its vertices'. */
function fillColors(batch: Batch): void {
  if (batch.varyings & Varying.COLOR) return;
  for (let packet = batch.packets, end = batch.end; packet !== end; packet = packet.plus(1))
    setColors(packet.color, batch.material.diffuse);
}

function runHook(hook: Stage, scratch: Scratch): void {
  if (hook.exists) runStage(hook, scratch, packetCount(scratch.batch));
}

function shadeClassic(scratch: Scratch, lighting: Lighting): void {
  const batch = scratch.batch;
  const material = batch.material;
  const traits = material.hookTraits;
  const lit = isLitPerPixel(material, lighting);
  if (lit || traits) fillColors(batch);
  if (traits) findClassicSurface(batch);
  runHook(material.surfaceHook, scratch);
  if (traits & (Hook.PAINTS | Hook.BENDS)) takeUpSurface(batch);
  if (lit) lightClassic(batch, lighting);
  if (traits & Hook.GLOWS) addGlow(batch);
  colorClassic(batch, lit || <bool>traits || <bool>(batch.varyings & Varying.COLOR));
  const isShaded = material.layer === Layer.SOLID && material.shading !== Shading.UNLIT;
  if (isShaded && scratch.tile.pass.openness.exists) applyOpenness(batch, scratch.tile);
}

/** From each packet's finished colour into the tile. */
function writeBatch(batch: Batch, tile: Tile, lighting: Lighting): void {
  const material = batch.material;
  const isPbr = material.shading === Shading.PBR;
  // A program and a mirror change the colour, and leave the light that it came from behind.
  const hasLight = isPbr && !material.finishHook.exists && !batch.reflection;
  if (isFogged(material, lighting)) applyFog(batch, lighting.fog, hasLight && <bool>tile.keepsLight);
  if (material.smoothLines) applyCoverage(batch);
  if (material.leastAlpha) testAlpha(batch);
  if (material.layer === Layer.CUTOUT) writeVisibility(batch, tile);
  if (tile.keepsLight) {
    if (!hasLight) takeResultAsRadiance(batch);
    writeLight(batch, tile);
  }
  if (isPbr && material.layer === Layer.BLENDED) blendColors(batch, tile);
  else writeColors(batch, tile);
}

export function flushBatch(scratch: Scratch): void {
  const batch = scratch.batch;
  if (batch.end === batch.packets) return;
  const material = batch.material;
  const tile = scratch.tile;
  const lighting = tile.pass.lighting;
  if (tile.pass.forNormals) {
    showNormals(batch);
    writeColors(batch, tile);
    emptyBatch(batch);
    return;
  }
  if (material.shading !== Shading.PBR) shadeClassic(scratch, lighting);
  else if (!(mayBeEven(material, tile.pass) && shadeByRuns(scratch))) shadePbr(scratch, batch);
  runHook(material.finishHook, scratch);
  if (batch.reflection) mixReflection(batch, tile);
  if (material.shader) setAside(scratch);
  else writeBatch(batch, tile, lighting);
  emptyBatch(batch);
}

/** Makes the batch one of this material, finishing what it held of another. */
export function switchBatch(scratch: Scratch, material: Material, reflection: usize, entity: i32): void {
  const batch = scratch.batch;
  const suitsEntity = batch.entity === entity || !(batch.varyings & Varying.ENTITY);
  if (batch.material === material && batch.reflection === reflection && suitsEntity) return;
  flushBatch(scratch);
  batch.entity = entity;
  batch.material = material;
  batch.reflection = reflection;
  batch.varyings = varyingsOf(material, scratch.tile.pass);
}

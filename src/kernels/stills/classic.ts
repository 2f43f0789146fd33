// Classic materials where rays meet them, lit as the rasteriser lights them.
import { runStage } from '../programs/stage';
import { setColors } from '../shade/batch';
import { colorClassic } from '../shade/classic-color';
import { lightClassic } from '../shade/classic-light';
import { addGlow, findClassicSurface, takeUpSurface } from '../shade/classic-surface';
import { isLitPerPixel, isLitPerVertex, packetCount } from '../shade/needs';
import { alphaOf, blueOf, greenAlphaOf, greenOf, redBlueOf, redOf } from '../shade/texels';
import { madd, one, splatInt, zero } from '../simd';
import { Colors, Desk, Hook, Shading, Stage, Varying } from './generated/layout';
import { enterCorners, enterRays, rayAt } from './points';
import { setFloat } from './vectors';

function addColors(sum: Colors, colors: Colors, weight: v128, isFirst: bool): void {
  sum.r = madd(colors.r, weight, isFirst ? zero() : sum.r);
  sum.g = madd(colors.g, weight, isFirst ? zero() : sum.g);
  sum.b = madd(colors.b, weight, isFirst ? zero() : sum.b);
}

/** Gouraud's way: the corners are lit, and their colours blended into each packet's `base`. */
function lightCorners(desk: Desk): void {
  const batch = desk.scratch.batch;
  for (let corner = 0; corner < 3; corner++) {
    enterCorners(desk, corner);
    lightClassic(batch, desk.still.pass.lighting);
    for (let index = 0; index < packetCount(batch); index++) {
      const packet = batch.packets.plus(index);
      for (let lane = 0; lane < 4; lane++) {
        const ray = rayAt(desk, 4 * index + lane);
        setFloat(packet.coverageAddress, lane, corner === 0 ? 1 - ray.u - ray.v : corner === 1 ? ray.u : ray.v);
      }
      addColors(packet.base, packet.color, packet.coverage, corner === 0);
    }
  }
  enterRays(desk);
}

export function runHook(desk: Desk, hook: Stage): void {
  if (hook.exists) runStage(hook, desk.scratch, packetCount(desk.scratch.batch));
}

/** Fills each packet's `base` with its finished colour. */
export function colorClassicBatch(desk: Desk): void {
  const batch = desk.scratch.batch;
  const material = batch.material;
  const lighting = desk.still.pass.lighting;
  const isGouraud = isLitPerVertex(material, lighting);
  enterRays(desk);
  if (isGouraud) lightCorners(desk);
  for (let packet = batch.packets; packet !== batch.end; packet = packet.plus(1)) {
    if (isGouraud) addColors(packet.color, packet.base, one(), true);
    else if (!(batch.varyings & Varying.COLOR)) setColors(packet.color, material.diffuse);
  }

  if (material.hookTraits) findClassicSurface(batch);
  runHook(desk, material.surfaceHook);
  if (material.hookTraits & (Hook.PAINTS | Hook.BENDS)) takeUpSurface(batch);
  if (isLitPerPixel(material, lighting)) lightClassic(batch, lighting);
  if (material.hookTraits & Hook.GLOWS) addGlow(batch);
  colorClassic(batch, true);
  runHook(desk, material.finishHook);

  for (let packet = batch.packets; packet !== batch.end; packet = packet.plus(1)) {
    if (material.shading === Shading.BACKDROP) {
      packet.result.redBlue = redBlueOf(splatInt(lighting.background));
      packet.result.greenAlpha = greenAlphaOf(splatInt(lighting.background));
    }
    packet.base.r = redOf(packet.result);
    packet.base.g = greenOf(packet.result);
    packet.base.b = blueOf(packet.result);
    packet.base.a = alphaOf(packet.result);
  }
}

// From linear light to the colours that a screen shows.
import { linearToSrgb, log2 } from '../elementary';
import { Colors, Pass, RADIANCE_BYTES, ROWS_PER_JOB, Scratch, Texels, ToneCurve } from '../generated/layout';
import { rgbaOf, scaledPair } from '../shade/texels';
import {
  add,
  atLeast,
  atMost,
  choose,
  copyWords,
  div,
  evenLanes,
  madd,
  mul,
  oddLanes,
  one,
  positive,
  saturate,
  splat,
  square,
  sub,
  times,
  wordAt,
} from '../simd';
import { firstOf, secondOf, texelAt } from './radiance';

/** Where the neutral curve starts to bend, and how fast what is brighter turns white. */
const KNEE: f32 = 0.76;
const DESATURATION: f32 = 0.15;

/** The range of stops that AgX spreads over the screen's. */
const DARKEST_STOP: f32 = -12.47393;
const BRIGHTEST_STOP: f32 = 4.026069;

function setLight(light: Colors, r: v128, g: v128, b: v128): void {
  light.r = r;
  light.g = g;
  light.b = b;
}

function encode(out: Colors, r: v128, g: v128, b: v128): void {
  setLight(out, linearToSrgb(saturate(r)), linearToSrgb(saturate(g)), linearToSrgb(saturate(b)));
}

/** Khronos's PBR Neutral, which leaves colours as they are until they near white. */
function neutral(out: Colors, red: v128, green: v128, blue: v128): void {
  // The 4% that every non-metal reflects is taken back out, so that base colours show as they were authored.
  const darkest = atMost(positive(atMost(atMost(red, green), blue)), splat(0.08));
  const offset = madd(square(darkest), splat(-6.25), darkest);
  let r = sub(red, offset);
  let g = sub(green, offset);
  let b = sub(blue, offset);
  const peak = atLeast(atLeast(r, g), atLeast(b, splat(KNEE)));
  const isBright = f32x4.gt(peak, splat(KNEE));
  if (v128.any_true(isBright)) {
    const newPeak = sub(one(), div(splat((1 - KNEE) * (1 - KNEE)), sub(peak, splat(2 * KNEE - 1))));
    const kept = choose(isBright, div(one(), madd(sub(peak, newPeak), splat(DESATURATION), one())), one());
    const scale = choose(isBright, mul(kept, div(newPeak, peak)), one());
    const white = mul(newPeak, sub(one(), kept));
    r = madd(r, scale, white);
    g = madd(g, scale, white);
    b = madd(b, scale, white);
  }
  encode(out, r, g, b);
}

function weigh(r: v128, g: v128, b: v128, ofRed: f32, ofGreen: f32, ofBlue: f32): v128 {
  return madd(r, splat(ofRed), madd(g, splat(ofGreen), times(b, ofBlue)));
}

/** Wrensch's polynomial for the sigmoid. */
function agxContrast(light: v128): v128 {
  const x = saturate(
    times(sub(log2(atLeast(light, splat(1e-9))), splat(DARKEST_STOP)), 1 / (BRIGHTEST_STOP - DARKEST_STOP)),
  );
  const high = madd(madd(madd(x, splat(15.5), splat(-40.14)), x, splat(31.96)), x, splat(-6.868));
  return madd(madd(madd(high, x, splat(0.4298)), x, splat(0.1191)), x, splat(-0.00232));
}

/** Sobotka's AgX: each channel is mixed a little with the others, so that bright colours fade to white as on film. */
function agx(out: Colors, red: v128, green: v128, blue: v128): void {
  const r = agxContrast(weigh(red, green, blue, 0.842479, 0.078434, 0.079224));
  const g = agxContrast(weigh(red, green, blue, 0.042328, 0.878469, 0.079166));
  const b = agxContrast(weigh(red, green, blue, 0.042376, 0.078434, 0.879143));
  out.r = saturate(weigh(r, g, b, 1.196879, -0.098021, -0.09903));
  out.g = saturate(weigh(r, g, b, -0.052897, 1.151903, -0.098961));
  out.b = saturate(weigh(r, g, b, -0.052972, -0.098043, 1.151074));
}

function acesContrast(light: v128): v128 {
  // The curve's own middle grey is dark, so engines commonly give it this much more.
  const x = times(light, 1 / 0.6);
  return div(
    madd(x, add(x, splat(0.0245786)), splat(-0.000090537)),
    madd(x, madd(x, splat(0.983729), splat(0.432951)), splat(0.238081)),
  );
}

/** Hill's fit of the Academy's rendering and output transforms. */
function aces(out: Colors, red: v128, green: v128, blue: v128): void {
  const r = acesContrast(weigh(red, green, blue, 0.59719, 0.35458, 0.04823));
  const g = acesContrast(weigh(red, green, blue, 0.076, 0.90834, 0.01566));
  const b = acesContrast(weigh(red, green, blue, 0.0284, 0.13383, 0.83777));
  encode(
    out,
    weigh(r, g, b, 1.60475, -0.53108, -0.07367),
    weigh(r, g, b, -0.10208, 1.10813, -0.00605),
    weigh(r, g, b, -0.00327, -0.07276, 1.07602),
  );
}

/** As each pixel is shaded. A frame of high range gets its curve later, and until then its colours only stand in. */
export function showLight(out: Texels, light: Colors, work: Colors, isHighRange: bool): void {
  if (isHighRange) encode(work, light.r, light.g, light.b);
  else neutral(work, light.r, light.g, light.b);
  out.redBlue = scaledPair(work.r, work.b, 255);
  out.greenAlpha = scaledPair(work.g, saturate(light.a), 255);
}

/** RGBA8, premultiplied, for four texels in a row. */
function showTexels(address: usize, scratch: Scratch, curve: i32): v128 {
  const redGreen = evenLanes(v128.load(address), v128.load(address, 16));
  const blueAlpha = oddLanes(v128.load(address), v128.load(address, 16));
  const alpha = saturate(secondOf(blueAlpha));
  const scale = div(one(), atLeast(alpha, splat(1e-6)));
  const r = mul(firstOf(redGreen), scale);
  const g = mul(secondOf(redGreen), scale);
  const b = mul(firstOf(blueAlpha), scale);
  const packet = scratch.batch.packets;
  const color = packet.color;
  if (curve === ToneCurve.NEUTRAL) neutral(color, r, g, b);
  else if (curve === ToneCurve.AGX) agx(color, r, g, b);
  else if (curve === ToneCurve.ACES) aces(color, r, g, b);
  else encode(color, r, g, b);
  packet.result.redBlue = scaledPair(mul(color.r, alpha), mul(color.b, alpha), 255);
  packet.result.greenAlpha = scaledPair(mul(color.g, alpha), alpha, 255);
  return rgbaOf(packet.result);
}

/** Some rows of a pass's colours, from its `radiance`. */
export function mapTones(pass: Pass, scratch: Scratch, job: i32): void {
  const curve = pass.lighting.toneCurve;
  const width = pass.width;
  for (let row = job * ROWS_PER_JOB, end = min(row + ROWS_PER_JOB, pass.height); row < end; row++) {
    const source = texelAt(pass.radiance, 0, row);
    const target = pass.target + <usize>row * pass.targetRowBytes;
    for (let column = 0; column < width; column += 4) {
      const colors = showTexels(source + <usize>column * RADIANCE_BYTES, scratch, curve);
      if (column + 4 <= width) {
        v128.store(wordAt(target, column), colors);
      } else {
        v128.store(scratch.corners, colors);
        copyWords(wordAt(target, column), scratch.corners, width - column);
      }
    }
  }
}

// OpenGL 1.x's lighting sum, for vertices and pixels alike: Lambert, with Phong's (1975) or Blinn's (1977) highlight.
// A packet keeps two sums: `diffuseLight`, which will multiply its colour, and `specularLight`, which is added as it is.
import { power } from '../elementary';
import { Batch, Hook, Light, Lighting, Packet, Rgba } from '../generated/layout';
import {
  add,
  atLeast,
  atMost,
  div,
  madd,
  mul,
  one,
  positive,
  saturate,
  splat,
  square,
  sub,
  times,
  zero,
} from '../simd';
import { allX, allY, allZ } from '../vector';
import { castShadows, faceViewer, halfwayCosine, halfwayLength, meetLight, squaredDistanceToViewer } from './incidence';
import { addChannels, setChannels } from './sums';

/** From this exponent up, a highlight needs no logarithm. */
const SHARP_SHININESS: f32 = 12;

function blinnNumerator(packet: Packet): v128 {
  return add(packet.incidence.onNormal, packet.toViewer.w);
}

function phongCosine(packet: Packet): v128 {
  return sub(times(mul(packet.incidence.onNormal, packet.toViewer.w), 2), packet.incidence.onViewer);
}

/**
 * The sixteenth root of xⁿ, for x = numerator / denominator. With y = (1 − x) / (1 + x), xⁿ is exp(−2n · atanh y), and
 * ((16 − n·y) / (16 + n·y))¹⁶ differs from that by a tenth of a step of 255. `lesser` and `greater` are 16 ∓ n.
 */
function sharpRoot(numerator: v128, denominator: v128, lesser: v128, greater: v128): v128 {
  const limited = atMost(positive(numerator), denominator);
  return div(madd(greater, limited, mul(lesser, denominator)), madd(lesser, limited, mul(greater, denominator)));
}

/** A loop of its own: joined to the next, its long chain of divisions would keep packets from overlapping. */
function findHighlightRoots(batch: Batch): void {
  const shininess = batch.material.shininess;
  const reflectedRay = batch.material.reflectedRay;
  const lesser = splat(16 - shininess);
  const greater = splat(16 + shininess);
  const end = batch.end;
  if (shininess < SHARP_SHININESS) {
    for (let packet = batch.packets; packet !== end; packet = packet.plus(1)) {
      const cosine = reflectedRay ? phongCosine(packet) : halfwayCosine(packet);
      packet.incidence.highlightRoot = v128.and(
        power(positive(cosine), splat(shininess / 16)),
        f32x4.gt(cosine, splat(shininess ? 0 : -2)),
      );
    }
  } else if (reflectedRay) {
    for (let packet = batch.packets; packet !== end; packet = packet.plus(1)) {
      packet.incidence.highlightRoot = sharpRoot(phongCosine(packet), one(), lesser, greater);
    }
  } else {
    for (let packet = batch.packets; packet !== end; packet = packet.plus(1)) {
      packet.incidence.highlightRoot = sharpRoot(blinnNumerator(packet), halfwayLength(packet), lesser, greater);
    }
  }
}

function lambert(packet: Packet): v128 {
  return mul(positive(packet.incidence.onNormal), packet.incidence.strength);
}

function highlight(packet: Packet): v128 {
  const incidence = packet.incidence;
  // The floor keeps the power clear of denormal numbers, which are a hundred times slower.
  const sharpened = square(square(square(square(atLeast(incidence.highlightRoot, splat(0.125))))));
  return mul(sharpened, v128.and(incidence.strength, f32x4.gt(incidence.onNormal, zero())));
}

function addDiffuseAndSpecular(batch: Batch, light: Light): void {
  const red = splat(light.diffuse.r);
  const green = splat(light.diffuse.g);
  const blue = splat(light.diffuse.b);
  const end = batch.end;
  if (!batch.material.shines) {
    for (let packet = batch.packets; packet !== end; packet = packet.plus(1))
      addChannels(packet.diffuseLight, red, green, blue, lambert(packet));
    return;
  }
  findHighlightRoots(batch);
  const gleamRed = splat(light.specular.r * batch.material.specular.r);
  const gleamGreen = splat(light.specular.g * batch.material.specular.g);
  const gleamBlue = splat(light.specular.b * batch.material.specular.b);
  for (let packet = batch.packets; packet !== end; packet = packet.plus(1)) {
    const gleam = highlight(packet);
    addChannels(packet.diffuseLight, red, green, blue, lambert(packet));
    addChannels(packet.specularLight, gleamRed, gleamGreen, gleamBlue, gleam);
  }
}

/** A vertex's or a program's colour stands in for the ambient one too, so ambient light then joins the diffuse sum. */
function hasOwnColors(batch: Batch): bool {
  return <bool>batch.material.vertexColors || <bool>(batch.material.hookTraits & Hook.PAINTS);
}

function ambientOnColor(batch: Batch, ambient: Rgba): v128 {
  return hasOwnColors(batch) ? ambient.vector : zero();
}

function ambientAsItIs(batch: Batch, ambient: Rgba): v128 {
  return hasOwnColors(batch) ? zero() : mul(ambient.vector, batch.material.ambient.vector);
}

function addAmbient(batch: Batch, light: Light): void {
  const onColor = ambientOnColor(batch, light.ambient);
  const asItIs = ambientAsItIs(batch, light.ambient);
  for (let packet = batch.packets, end = batch.end; packet !== end; packet = packet.plus(1)) {
    addChannels(packet.diffuseLight, allX(onColor), allY(onColor), allZ(onColor), packet.incidence.strength);
    addChannels(packet.specularLight, allX(asItIs), allY(asItIs), allZ(asItIs), packet.incidence.strength);
  }
}

function dimWithDistance(batch: Batch, lighting: Lighting): void {
  for (let packet = batch.packets, end = batch.end; packet !== end; packet = packet.plus(1)) {
    packet.incidence.strength = div(
      packet.incidence.strength,
      add(squaredDistanceToViewer(packet, lighting), splat(lighting.viewerFalloff)),
    );
  }
}

/** Replaces each packet's `color`, its diffuse colour, by the lit colour. */
export function lightClassic(batch: Batch, lighting: Lighting): void {
  const end = batch.end;
  const onColor = ambientOnColor(batch, lighting.ambient);
  const asItIs = add(ambientAsItIs(batch, lighting.ambient), batch.material.emission.vector);
  faceViewer(batch, lighting, <bool>batch.material.shines);
  for (let packet = batch.packets; packet !== end; packet = packet.plus(1)) {
    setChannels(packet.diffuseLight, onColor);
    setChannels(packet.specularLight, asItIs);
  }

  for (let index = 0; index < lighting.lightCount; index++) {
    const light = lighting.lights.plus(index);
    meetLight(batch, light);
    if (light.hasAmbient) addAmbient(batch, light);
    if (lighting.viewerFalloff >= 0) dimWithDistance(batch, lighting);
    castShadows(batch, light);
    addDiffuseAndSpecular(batch, light);
  }

  for (let packet = batch.packets; packet !== end; packet = packet.plus(1)) {
    const color = packet.color;
    color.r = saturate(madd(color.r, packet.diffuseLight.x, packet.specularLight.x));
    color.g = saturate(madd(color.g, packet.diffuseLight.y, packet.specularLight.y));
    color.b = saturate(madd(color.b, packet.diffuseLight.z, packet.specularLight.z));
  }
}

// What both lighting models need to know of the viewer and of each light.
import { power } from '../elementary';
import { Batch, Light, Lighting, LightType, Packet } from '../generated/layout';
import { add, div, dot3, inverseLength, madd, mul, one, positive, saturate, splat, sub, times, zero } from '../simd';
import { along } from '../vector';
import { unshadowed } from './shadow';

function normalizeNormals(batch: Batch): void {
  for (let packet = batch.packets, end = batch.end; packet !== end; packet = packet.plus(1)) {
    const normal = packet.normal;
    const x = normal.x;
    const y = normal.y;
    const z = normal.z;
    const scale = inverseLength(x, y, z);
    normal.x = mul(x, scale);
    normal.y = mul(y, scale);
    normal.z = mul(z, scale);
  }
}

/** Makes each normal a unit vector, and finds the way to the viewer. */
export function faceViewer(batch: Batch, lighting: Lighting, withViewer: bool): void {
  normalizeNormals(batch);
  if (!withViewer) return;
  const viewerX = splat(lighting.viewer.x);
  const viewerY = splat(lighting.viewer.y);
  const viewerZ = splat(lighting.viewer.z);
  const viewerW = splat(lighting.viewer.w);
  for (let packet = batch.packets, end = batch.end; packet !== end; packet = packet.plus(1)) {
    const x = sub(viewerX, mul(packet.position.x, viewerW));
    const y = sub(viewerY, mul(packet.position.y, viewerW));
    const z = sub(viewerZ, mul(packet.position.z, viewerW));
    const onNormal = dot3(packet.normal.x, packet.normal.y, packet.normal.z, x, y, z);
    const inverse = inverseLength(x, y, z);
    const toViewer = packet.toViewer;
    toViewer.x = mul(x, inverse);
    toViewer.y = mul(y, inverse);
    toViewer.z = mul(z, inverse);
    toViewer.w = mul(onNormal, inverse);
  }
}

function spotShare(light: Light, cosine: v128): v128 {
  const rim = saturate(times(sub(cosine, splat(light.cosCutoff)), light.rimSharpness));
  const smooth = mul(mul(rim, rim), madd(rim, splat(-2), splat(3)));
  return light.exponent ? mul(smooth, power(positive(cosine), splat(light.exponent))) : smooth;
}

function meetParallelRays(batch: Batch, light: Light): void {
  const x = splat(light.back.x);
  const y = splat(light.back.y);
  const z = splat(light.back.z);
  for (let packet = batch.packets, end = batch.end; packet !== end; packet = packet.plus(1)) {
    const incidence = packet.incidence;
    incidence.onNormal = dot3(x, y, z, packet.normal.x, packet.normal.y, packet.normal.z);
    incidence.onViewer = dot3(x, y, z, packet.toViewer.x, packet.toViewer.y, packet.toViewer.z);
    incidence.strength = one();
  }
}

function fadeFromPlane(batch: Batch, light: Light): void {
  const origin = light.position;
  for (let packet = batch.packets, end = batch.end; packet !== end; packet = packet.plus(1)) {
    const position = packet.position;
    const distance = along(
      light.back,
      sub(splat(origin.x), position.x),
      sub(splat(origin.y), position.y),
      sub(splat(origin.z), position.z),
    );
    const falloff = madd(madd(splat(light.square), distance, splat(light.linear)), distance, splat(light.constant));
    packet.incidence.strength = v128.and(div(one(), falloff), f32x4.gt(distance, zero()));
  }
}

function meetRaysFromPoint(batch: Batch, light: Light): void {
  const lightX = splat(light.position.x);
  const lightY = splat(light.position.y);
  const lightZ = splat(light.position.z);
  const constant = splat(light.constant);
  const linear = splat(light.linear);
  const quadratic = splat(light.square);
  for (let packet = batch.packets, end = batch.end; packet !== end; packet = packet.plus(1)) {
    const x = sub(lightX, packet.position.x);
    const y = sub(lightY, packet.position.y);
    const z = sub(lightZ, packet.position.z);
    const onNormal = dot3(x, y, z, packet.normal.x, packet.normal.y, packet.normal.z);
    const onViewer = dot3(x, y, z, packet.toViewer.x, packet.toViewer.y, packet.toViewer.z);
    const squared = add(dot3(x, y, z, x, y, z), splat(1e-36));
    const distance = f32x4.sqrt(squared);
    const incidence = packet.incidence;
    incidence.onNormal = div(onNormal, distance);
    incidence.onViewer = div(onViewer, distance);
    incidence.strength = div(one(), madd(linear, distance, madd(quadratic, squared, constant)));
  }
}

function narrowToSpot(batch: Batch, light: Light): void {
  for (let packet = batch.packets, end = batch.end; packet !== end; packet = packet.plus(1)) {
    const x = sub(splat(light.position.x), packet.position.x);
    const y = sub(splat(light.position.y), packet.position.y);
    const z = sub(splat(light.position.z), packet.position.z);
    packet.incidence.strength = mul(
      packet.incidence.strength,
      spotShare(light, mul(along(light.back, x, y, z), inverseLength(x, y, z))),
    );
  }
}

/** Fills each packet's `incidence` for one light, leaving shadows out. */
export function meetLight(batch: Batch, light: Light): void {
  if (light.type === LightType.POINT || light.type === LightType.SPOT) meetRaysFromPoint(batch, light);
  else meetParallelRays(batch, light);
  if (light.type === LightType.SPOT) narrowToSpot(batch, light);
  if (light.type === LightType.PLANE) fadeFromPlane(batch, light);
}

export function castShadows(batch: Batch, light: Light): void {
  if (!light.shadowsClassic || !batch.material.receiveShadows) return;
  for (let packet = batch.packets, end = batch.end; packet !== end; packet = packet.plus(1)) {
    const incidence = packet.incidence;
    if (!v128.any_true(f32x4.gt(mul(incidence.onNormal, incidence.strength), zero()))) continue;
    incidence.strength = mul(incidence.strength, unshadowed(light, packet, packet.normal, true));
  }
}

/** The length of the sum of the unit vectors to the light and to the viewer, without making that sum. */
export function halfwayLength(packet: Packet): v128 {
  return f32x4.sqrt(madd(packet.incidence.onViewer, splat(2), splat(2.000001)));
}

/** The cosine between the normal and the vector halfway from the light to the viewer. */
export function halfwayCosine(packet: Packet): v128 {
  return div(add(packet.incidence.onNormal, packet.toViewer.w), halfwayLength(packet));
}

export function squaredDistanceToViewer(packet: Packet, lighting: Lighting): v128 {
  const x = sub(packet.position.x, splat(lighting.viewer.x * lighting.viewer.w));
  const y = sub(packet.position.y, splat(lighting.viewer.y * lighting.viewer.w));
  const z = sub(packet.position.z, splat(lighting.viewer.z * lighting.viewer.w));
  return dot3(x, y, z, x, y, z);
}

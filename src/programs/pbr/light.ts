// The step of `pbr` that runs once for each light, and adds it to the sums.
import { STEP } from './steps.ts';

export const LIGHT = /* glsl */ `${STEP}
Light light = Light(call.task);

// Gives the unit vector towards the light, and returns the share of it that arrives.
float meet(out vec3 toLight) {
  toLight = light.back.xyz;
  float share = 1.0;
  if (light.type != LIGHT_DIRECTIONAL) {
    vec3 way = light.position.xyz - packet.position.xyz;
    float away = light.type == LIGHT_PLANE ? dot(way, toLight) : sqrt(dot(way, way) + 1e-36);
    share = away > 0.0 ? 1.0 / (light.constant + away * (light.linear + away * light.square)) : 0.0;
    if (light.inverseRange > 0.0) share *= square(saturate(1.0 - pow(away * light.inverseRange, 4.0)));
    if (light.type != LIGHT_PLANE) toLight = way * (1.0 / away);
    if (light.type == LIGHT_SPOT) {
      float cosine = dot(light.back.xyz, toLight);
      share *= square(saturate((cosine - light.cosCutoff) * light.rimSharpness));
      if (light.exponent > 0.0) share *= pow(max(cosine, 0.0), light.exponent);
    }
  }
  return share;
}

void run() {
  vec3 way = (light.position.xyz - packet.position.xyz) * light.inverseRange;
  if (light.inverseRange > 0.0 && light.type != LIGHT_PLANE && light.type != LIGHT_DIRECTIONAL && !anyLane(dot(way, way) < 1.0)) return;
  vec3 toLight;
  float inTheOpen = meet(toLight), share = inTheOpen, onLight = dot(normal, toLight);
  if (light.shadowMap != 0u && material.receiveShadows != 0) share *= packet.unshadowed;
  vec3 color = light.radiance.rgb;
  if (has_shadowOnly) {
    packet.diffuseLight += color * (share * max(onLight, 0.0));
    packet.specularLight += color * (inTheOpen * max(onLight, 0.0));
    return;
  }
  if (!anyLane((has_clearcoat || has_diffuseTransmission ? share : share * onLight) > 0.0)) return;

  Sums answer = respond(storedView(), toLight);
  packet.diffuseLight += color * (answer.diffuse * share);
  packet.specularLight += color * (answer.specular * share);
  packet.grazingLight += color * (answer.grazing * share);
  if (has_clearcoat) packet.coatLight += color * (answer.coat * share);
  if (has_sheen) packet.sheenLight += color * (answer.sheen * share);
  if (has_diffuseTransmission) packet.backLight += color * (answer.back * share);
}
`;

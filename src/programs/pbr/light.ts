// The step of `pbr` that runs once for each light, and adds it to the sums.
import { FALLOFF } from './falloff.ts';
import { STEP } from './steps.ts';

export const LIGHT = /* glsl */ `${STEP}${FALLOFF}
Light light = Light(call.task);

void run() {
  vec3 way = (light.position.xyz - packet.position.xyz) * light.inverseRange;
  if (light.inverseRange > 0.0 && light.type != LIGHT_PLANE && light.type != LIGHT_DIRECTIONAL && !anyLane(dot(way, way) < 1.0)) return;
  vec3 toLight;
  float away, inTheOpen = meet(light, toLight, away), share = inTheOpen, onLight = dot(normal, toLight);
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

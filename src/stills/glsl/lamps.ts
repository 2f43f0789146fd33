// Chooses one of the scene's lights for each point, by how much it would give with nothing in its way.
import { COMMON } from '../../programs/pbr/common.ts';
import { JUNCTION } from './junction.ts';

export const LAMPS = /* glsl */ `${COMMON}${JUNCTION}
// Lights have no size. For its shadows each is taken as a disc of this angular radius.
const float SOFTNESS = 0.03;

// Gives the unit vector towards the light and its distance, and returns the share of it that arrives.
float meet(Light light, out vec3 toLight, out float away) {
  toLight = light.back.xyz;
  away = 1e30;
  if (light.type == LIGHT_DIRECTIONAL) return 1.0;
  vec3 way = light.position.xyz - packet.position.xyz;
  away = light.type == LIGHT_PLANE ? dot(way, toLight) : sqrt(dot(way, way) + 1e-36);
  float share = away > 0.0 ? 1.0 / (light.constant + away * (light.linear + away * light.square)) : 0.0;
  if (light.inverseRange > 0.0) share *= square(saturate(1.0 - pow(away * light.inverseRange, 4.0)));
  if (light.type != LIGHT_PLANE) toLight = way * (1.0 / away);
  if (light.type == LIGHT_SPOT) {
    float cosine = dot(light.back.xyz, toLight);
    share *= square(saturate((cosine - light.cosCutoff) * light.rimSharpness));
    if (light.exponent > 0.0) share *= pow(max(cosine, 0.0), light.exponent);
  }
  return share;
}

void run() {
  vec3 toChosen = packet.facing, arriving = vec3(0.0);
  float chance = junction.forLamp, total = 0.0, distance = 0.0;
  int chosen = 0;
  // Each takes the place of the one before by its share of the total so far. What is left of the number serves again.
  for (int index = 0; index < lighting.lightCount; index++) {
    vec3 toLight;
    float away, share = meet(lighting.lights[index], toLight, away), cosine = dot(packet.facing, toLight);
    vec3 radiance = lighting.lights[index].radiance.rgb * share;
    float weight = mean(radiance) * (material.diffuseTransmission > 0.0 ? abs(cosine) + 0.05 : max(cosine + 0.05, 0.0));
    total += weight;
    float odds = weight / max(total, 1e-30);
    bool takes = chance < odds;
    chance = min(takes ? chance / odds : (chance - odds) / (1.0 - odds), 0.99999);
    if (takes) {
      chosen = index;
      toChosen = toLight;
      distance = away;
      arriving = radiance * (1.0 / weight);
    }
  }

  Leg leg = junction.legs[SOURCE_LAMP];
  leg.direction = toChosen;
  leg.distance = distance;
  leg.density = CERTAIN;
  leg.light = arriving * total;
  junction.lamps = chosen;
  junction.toDisc = unit(frameAround(toChosen) * vec3(onCircle(junction.forSource.x) * (SOFTNESS * sqrt(junction.forSource.y)), 1.0));
}
`;

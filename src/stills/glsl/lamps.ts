// Chooses one of the scene's lights for each point, by how much it would give with nothing in its way.
import { COMMON } from '../../programs/pbr/common.ts';
import { FALLOFF } from '../../programs/pbr/falloff.ts';
import { JUNCTION } from './junction.ts';

export const LAMPS = /* glsl */ `${COMMON}${JUNCTION}${FALLOFF}
// Lights have no size. For its shadows each is taken as a disc of this angular radius.
const float SOFTNESS = 0.03;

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

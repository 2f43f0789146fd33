// The step of `pbr` that weighs the sums of light by the surface's colours.
import { STEP } from './steps.ts';

export const COLOR = /* glsl */ `${STEP}
void run() {
  Sums light = storedSums();
  if (has_shadowOnly) {
    // Its two sums are what arrives of the lights that cast shadows, and what would without them.
    float lost = mean(light.specular - light.diffuse) / max(mean(light.specular), 1e-30);
    packet.radiance = vec4(vec3(0.0), packet.base.a * saturate(lost));
    return;
  }
  Weights weights = weightsOf(storedView());
  if (has_volume) {
    vec3 left = unabsorbed(thickness() * scaleOf(MatrixHolder(call.tile.pass.entities.world[call.batch.entity]).value));
    weights.passing *= left;
    weights.sums.back *= left;
  }
  packet.radiance = vec4((leaving(weights, light) + packet.emission * weights.emission) * lighting.exposure, packet.base.a);
  if (has_transmission) packet.passing = weights.passing;
}
`;

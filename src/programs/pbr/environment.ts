// The second step of `pbr`: it finds the viewer, and starts the sums with the light from all around.
import { MICROFACETS } from './microfacets.ts';
import { STUDIO } from './studio.ts';

export const ENVIRONMENT = /* glsl */ `${MICROFACETS}${STUDIO}
void lightByEnvironment(vec3 toViewer, float onViewer) {
  float occlusion = 1.0;
  if (has_occlusionMap) occlusion = mix(1.0, occlusionMapTexel().r, occlusionStrength());
  // A rough surface's lobe leans from the mirror direction towards the normal.
  float lean = 1.0 - alphaSquared;
  vec3 lobe = unit(normal * (2.0 * onViewer * lean + alphaSquared) - toViewer * lean);
  float glossy = studioLight(lobe, min(2.0 * alphaSquared, MATTE_SPREAD)) * occlusion;
  float matte = studioLight(normal, MATTE_SPREAD) * occlusion;

  // Karis's fit of the split-sum integral, from "Physically based shading on mobile" (2014).
  float smoothness = 1.0 - rough;
  float rim = 1.04 * (min(square(smoothness), exp2(-9.28 * viewCosineOf(onViewer))) * smoothness + (0.0425 - 0.0275 * rough));
  float scaled = 1.04 - 0.572 * rough - rim, lasting = 0.022 * rough - 0.04 + rim;
  // The fit counts one bounce, which leaves rough metal dark. What it loses bounces on, tinted by the surface each time.
  float regained = glossy / (1.0 - min(mean(packet.base.rgb) * packet.metallic, 1.0) * (1.0 - (scaled + lasting)));
  vec3 strength = lighting.environment.rgb;
  packet.diffuseLight = strength * matte;
  packet.specularLight = strength * (regained * scaled);
  packet.grazingLight = strength * (regained * lasting);
}

void run() {
  vec3 toViewer = unit(lighting.viewer.xyz - lighting.viewer.w * packet.position.xyz);
  float onViewer = dot(normal, toViewer);
  packet.toViewer = vec4(toViewer, onViewer);
  packet.viewMasking = masking(viewCosineOf(onViewer));
  if (greatest(lighting.environment.rgb) > 0.0) lightByEnvironment(toViewer, onViewer);
  else packet.diffuseLight = packet.specularLight = packet.grazingLight = vec3(0.0);
}
`;

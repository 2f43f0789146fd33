// The steps of `pbr` that start the sums with the light from all around. `VIEW` aims a probe for each lobe; the kernels
// look those up in a map, or `IN_STUDIO` works them out; and `ENVIRONMENT` weighs what they have found.
import { COMMON } from './common.ts';
import { MICROFACETS } from './microfacets.ts';
import { STEP } from './steps.ts';
import { STUDIO } from './studio.ts';

export const VIEW = /* glsl */ `${STEP}
// A rough surface's lobe leans from the mirror direction towards the normal.
vec3 lobeOf(vec3 facing, float alpha, vec3 toViewer) {
  float lean = 1.0 - square(alpha);
  return facing * (2.0 * dot(facing, toViewer) * lean + square(alpha)) - toViewer * lean;
}

// Grooves mirror as a cylinder does, so the normal turns about the grain's crosswise axis, towards the viewer.
vec3 glossyLobe(vec3 toViewer) {
  vec3 facing = normal;
  if (has_anisotropy) {
    vec3 crosswise = cross(normal, packet.grain), turned = unit(toViewer - crosswise * dot(crosswise, toViewer));
    facing = unit(mix(turned, normal, pow(1.0 - anisotropy() * (1.0 - rough), 4.0)));
  }
  return lobeOf(facing, alpha, toViewer);
}

void run() {
  View view = viewFrom(unit(lighting.viewer.xyz - lighting.viewer.w * packet.position.xyz));
  packet.toViewer = vec4(view.direction, view.onNormal);
  packet.viewMasking = view.masking;
  packet.albedo = view.albedo;
  if (lighting.environment.r == 0.0 || has_shadowOnly) {
    store(DARK);
    return;
  }
  // The roughest lobe is Lambert's cosine.
  packet.probes[PROBE_MATTE] = vec4(normal, 1.0);
  packet.probes[PROBE_GLOSSY] = vec4(glossyLobe(view.direction), packet.roughness);
  if (has_clearcoat) packet.probes[PROBE_COAT] = vec4(lobeOf(packet.coatNormal, coatAlpha, view.direction), packet.coatRoughness);
  // Where a map leaves no varnish, all ask the same, and so are answered once.
  if (has_clearcoatMap && !anyLane(clearcoat() > 0.0)) packet.probes[PROBE_COAT] = vec4(1.0);
  if (has_diffuseTransmission) packet.probes[PROBE_BACK] = vec4(-normal, 1.0);
}
`;

export const IN_STUDIO = /* glsl */ `${COMMON}${MICROFACETS}${STUDIO}
void run() {
  vec4 probe = packet.probes[call.left];
  float light;
  if (call.left == PROBE_MATTE || call.left == PROBE_BACK) light = studioLight(probe.xyz, MATTE_SPREAD);
  else light = studioLight(unit(probe.xyz), min(2.0 * pow(max(probe.w, LEAST_ROUGHNESS), 4.0), MATTE_SPREAD));
  packet.probes[call.left].rgb = vec3(light);
}
`;

export const ENVIRONMENT = /* glsl */ `${STEP}
void run() {
  float open = uint(call.tile.pass.openness) != 0u ? packet.unshadowed : 1.0;
  if (has_occlusionMap) open *= mix(1.0, occlusionMapTexel().r, occlusionStrength());
  float share = open * lighting.environment.r;
  store(respondToSurroundings(
    storedView(), packet.probes[PROBE_MATTE].rgb * share, packet.probes[PROBE_GLOSSY].rgb * share,
    packet.probes[PROBE_COAT].rgb * share, packet.probes[PROBE_BACK].rgb * share));
}
`;

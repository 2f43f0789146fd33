// The steps of `pbr` that find the viewer, and start the sums with the light from all around. If that is a map, `AIM`
// says where to look, and the kernels look there before `ENVIRONMENT` runs.
import { STEP } from './steps.ts';
import { STUDIO } from './studio.ts';

const LOBES = /* glsl */ `${STEP}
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
`;

export const AIM = /* glsl */ `${LOBES}
void run() {
  vec3 toViewer = findViewer();
  packet.toViewer.xyz = toViewer;
  packet.probes[PROBE_GLOSSY] = vec4(glossyLobe(toViewer), packet.roughness);
  packet.probes[PROBE_MATTE].xyz = normal;
  if (has_clearcoat) packet.probes[PROBE_COAT] = vec4(lobeOf(packet.coatNormal, coatAlpha, toViewer), packet.coatRoughness);
  if (has_diffuseTransmission) packet.probes[PROBE_BACK].xyz = -normal;
}
`;

export const ENVIRONMENT = /* glsl */ `${LOBES}${STUDIO}
vec3 glossOfStudio(vec3 lobe, float alpha) { return vec3(studioLight(unit(lobe), min(2.0 * square(alpha), MATTE_SPREAD))); }

void run() {
  bool hasMap = uint(lighting.map) != 0u;
  View view = viewFrom(hasMap ? packet.toViewer.xyz : findViewer());
  packet.toViewer = vec4(view.direction, view.onNormal);
  packet.viewMasking = view.masking;
  packet.albedo = view.albedo;
  if (lighting.environment.r == 0.0) {
    store(DARK);
    return;
  }

  vec3 matte, glossy, onCoat, back;
  if (hasMap) {
    matte = packet.probes[PROBE_MATTE].rgb;
    glossy = packet.probes[PROBE_GLOSSY].rgb;
    if (has_clearcoat) onCoat = packet.probes[PROBE_COAT].rgb;
    if (has_diffuseTransmission) back = packet.probes[PROBE_BACK].rgb;
  } else {
    matte = vec3(studioLight(normal, MATTE_SPREAD));
    glossy = glossOfStudio(glossyLobe(view.direction), alpha);
    if (has_clearcoat) onCoat = glossOfStudio(lobeOf(packet.coatNormal, coatAlpha, view.direction), coatAlpha);
    if (has_diffuseTransmission) back = vec3(studioLight(-normal, MATTE_SPREAD));
  }
  float open = uint(call.tile.pass.openness) != 0u ? packet.unshadowed : 1.0;
  if (has_occlusionMap) open *= mix(1.0, occlusionMapTexel().r, occlusionStrength());
  float share = open * lighting.environment.r;
  Sums sums = respondToSurroundings(view, matte * share, glossy * share, onCoat * share, back * share);
  if (has_shadowOnly) {
    sums.diffuse = matte * share;
    sums.specular = matte * lighting.environment.r;
  }
  store(sums);
}
`;

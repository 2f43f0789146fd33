// The step of `pbr` that keeps highlights from glittering. It follows a user's program, which may set the roughness.
import { COMMON } from './common.ts';

export const SMOOTHING = /* glsl */ `${COMMON}
float widened(float roughness, float spread) { return sqrt(sqrt(min(pow(roughness, 4.0) + min(spread, 0.18), 1.0))); }

// The spread of the normals within a pixel adds to that of the microfacets, after Tokuyoshi and Kaplanyan,
// "Improved geometric specular antialiasing" (2019).
void run() {
  // The variance over a box one pixel wide.
  float spread = packet.bend * (1.0 / 12.0);
  if (has_clearcoat) packet.coatRoughness = widened(packet.coatRoughness, spread);
  if (has_normalMap) {
    // Normals that disagree have a short mean, as Toksvig saw. The margin is for their rounding to bytes.
    vec3 slope = normalMapTexel().xyz * 2.0 - 1.0;
    spread += max(0.98 - dot(slope, slope), 0.0) * square(normalScale());
  }
  packet.roughness = widened(packet.roughness, spread);
}
`;

// The built-in environment: a photographer's studio, with a bright ceiling, a dark floor and three soft boxes.
// Each part has a closed form when blurred, so there is no map to store, filter or sample.
import { SOFTBOXES } from '../../raster/layout/index.ts';

export const STUDIO = /* glsl */ `
const float CEILING = 0.54, FLOOR = 0.22, HORIZON_CONTRAST = 0.24;
// The spread of Lambert's cosine lobe.
const float MATTE_SPREAD = 0.47;

// The light that arrives around a unit vector, over a lobe of the given spread: one over its sharpness.
float studioLight(vec3 direction, float spread) {
  float height = dot(lighting.up.xyz, direction);
  float skyward = height / sqrt(height * height + (1.2 * spread + 0.004));
  // Chrome is told by its horizon: brightest just above it, and darkest just below. Blurring cancels the two.
  float nearHorizon = spread < MATTE_SPREAD ? square((1.0 - abs(height)) * (1.0 - spread * (1.0 / MATTE_SPREAD))) : 0.0;
  float light = skyward * (nearHorizon * HORIZON_CONTRAST + (CEILING - FLOOR) / 2.0) + (CEILING + FLOOR) / 2.0;
  for (int index = 0; index < ${SOFTBOXES}; index++) {
    Softbox softbox = lighting.softboxes[index];
    // Blurring a spherical Gaussian widens and dims it by the same factor. (1 − t/4)⁴ stands in for e^−t.
    float narrowness = 1.0 / (spread + 1.0 / softbox.sharpness);
    float reached = (dot(softbox.direction.xyz * 0.25, direction) - 0.25) * narrowness + 1.0;
    light += pow(max(reached, 0.0), 4.0) * (narrowness * (softbox.brightness / softbox.sharpness));
  }
  return light;
}
`;

// Iridescence: light that a film's two faces reflect interferes, by wavelength. After Belcour and Barla, "A practical
// extension to microfacet theory for the modeling of varying iridescence" (2017). Lengths are in nanometres.
export const THIN_FILM = /* glsl */ `
// One bell curve of the eye's response sees a wave of its own wavelength, which dies away over longer paths.
float fringe(float path, float wavelength, float coherence) {
  return cos(path * (6.2831853 / wavelength)) * exp(-square(path * (1.0 / coherence)));
}

// The colour of the interference between two rays of white light, one of which has gone this much farther.
vec3 fringes(float path) {
  float x = 0.8466 * fringe(path, 594.88, 2419.3) + 0.1539 * fringe(path, 446.45, 2365.1);
  const mat3 FROM_XYZ = mat3(3.2405, -0.9693, 0.0556, -1.5371, 1.876, -0.204, -0.4985, 0.0416, 1.0572);
  return FROM_XYZ * vec3(x, fringe(path, 557.01, 1649.9), fringe(path, 452.82, 1957.3));
}

// Airy's sum over the rays that have crossed the film and back, with the fringes of the first two.
vec3 filmReflectance(vec3 bare, float viewCosine, float thickness) {
  float index = filmIor();
  float top = schlick(reflectanceOf(index), viewCosine);
  float cosine = sqrt(max(1.0 - (1.0 - square(viewCosine)) * (1.0 / square(index)), 0.0));
  // The surface has the index that would give it its reflectance in air, (1 + root) / (1 − root).
  vec3 root = sqrt(clamp(bare, 0.0, 1.0));
  vec3 amplitude = ((1.0 - root) * index - (1.0 + root)) / ((1.0 - root) * index + (1.0 + root));
  vec3 bottom = mix(amplitude * amplitude, vec3(1.0), grazingShare(cosine));

  vec3 roundTrip = min(top * bottom, 0.9999);
  vec3 returning = square(1.0 - top) * bottom / (1.0 - roundTrip);
  // A wave is turned over where it is reflected by a denser medium.
  vec3 echo = sqrt(roundTrip) * sign(amplitude);
  vec3 sum = vec3(0.0);
  // Its count hangs on the feature only so that the loop stays one, which halves the code.
  for (float trips = has_iridescence ? 2.0 : 0.0; trips > 0.0; trips--) sum = echo * (sum + fringes(trips * 2.0 * index * thickness * cosine));
  return max(top + returning + (returning - (1.0 - top)) * 2.0 * sum, 0.0);
}
`;

// Rough mirrors: Trowbridge and Reitz's distribution (GGX), with Smith's masking and Schlick's Fresnel term.
export const MICROFACETS = /* glsl */ `
// A smoother surface would shrink highlights to less than a pixel.
const float LEAST_ROUGHNESS = 0.0525;

// What a surface with this index of refraction mirrors head on.
float reflectanceOf(float index) { return square((index - 1.0) / (index + 1.0)); }
// Schlick's approximation: how far the reflectance has risen towards 1 at an angle of this cosine.
float grazingShare(float cosine) { return pow(1.0 - cosine, 5.0); }
float schlick(float headOn, float cosine) { return mix(headOn, 1.0, grazingShare(cosine)); }
float viewCosineOf(float onViewer) { return clamp(onViewer, 1e-3, 1.0); }
float masking(float cosine, float alpha) { return sqrt(mix(square(cosine), 1.0, square(alpha))); }

// Distribution times visibility, times π: a light of 1 is one that makes a white matte surface white. \`span\` is the
// square of the length of the sum of the two unit vectors, which is never made.
float highlightOf(float alpha, float onLight, float onViewer, float viewMasking, float span) {
  float lightCosine = max(onLight, 0.0);
  // GGX's divisor, times that square, so that one division serves.
  float spike = min(square(onLight + onViewer), span) * (square(alpha) - 1.0) + span;
  float hidden = lightCosine * viewMasking + viewCosineOf(onViewer) * masking(lightCosine, alpha);
  return 0.5 * square(alpha * span) / (square(spike) * hidden);
}

// The same with a roughness for each of two tangents. The vectors are along those and the normal.
float brushedHighlightOf(vec2 alpha, vec3 toLight, vec3 toViewer, float span) {
  vec3 scale = vec3(alpha, 1.0), between = (toLight + toViewer) / scale;
  float hidden = max(toLight.z, 0.0) * length(toViewer * scale) + viewCosineOf(toViewer.z) * length(toLight * scale);
  return 0.5 * square(span) / (alpha.x * alpha.y * square(max(dot(between, between), span)) * hidden);
}

// Of even light from all around, one bounce sends reflectance · x + y to the viewer, and z times as much again is lost to
// further bounces. These are least-squares fits to the integrals, within 4% except at the very rim.
vec3 albedoOf(float cosine, float alpha) {
  float lost = square(alpha) * cosine * (0.3209 + 0.1871 * cosine + alpha * (2.0653 + 0.8606 * cosine));
  float whole = square(cosine) * (cosine - 1.4424 * alpha) + square(alpha) * (0.4951 + 4.8224 * cosine);
  float regained = lost / (whole - lost), rim = square(1.0 - cosine);
  float grazing = rim * (rim * (1.0 - cosine) + 0.7511 * alpha) / (1.0 + alpha * (10.42 * square(rim) + 40.41 * alpha));
  return vec3(max(1.0 - lost / whole - grazing, 0.0), grazing, regained);
}
`;

// Fibres that stand up from cloth, after Estevez and Kulla, "Production friendly microfacet sheen BRDF" (2017), with
// Ashikhmin's visibility.
export const SHEEN = /* glsl */ `
float fibreRoughness() { return max(sheenRoughness(), 0.07); }

// Times π, as a highlight is.
float sheenOf(float lightCosine, float viewCosine, float halfSineSquared) {
  float sharpness = 0.5 / square(fibreRoughness());
  float visibility = min(0.25 / (lightCosine + viewCosine - lightCosine * viewCosine), 1.0);
  return (1.0 + sharpness) * pow(max(halfSineSquared, 1e-6), sharpness) * visibility;
}

float fittedAlbedo(float cosine, vec3 height, vec3 falloff) {
  float rough = fibreRoughness(), smoothness = 1.0 / rough;
  return min(dot(height, vec3(1.0, rough, square(rough))) * exp2(-cosine * dot(falloff, vec3(1.0, smoothness, square(smoothness)))), 1.0);
}

// Least-squares fits to the integral over all directions: of the above, and with the paper's own visibility, which is
// too dear for each light but free for the light from all around.
float sheenAlbedo(float cosine) { return fittedAlbedo(cosine, vec3(2.0341, -3.171, 1.7285), vec3(-0.1486, 2.1518, -0.0608)); }
float sheenAlbedoAround(float cosine) { return fittedAlbedo(cosine, vec3(1.2021, -1.131, 0.7256), vec3(-0.1069, 2.3247, -0.0746)); }

// What the fibres leave for the surface below them.
float belowSheen(float albedo) { return max(1.0 - greatest(sheen()) * albedo, 0.0); }
`;

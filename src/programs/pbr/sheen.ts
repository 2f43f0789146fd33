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

// A least-squares fit to its integral over all directions.
float sheenAlbedo(float cosine) {
  float rough = fibreRoughness(), smoothness = 1.0 / rough;
  float falloff = smoothness * (2.1518 - 0.0608 * smoothness) - 0.1486;
  return min((2.0341 + rough * (1.7285 * rough - 3.171)) * exp2(-cosine * falloff), 1.0);
}

// What the fibres leave for the surface below them.
float belowSheen(float albedo) { return max(1.0 - greatest(sheen()) * albedo, 0.0); }
`;

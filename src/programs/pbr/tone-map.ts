export const TONE_MAP = /* glsl */ `
// The Khronos PBR Neutral curve, which leaves colours as they are until they near white.
vec3 neutral(vec3 color) {
  const float KNEE = 0.76, DESATURATION = 0.15;
  // The 4% that every non-metal reflects is taken back out, so that base colours show as they were authored.
  float darkest = min(min(color.r, color.g), color.b);
  color -= darkest < 0.08 ? darkest - 6.25 * darkest * darkest : 0.04;
  float peak = max(greatest(color), KNEE);
  if (anyLane(peak > KNEE)) {
    float newPeak = 1.0 - square(1.0 - KNEE) / (peak - (2.0 * KNEE - 1.0));
    color = mix(vec3(newPeak), color * (newPeak / peak), 1.0 / ((peak - newPeak) * DESATURATION + 1.0));
  }
  return color;
}
`;

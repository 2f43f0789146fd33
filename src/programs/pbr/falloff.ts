// How much of a light arrives at the packet's points, with nothing in its way.
export const FALLOFF = /* glsl */ `
// Gives the unit vector towards the light and its distance, and returns the share of it that arrives.
float meet(Light light, out vec3 toLight, out float away) {
  toLight = light.back.xyz;
  away = 1e30;
  if (light.type == LIGHT_DIRECTIONAL) return 1.0;
  vec3 way = light.position.xyz - packet.position.xyz;
  away = light.type == LIGHT_PLANE ? dot(way, toLight) : sqrt(dot(way, way) + 1e-36);
  float share = away > 0.0 ? 1.0 / (light.constant + away * (light.linear + away * light.square)) : 0.0;
  if (light.inverseRange > 0.0) share *= square(saturate(1.0 - pow(away * light.inverseRange, 4.0)));
  if (light.type != LIGHT_PLANE) toLight = way * (1.0 / away);
  if (light.type == LIGHT_SPOT) {
    float cosine = dot(light.back.xyz, toLight);
    share *= square(saturate((cosine - light.cosCutoff) * light.rimSharpness));
    if (light.exponent > 0.0) share *= pow(max(cosine, 0.0), light.exponent);
  }
  return share;
}
`;

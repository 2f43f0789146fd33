// The first step of `pbr`: from a material and its texels to the surface, which a user's program may then change.
import { COMMON } from './common.ts';

export const SURFACE = /* glsl */ `${COMMON}
vec3 bent(vec3 normal, vec3 texel, float strength) {
  vec3 tangent = unit(packet.tangent.xyz);
  vec3 slope = texel * 2.0 - 1.0;
  return unit(slope.x * strength * tangent + slope.y * strength * packet.tangent.w * cross(normal, tangent) + slope.z * normal);
}

void run() {
  vec4 base = material.diffuse;
  if ((call.batch.varyings & VARYING_COLOR) != 0) base = packet.color;
  if (has_texture) base *= textureTexel();
  vec3 normal = unit(packet.normal.xyz);
  if (has_normalMap) normal = bent(normal, normalMapTexel().xyz, normalScale());
  vec3 glow = emission() * emissionStrength();
  vec2 finish = vec2(metallic(), roughness());

  packet.base = base;
  packet.facing = normal;
  packet.emission = glow;
  packet.metallic = finish.x;
  packet.roughness = finish.y;
}
`;

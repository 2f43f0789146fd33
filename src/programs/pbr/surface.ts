// The first step of `pbr`: from a material and its texels to the surface, which a user's program may then change.
import { COMMON } from './common.ts';

export const SURFACE = /* glsl */ `${COMMON}
vec3 smoothNormal = unit(packet.normal.xyz), tangent = unit(packet.tangent.xyz);
vec3 bitangent = packet.tangent.w * cross(smoothNormal, tangent);

vec3 bentBy(vec3 slope, float strength) {
  return unit(slope.x * strength * tangent + slope.y * strength * bitangent + slope.z * smoothNormal);
}

vec3 grainOf(vec3 normal) {
  vec2 way = has_anisotropyMap ? anisotropyMapTexel().rg * 2.0 - 1.0 : vec2(1.0, 0.0);
  float turn = radians(anisotropyRotation());
  way = mat2(cos(turn), sin(turn), -sin(turn), cos(turn)) * way;
  // A mesh without uvs has no tangents, and is brushed around the upright.
  vec3 grain = way.x * tangent + way.y * bitangent + 1e-4 * cross(lighting.up.xyz + vec3(1e-3, 0.0, 0.0), normal);
  return unit(grain - normal * dot(normal, grain));
}

void run() {
  vec4 base = material.diffuse;
  if ((call.batch.varyings & VARYING_COLOR) != 0) base = packet.color;
  if (has_texture) base *= textureTexel();
  vec3 normal = has_normalMap ? bentBy(normalMapTexel().xyz * 2.0 - 1.0, normalScale()) : smoothNormal;
  vec3 glow = emission() * emissionStrength();
  vec2 finish = vec2(metallic(), roughness());

  packet.base = base;
  packet.facing = normal;
  packet.emission = glow;
  packet.metallic = finish.x;
  packet.roughness = finish.y;
  if (has_anisotropy) packet.grain = grainOf(normal);
  if (!has_clearcoat) return;
  packet.coatNormal = has_clearcoatNormalMap ? bentBy(clearcoatNormalMapTexel().xyz * 2.0 - 1.0, clearcoatNormalScale()) : smoothNormal;
  packet.coatRoughness = clearcoatRoughness();
}
`;

import { Blend, LightType, Varying } from '../../raster/layout/index.ts';
import { constantsOf } from '../records.ts';
import { PROPERTIES } from './properties.ts';

export const COMMON = /* glsl */ `
${constantsOf('BLEND', Blend)}
${constantsOf('LIGHT', LightType)}
${constantsOf('VARYING', Varying)}

Call call = Call(argument());
Packet packet = call.batch.packets[packetNumber()];
Material material = call.batch.material;
Lighting lighting = call.tile.pass.lighting;

float saturate(float x) { return clamp(x, 0.0, 1.0); }
float square(float x) { return x * x; }
float greatest(vec3 v) { return max(max(v.r, v.g), v.b); }
float mean(vec3 v) { return (v.r + v.g + v.b) * (1.0 / 3.0); }
// Finite even for the zero vector.
vec3 unit(vec3 v) { return v * inversesqrt(max(dot(v, v), 1e-36)); }

// For 0 to 1, within a twentieth of a step of 255.
vec3 toLinear(vec3 x) {
  vec3 squared = x * x;
  vec3 curve = 0.0010606542 + 0.028142563 * x + squared * (0.56160127 + 0.52456198 * x - 0.11582997 * squared);
  return mix(curve, x * (1.0 / 12.92), lessThanEqual(x, vec3(0.04045)));
}

// For 0 to 1, within a tenth of a step of 255.
vec3 toSrgb(vec3 x) {
  vec3 root = sqrt(x);
  vec3 curve = 0.29844154 * sqrt(root) + (0.83342187 * root - 0.076985896 - 0.055252497 * x);
  return min(x * 12.92, max(curve, 0.04045));
}

${PROPERTIES}
`;

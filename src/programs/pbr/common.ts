import { Blend, LightType, Probe, Varying } from '../../raster/layout/index.ts';
import { constantsOf } from '../records.ts';
import { PROPERTIES } from './properties.ts';

export const COMMON = /* glsl */ `
${constantsOf('BLEND', Blend)}
${constantsOf('LIGHT', LightType)}
${constantsOf('PROBE', Probe)}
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

${PROPERTIES}
`;

// What the steps at a surface have in common.
import { constantsOf } from '../../programs/records.ts';
import { CERTAIN, Source, Turn } from '../layout/index.ts';

export const JUNCTION = /* glsl */ `
${constantsOf('SOURCE', Source)}
${constantsOf('TURN', Turn)}
const float PI = 3.14159265, CERTAIN = ${CERTAIN}.0;

Desk desk = Desk(call.task);
Junction junction = desk.junctions[packetNumber()];

// After Duff and others, "Building an orthonormal basis, revisited" (2017).
mat3 frameAround(vec3 axis) {
  float side = axis.z < 0.0 ? -1.0 : 1.0, scale = -1.0 / (side + axis.z), skew = axis.x * axis.y * scale;
  return mat3(1.0 + side * square(axis.x) * scale, side * skew, -side * axis.x, skew, side + square(axis.y) * scale, -axis.y, axis);
}

vec2 onCircle(float turns) { return vec2(cos(turns * (2.0 * PI)), sin(turns * (2.0 * PI))); }
`;

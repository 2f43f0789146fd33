export const GEOMETRY = /* glsl */ `
float length(float x) { return abs(x); }
float length(vec2 v) { return sqrt(dot(v, v)); }
float length(vec3 v) { return sqrt(dot(v, v)); }
float length(vec4 v) { return sqrt(dot(v, v)); }
float distance(genType a, genType b) { return length(a - b); }
genType normalize(genType v) { return v * inversesqrt(dot(v, v)); }
vec3 cross(vec3 a, vec3 b) { return a.yzx * b.zxy - a.zxy * b.yzx; }

genType faceforward(genType normal, genType ray, genType reference) { return dot(reference, ray) < 0.0 ? normal : -normal; }
genType reflect(genType ray, genType normal) { return ray - 2.0 * dot(normal, ray) * normal; }

genType refract(genType ray, genType normal, float ratio) {
  float cosine = dot(normal, ray);
  float squared = 1.0 - ratio * ratio * (1.0 - cosine * cosine);
  return squared < 0.0 ? genType(0.0) : ratio * ray - (ratio * cosine + sqrt(squared)) * normal;
}

// Of a 4×4 matrix: the vector at right angles to three columns. Its dot product with a fourth is their determinant.
private vec4 cofactors(vec4 a, vec4 b, vec4 c) {
  vec3 bc = cross(b.xyz, c.xyz);
  return vec4(a.w * bc + b.w * cross(c.xyz, a.xyz) + c.w * cross(a.xyz, b.xyz), -dot(a.xyz, bc));
}

float determinant(mat2 m) { return m[0].x * m[1].y - m[1].x * m[0].y; }
float determinant(mat3 m) { return dot(m[0], cross(m[1], m[2])); }
float determinant(mat4 m) { return dot(m[0], cofactors(m[1], m[2], m[3])); }

mat2 inverse(mat2 m) { return mat2(m[1].y, -m[0].y, -m[1].x, m[0].x) * (1.0 / determinant(m)); }

mat3 inverse(mat3 m) {
  return transpose(mat3(cross(m[1], m[2]), cross(m[2], m[0]), cross(m[0], m[1]))) * (1.0 / determinant(m));
}

mat4 inverse(mat4 m) {
  mat4 rows = mat4(cofactors(m[1], m[2], m[3]), -cofactors(m[0], m[2], m[3]), cofactors(m[0], m[1], m[3]), -cofactors(m[0], m[1], m[2]));
  return transpose(rows) * (1.0 / determinant(m));
}
`;

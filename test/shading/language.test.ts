import { expect, test } from 'vitest';
import { asFloats, check, compiled, interpreted } from './run.ts';

const INPUT = [
  [
    [1, 2, 3, 4],
    [0, 1, 2, -7],
  ],
];

/** The text is what comes before `f`, a line of `---`, and its body; or the body alone. `a` and `n` are as in INPUT. */
function resultOf(text) {
  const [body, before = ''] = text.split('---').reverse();
  const program = check(`${before}\nvec4 f(vec4 a, ivec4 n) {\n${body}\n}`);
  const bits = compiled(program, INPUT);
  expect(interpreted(program, INPUT)).toEqual(bits);
  return asFloats(bits)[0];
}

const CASES = {
  'macros with arguments, pasting and themselves': [
    '#define TWICE(x) ((x) + (x))\n#define JOIN(p, q) p##q\n#define a a\n#define CALL TWICE\n#define NONE()\n---float v2 = 5.; NONE() return vec4(TWICE(TWICE(a.x)), JOIN(v, 2), CALL(3.), TWICE(max(1., 2.)));',
    [4, 5, 6, 4],
  ],
  conditions: [
    "#define N 3\n#if N > 2 && defined(GL_ES) && !defined X\n#define P 1\n#elif 1\n#error no\n#else\nit's skipped\n#endif\n#undef N\n#ifndef N\n#define Q (__VERSION__ / 100)\n#endif\n#line 40\n---return vec4(P, Q, __LINE__, 0);",
    [1, 3, 42, 0],
  ],
  'continued lines, comments and directives without effect': [
    '#version 300 es\r\n#pragma optimize(on)\n#extension GL_OES_standard_derivatives : enable\nprecision mediump float;\n#define SUM 1. + \\\n 2. // more \\\n comment\n---highp float /* é */ x = SUM; return vec4(x);',
    [3, 3, 3, 3],
  ],
  literals: ['return vec4(0x1F + 010, 1e1 + .5 + 2.f, 3u, float(0xffffffff));', [39, 12.5, 3, -1]],
  swizzles: ['vec4 v = a; v.wx = v.xy; v.gb.y += 10.; return v.stpq;', [2, 2, 13, 1]],
  constructors: ['return vec4(vec2(a), ivec2(-2.7, true)) + vec4(mat2(1.)) * float(bool(a.x));', [2, 2, -2, 2]],
  'matrices that are not square': [
    'mat3x2 m = mat3x2(1, 2, 3, 4, 5, 6); return vec4(m * a.xyz, (a.xy * m).z, (transpose(m) * m)[2][1]);',
    [22, 28, 17, 39],
  ],
  'matrices from others': [
    'mat4 m = mat4(mat2(a)); return m[1] + m[3] + vec4(outerProduct(a.xy, a.xyz)[2], mat2(m)[0]);',
    [6, 10, 1, 3],
  ],
  inverses: [
    'mat4 m = mat4(2,0,0,1, 0,1,3,0, 0,0,4,0, 1,2,0,1) * a.x; mat3 k = mat3(m); return inverse(m) * m * a + vec4(determinant(m), (inverse(k) * k)[2].z, determinant(mat2(a)), (inverse(mat2(a)) * mat2(a))[0].y);',
    [5, 3, 1, 4],
  ],
  'structs and arrays': [
    'struct In { vec2 v[2]; }; struct Out { In one; int k; } global;\nfloat[2] pair() { return float[](7., 8.); }---Out o = Out(In(vec2[](a.xy, a.zw)), 5), p = o; p.one.v[n.y].x++; float[] list = pair(); return vec4(p.one.v[1].x, o == p, list[n.y] + float(list.length()), global.k);',
    [4, 0, 10, 0],
  ],
  'large arrays, indexed as the program runs': [
    'float list[40]; for (int i = 0; i < 40 + n.x; i++) list[i] = float(i * i); float copy[40] = list; list[n.z] = -1.; return vec4(list[2], copy[n.z], list[n.w], list[100 * n.y]);',
    [-1, 4, 0, 1521],
  ],
  overloads: [
    'float g(int x) { return 1.; } float g(float x) { return 2.; } float g(vec2 x);\nfloat g(vec2 v) { return v.y; }---return vec4(g(1), g(1.), g(a.xy), g(n.yz));',
    [1, 2, 2, 2],
  ],
  'in, out and inout': [
    'void g(float p, out float q, inout float r) { p++; r += p + q; q = p; }---g(a.x, a.y, a[n.z]); return a;',
    [1, 2, 5, 4],
  ],
  "a program's own built-in": [
    'float round(float x) { return 9.; } vec2 mix(vec2 v) { return v; }---return vec4(round(a.x), round(vec2(2.5, 3.5)), mix(0., 8., .5));',
    [9, 2, 4, 4],
  ],
  'what desktop drivers allow': [
    'float start = sin(0.) + 2;\n---const float k = a.y; vec2 v = n.yz; return vec4(start * 2, k / 4, max(v, 1.5));',
    [4, 0.5, 1.5, 2],
  ],
  'short circuits': [
    'int calls; bool yes() { calls++; return true; }---bool b = a.x > 2. && yes() || yes() || yes(); return vec4(calls, b, b ^^ b, a.x > 0. ? 1 : calls++);',
    [1, 1, 0, 1],
  ],
  switch: [
    'float s; for (int i = n.x; i < 5; i++) switch (i) { case 0: s += 1.; case 1: s += 10.; break; default: s += 100.; continue; case 4: float t = 1000.; s += t; } return vec4(s);',
    [1221, 1221, 1221, 1221],
  ],
  loops: [
    'int i = 0, j = 0, k = 9; do i++; while (i < n.x); while (bool go = j < 3) j++; for (;;) if (--k < n.z) break; return vec4(i, j, k, (i++, i));',
    [1, 3, 1, 2],
  ],
  'scopes, and names that hide': [
    'float x = 1.;---float y = x; { float x = x + 1.; y += x; } for (int x = 5; x < 6; x++) y += float(x); float length = 2.; return vec4(y, length, x, 0);',
    [8, 2, 1, 0],
  ],
  'what GLSL leaves undefined': [
    'float unset; return vec4(5 / n.x + 5 % n.x, unset, int(a.x / 0.) >> 20, 1 << 33 * n.y);',
    [0, 0, 2047, 2],
  ],
  'negative integers': ['return vec4(n.w / 2, n.w % 4, n.w >> 1, uint(n.w) >> 28);', [-3, -3, -4, 15]],
  'the one NaN': [
    'float nan = (a.x - 1.) / (a.x - 1.); return vec4(floatBitsToUint(-nan) >> 20, isnan(nan), max(0., nan) + clamp(nan, 2., 3.), int(nan));',
    [0x7fc, 1, 2, 0],
  ],
  packing: [
    'return vec4(unpackHalf2x16(packHalf2x16(vec2(-1.5, 1. / 1048576.) * a.x)), packUnorm2x16(vec2(.5 * a.x, 0)), unpackSnorm2x16(packSnorm2x16(-a.xy)).y);',
    [-1.5, 2 ** -20, 32768, -1],
  ],
  'common functions': [
    'float whole; float part = modf(-a.z / 2., whole); return vec4(part, whole, mod(-a.x, 3.), smoothstep(0., 4., a.y) + step(2., a.y) + sign(-a.x));',
    [-0.5, -1, 2, 0.5],
  ],
  'geometric functions': [
    'return vec4(cross(a.xyz, vec3(0, 0, 1)).xy, reflect(a.xy, vec2(0, 1)).y + distance(a.zw, vec2(0)), refract(vec2(1, 0), vec2(0, 1), a.y).x);',
    [2, -1, 3, 0],
  ],
  'vectors of truth': [
    'bvec4 b = greaterThan(a, vec4(2)); return mix(a, -a, not(b)) * float(any(b) && !all(b));',
    [-1, -2, 3, 4],
  ],
};

test.each(Object.entries(CASES))('%s', (_, [text, expected]) => {
  expect(resultOf(text)).toEqual(expected.map((value) => expect.closeTo(value, 9)));
});

test('a loop that never ends is blamed, and not a harmless one inside it or before it', () => {
  const program = check(`vec4 f(vec4 a, ivec4 n) {
    for (int i = 0; i < n.z; i++) a.y++;
    while (a.x > 0.) {
      for (int i = 0; i < 50 * n.z; i++) a.z++;
    }
    return a;
  }`);
  expect(() => compiled(program, INPUT)).toThrow('endless at while (a.x > 0.)');
  expect(asFloats(compiled(program, [[[0], [0, 0, 3]]]))).toEqual([[0, 3, 0, 0]]);
});

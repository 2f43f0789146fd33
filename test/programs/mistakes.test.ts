import { seededRandom } from 'frusta';
import { glsl, ProgramError } from 'frusta/programs';
import { expect, test } from 'vitest';

const picture = (body, before = '') => `${before}\nvoid mainImage(out vec4 c, vec2 p) {\n${body}\n}`;

function errorOf(text) {
  try {
    glsl(text, { name: 'x.glsl' });
  } catch (error) {
    return error;
  }
}

test('a mistake has the file, the line, the column, the cause and the line itself', () => {
  const error = errorOf(picture('\tvec3 v = p;'));
  expect(error).toBeInstanceOf(ProgramError);
  expect(error).toMatchObject({ file: 'x.glsl', line: 3, column: 7 });
  expect(error.message).toBe('x.glsl:3:7: expected a vec3, found a vec2\n   vec3 v = p;\n        ^');
});

test.each([
  ['c = vec4(1)\nc.x = 2.;', '3:12: expected ";", found "c"'],
  ['c = vec4(iTme);', 'iTme is not declared; did you mean "iTime"?'],
  ['c = vec4(smothstep(0., 1., p.x));', 'there is no function smothstep; did you mean "smoothstep"?'],
  ['c = vec4(p);', 'a vec4 needs 4 numbers, and is given 2'],
  ['c = vec4(p, p, p);', 'too many arguments'],
  ['int i = 1.5;', 'expected an int, found a float'],
  ['c.xy = p + c.xyz;', '"+" cannot take a vec2 and a vec3'],
  ['c.x = p.x % 2.;', '"%" cannot take a float and a float'],
  ['c.xy = pow(p, 2.);', 'pow cannot take (vec2, float)'],
  ['c.xx = p;', 'repeats a component'],
  ['c.x = p.z;', 'a vec2 has no member z'],
  ['if (p.x) c.x = 1.;', 'expected a bool, found a float'],
  ['iTime = 1.;', 'iTime cannot be assigned to, since it is built in'],
  ['const int k = 1; k++;', 'since it is const'],
  ['modf(p.x, 1.);', 'only a variable'],
  ['float v[2]; v[2] = 1.;', 'the index 2 lies outside a float[2]'],
  ['float v[iFrame];', "an array's length must be a constant"],
  ['float k; float k;', 'k is declared twice'],
  ['break;', 'break must stand inside a loop'],
  ['return 1.;', 'expected a void'],
  ['switch (1) { case 1: case 1: }', 'this case stands twice'],
  ['c.x = 1.2.3;', '1.2.3 is not a number'],
  ['c.x = 1. @ 2.;', 'found "@"'],
  ['/* never', 'this comment is never closed'],
  ['#if 1', 'this #if has no #endif'],
  ['#define BAD p.w\n\nc.x = BAD;', '5:7: a vec2 has no member w'],
  ['float v[] = { 1., 2. };', 'lists in braces are not supported'],
  ['c = textureCube(iChannel0, p);', 'textureCube is not supported'],
  ['c.x = gl_FragDepth;', 'gl_FragDepth is not supported'],
])('%j is refused', (body, complaint) => {
  expect(errorOf(picture(body)).message).toContain(complaint);
});

test.each([
  ['uniform Block { float k; };', '', 'uniform blocks are not supported'],
  ['uniform samplerCube sky;', '', 'the type samplerCube is not supported'],
  ['layout(triangles) in;', '', 'layout qualifiers are not supported'],
  ['varying vec2 uv;', '', 'varyings are not supported'],
  ['#include "x"', '', '#include is not supported'],
  ['in vec2 uv;', '', '"in" variables are supported only as the columns of a system'],
  ['float g(float x) { return g(x); }', 'c.x = g(1.);', 'recursion is not supported'],
  ['float g();', 'c.x = g();', 'g is declared, but never defined'],
  ['float g(vec2 v) { return 1.; }', 'g(1.);', 'g cannot take (float): it takes (vec2)'],
  ['uniform int iTime;', '', 'iTime is built in, as a float'],
])('%j is refused by name', (before, body, complaint) => {
  expect(errorOf(picture(body, before)).message).toContain(complaint);
});

test.each([
  ['', 'a program must define mainImage'],
  ['void mainImage(vec4 c, vec2 p) {}', '1:6: expected void mainImage(out vec4 color, vec2 pixel)'],
  ['inout int k; void update() {}', 'a column must be a float'],
  ['inout vec2 position; void update() {}', 'the column position is a vec3'],
  ['in float k; void update() { k = 1.; }', 'since it is an "in" column'],
  ['void update() { discard; }', 'there is no pixel to discard here'],
])('%j is no program', (text, complaint) => {
  expect(errorOf(text).message).toContain(complaint);
});

test.each([
  'c.x = float(Word(0u).bits);',
  'c.x = float(argument());',
  'c.x = float(call.left);',
  'c.x = float(iChannel0.levels);',
  'c.x = float(uint(iChannel0));',
  'c = texture(sampler2D(4u), p);',
  'c = texture(iChannel0[9], p);',
  'sampler2D map; c = texture(map, p);',
  'c = texelAt(4u);',
  'c.x = float(bitsOf(p.x));',
])('%j finds no way to memory', (body) => {
  expect(errorOf(picture(body))).toBeInstanceOf(ProgramError);
});

const lines = (count, write) => Array.from({ length: count }, (_, place) => write(place)).join('\n');

test.each([
  ['characters of source', picture(' '.repeat(500_000))],
  [
    'tokens after macros are expanded',
    picture('M40', `#define M0 ;\n${lines(40, (n) => `#define M${n + 1} M${n} M${n}`)}`),
  ],
  [
    'tokens after macros are expanded',
    picture('M40', `#define M0\n${lines(40, (n) => `#define M${n + 1} M${n} M${n}`)}`),
  ],
  [
    'tokens after macros are expanded',
    picture(`${'D('.repeat(40)}x${')'.repeat(40)}`, '#define P(x) x##x\n#define D(x) P(x)'),
  ],
  ['levels of nesting', picture(`c.x = ${'('.repeat(5000)}`)],
  ['levels of nesting', picture('{'.repeat(5000))],
  ['levels of nesting', picture(`c.x = 1.${' + p.x'.repeat(5000)};`)],
  ['levels of nesting', picture(`c.x = ${'- '.repeat(5000)}1.;`)],
  ['levels of nesting', picture('g999();', `void g0() {}\n${lines(999, (n) => `void g${n + 1}() { g${n}(); }`)}`)],
  ['numbers in one variable', picture('mat4 big[1000];')],
  [
    'numbers in one variable',
    picture('', `struct S0 { vec4 a; };\n${lines(30, (n) => `struct S${n + 1} { S${n} a, b; };`)}`),
  ],
  ['numbers in arrays that are indexed', picture('float u[4000], v[4000]; c.x = u[iFrame] + v[iFrame];')],
  [
    'operations after calls are inlined',
    picture(
      'c.x = g60(p.x);',
      `float g0(float x) { return x; }\n${lines(60, (n) => `float g${n + 1}(float x) { return g${n}(g${n}(x)); }`)}`,
    ),
  ],
])('too many %s are refused', (what, text) => {
  expect(errorOf(text).complaint).toMatch(new RegExp(`over the limit of [\\d,]+ ${what}`));
});

const SAMPLE = `#define MIX(a, b) mix(a, b, 0.5)
#if defined(GL_ES) && 2 > 1
struct Hit { float t; ivec2 k[2]; };
#else
#error never
#endif
uniform vec3 tint = vec3(1);
const float STEPS[3] = float[](1., 2., 3.);
float walk(inout Hit hit, const in int n) {
  for (int i = 0; i < n; ++i) { if (hit.t > 2.) break; hit.t += STEPS[i % 3]; }
  switch (n) { case 1: return 0x10; default: do hit.k[n].x <<= 1; while (false); }
  return hit.t < 1e1 ? -hit.t : float(~n);
}
void mainImage(out vec4 c, vec2 p) { Hit hit; c = vec4(MIX(tint, p.xyx) * mat3(2), walk(hit, int(p.x))); /* end */ }`;

test('a text with seeded mutations compiles to valid code, or is refused with its place', () => {
  const random = seededRandom(7);
  const tokens = SAMPLE.match(/\w+|\s+|./g);
  const below = (count) => Math.floor(random() * count);
  const outcomes = { compiled: 0, refused: 0 };
  for (let round = 0; round < 1500; round++) {
    const mutant = [...tokens];
    for (let change = 0; change <= below(3); change++)
      mutant.splice(
        below(mutant.length),
        below(3),
        ...Array.from({ length: below(3) }, () => tokens[below(tokens.length)]),
      );
    const text = mutant.join('');
    const error = errorOf(text);
    outcomes[error ? 'refused' : 'compiled']++;
    if (error) expect(error instanceof ProgramError && error.file, `${error.stack}\n${text}`).toBe('x.glsl');
    else expect(WebAssembly.validate(glsl(text, { name: 'x.glsl' }).build.routines.picture.bytes), text).toBe(true);
  }
  expect(Math.min(outcomes.compiled, outcomes.refused)).toBeGreaterThan(100);
});

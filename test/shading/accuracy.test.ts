// The figures of the manual's table.
import { seededRandom } from 'frusta';
import { expect, test } from 'vitest';
import { asFloats, check, compiled } from './run.ts';

const random = seededRandom(1);
const between = (least, most) => () => Math.fround(random(least, most));
const anySize = () => Math.fround(2 ** random(-100, 100));

function resultsOf(call, x, y = x) {
  const inputs = Array.from({ length: 4000 }, () => [[x(), y()]]);
  const results = asFloats(compiled(check(`vec4 f(vec4 a, ivec4 n) { return vec4(${call}); }`), inputs));
  return inputs.map(([given], place) => [results[place][0], ...given]);
}

/** The error is absolute up to a result of 1, and relative above that. */
test.each([
  ['sin(a.x)', Math.sin, 3e-7, between(-100, 100)],
  ['cos(a.x)', Math.cos, 3e-7, between(-100, 100)],
  ['sin(a.x)', Math.sin, 4e-6, between(-1e5, 1e5)],
  ['cos(a.x)', Math.cos, 4e-6, between(-1e5, 1e5)],
  ['tan(a.x)', Math.tan, 1e-6, between(-1.5, 1.5)],
  ['asin(a.x)', Math.asin, 1e-6, between(-1, 1)],
  ['acos(a.x)', Math.acos, 1e-6, between(-1, 1)],
  ['atan(a.x)', Math.atan, 1e-6, between(-9, 9)],
  ['atan(a.x, a.y)', Math.atan2, 1e-6, between(-9, 9)],
  ['exp2(a.x)', (x) => 2 ** x, 3e-7, between(-10, 120)],
  ['exp(a.x)', Math.exp, 1e-6, between(-10, 10)],
  ['log2(a.x)', Math.log2, 3e-7, anySize],
  ['log(a.x)', Math.log, 3e-7, between(0, 4)],
  ['pow(a.x, a.y)', (x, y) => x ** y, 3e-6, between(0, 6)],
  ['pow(a.x, 7.)', (x) => x ** 7, 3e-6, between(-3, 3)],
  ['sinh(a.x)', Math.sinh, 1e-6, between(-5, 5)],
  ['cosh(a.x)', Math.cosh, 1e-6, between(-5, 5)],
  ['tanh(a.x)', Math.tanh, 1e-6, between(-99, 99)],
  ['asinh(a.x)', Math.asinh, 1e-6, between(-5, 5)],
  ['acosh(a.x)', Math.acosh, 1e-6, between(1.1, 5)],
  ['atanh(a.x)', Math.atanh, 1e-6, between(-0.9, 0.9)],
])('%s is near enough', (call, exact, most, x) => {
  const errors = resultsOf(call, x).map(
    ([result, ...given]) => Math.abs(result - exact(...given)) / Math.max(Math.abs(exact(...given)), 1),
  );
  expect(Math.max(...errors)).toBeLessThan(most);
});

test('the values that people rely on are exact', () => {
  const exactly = (list) =>
    asFloats(compiled(check(`vec4 f(vec4 a, ivec4 n) { return vec4(${list}); }`), [[[0, 1, 8]]]))[0];
  expect(exactly('sin(a.x), cos(a.x), exp2(a.z), log2(a.z)')).toEqual([0, 1, 256, 3]);
  expect(exactly('pow(a.x, .5), pow(a.y, 9.5), pow(a.z, a.x), atan(a.x, a.x)')).toEqual([0, 1, 1, 0]);
});

test('the usual hash looks like noise up to 10⁵', () => {
  let x = 96_000;
  const values = resultsOf(
    'fract(sin(a.x) * 43758.5453)',
    () => x++,
    () => 0,
  ).map(([result]) => result);
  const tenths = Array.from(
    { length: 10 },
    (_, tenth) => values.filter((value) => Math.floor(10 * value) === tenth).length,
  );
  expect(Math.max(...tenths.map((count) => Math.abs(count - 400)))).toBeLessThan(80);
  const together = values.slice(1).reduce((sum, value, place) => sum + (value - 0.5) * (values[place] - 0.5), 0);
  expect(Math.abs((12 * together) / values.length)).toBeLessThan(0.06);
});

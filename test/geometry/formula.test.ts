import fc from 'fast-check';
import { expect, test } from 'vitest';
import { FrustaError } from '../../src/base/error.ts';
import { parseFormula } from '../../src/geometry/index.ts';
import { SEEDED } from './support.ts';

test.each([
  ['sin(x)*cos(y)', Math.sin(3) * Math.cos(2)],
  ['x^2 + y**2', 13],
  ['2*x^2', 18],
  ['-x^2', -9],
  ['(-x)^2', 9],
  ['y^x^y', 512],
  ['y^-1 * 4', 2],
  ['x - y - 1', 0],
  ['exp(-(x^2 + y^2) / 1e1)', Math.exp(-1.3)],
  ['x > y ? pi : e', Math.PI],
  ['clamp(x, 0, 1) + hypot(x, 4) + max(x, y) + tanh(y)', 9 + Math.tanh(2)],
])('%s', (text, expected) => {
  expect(parseFormula(text, ['x', 'y'])(3, 2)).toBeCloseTo(expected, 11);
});

test.each([
  ['z + 1', 'formula "z + 1": unknown name "z"; there are x y pi tau e'],
  ['constructor', 'unknown name "constructor"'],
  ['toString(x)', 'unknown function "toString"'],
  ['Math.sin(x)', 'only a function can be called'],
  ['x.length', 'expected one expression'],
  ['"x"', 'is not a number'],
  ['x | y', 'unknown operator "|"'],
  ['sin(x, y)', 'sin takes 1 argument(s), not 2'],
  ['sin(x', 'Expected ) at character 5'],
  ['x^', 'Expected expression after ^'],
  ['', 'expected one expression'],
  [`${'('.repeat(99)}x${')'.repeat(99)}`, 'more than 64 levels of nesting'],
  [`${'x+'.repeat(5000)}x`, 'longer than 2000 characters'],
])('a bad formula is explained (%#)', (text, message) => {
  expect(() => parseFormula(text, ['x', 'y'])).toThrow(message);
});

test('any text gives a number or a one-line error', () => {
  const token = fc.constantFrom(...'x 2 . ( ) [ ] , ^ - * ? : ! " \n sin this'.split(' '));
  const property = fc.property(fc.array(token), (tokens) => {
    let result: unknown;
    try {
      result = parseFormula(tokens.join(''), ['x'])(1);
    } catch (error) {
      return error instanceof FrustaError && !/\n|Cannot read|not a function/.test(error.message);
    }
    return typeof result === 'number';
  });
  fc.assert(property, { ...SEEDED, numRuns: 3000 });
});

import { expect, test } from 'vitest';
import { randomInputs, randomProgram } from './random-program.ts';
import { check, compiled, interpreted } from './run.ts';

const WAYS = { 'as written': { optimizes: false }, optimised: {}, 'several packets at a time': { squares: true } };

test.each([0, 1, 2])('random programs give the bits that the interpreter does: set %i', (set) => {
  const distinct = new Set();
  for (let seed = 10 * set; seed < 10 * set + 10; seed++) {
    const [program, inputs] = [check(randomProgram(seed)), randomInputs(seed, 16)];
    const results = interpreted(program, inputs);
    for (const result of results) distinct.add(String(result));
    for (const [way, options] of Object.entries(WAYS))
      expect({ seed, way, results: compiled(program, inputs, options) }).toEqual({ seed, way, results });
  }
  expect(distinct.size).toBeGreaterThan(80);
});

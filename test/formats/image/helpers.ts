import fc from 'fast-check';
import { expect } from 'vitest';
import { FrustaError } from '../../../src/base/error.ts';

/** Overwrites a few bytes of `original`, and sometimes cuts it short. */
const mutations = (original) =>
  fc
    .tuple(
      fc.array(fc.tuple(fc.nat(original.length - 1), fc.nat(255)), { minLength: 1, maxLength: 3 }),
      fc.option(fc.nat(original.length), { freq: 2, nil: original.length }),
    )
    .map(([edits, length]) => {
      const bytes = new Uint8Array(original);
      for (const [at, value] of edits) bytes[at] = value;
      return bytes.subarray(0, length);
    });

export function expectOneLineError(error, name) {
  expect(error).toBeInstanceOf(FrustaError);
  expect(error.message).toMatch(new RegExp(`^${name}: .+$`));
}

/** `read` may succeed on a damaged file, or fail with one line that names it. */
export function survivesMutation(name, original, read, numRuns = 300) {
  const property = fc.asyncProperty(mutations(original), async (bytes) => {
    const outcome = await read(bytes).then(
      (check) => check,
      (error) => () => expectOneLineError(error, name),
    );
    outcome();
  });
  return fc.assert(property, { seed: 3, numRuns });
}

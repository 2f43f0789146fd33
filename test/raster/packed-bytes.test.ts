import fc from 'fast-check';
import { expect, test } from 'vitest';
import { packBytes, unpackBytes } from '../../src/raster/packed-bytes.ts';

test('any bytes come back from text that is all printable ASCII', () => {
  const everyValue = Uint8Array.from({ length: 256 }, (_, value) => value);
  const property = fc.property(fc.uint8Array({ maxLength: 600, size: 'max' }), (bytes) => {
    const packed = packBytes(bytes);
    expect(packed.strands.join('')).toMatch(/^[!-~]*$/);
    expect(unpackBytes(packed)).toEqual(bytes);
  });
  fc.assert(property, { seed: 1, examples: [[everyValue]] });
});

import { expect, test } from 'vitest';
import { removeEntry } from '../../src/studio/lab/document/document.ts';

test('a body that is followed by its place still is when an earlier one is discarded', () => {
  const entities = [{}, {}, { follow: { target: 1 } }];
  const without = (place) => removeEntry(place)({ entities }).entities.at(-1).follow;
  expect([without(0), without(1)]).toEqual([{ target: 0 }, undefined]);
});

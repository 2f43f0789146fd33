// The listing that is compared here is held to the build by test/docs/generated.test.ts.
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { narrowings } from './narrowings.ts';
import { stored } from './stored.ts';

const released = String(stored('api.md').bytes);

function changed(from, to) {
  expect(released).toContain(from);
  return released.replace(from, to);
}

test('all that the release listed is still there, and takes all that it took', () => {
  expect(narrowings(released, readFileSync('docs/reference/api.md', 'utf8'))).toEqual([]);
});

test.each([
  ["type Billboard = 'screen' | 'upright';", '', 'Billboard is gone'],
  ["'screen' | 'upright'", "'screen'", 'Billboard has narrowed'],
  ['  fade?: number;\n', '', 'AnimationDescription.fade is gone'],
  ['  fade?: number;', '  fade: number;', 'AnimationDescription.fade has narrowed'],
  ['  fade?: number;', '  readonly fade?: number;', 'AnimationDescription.fade has narrowed'],
  ['  fade?: number;', '  fade?: number;\n  weight: number;', 'AnimationDescription.weight is new and required'],
  ['advance(seconds: number)', 'advance(seconds: number, more: number)', 'Engine.advance needs a new argument'],
  ['spawn(description?:', 'spawn(description:', 'Engine.spawn has narrowed'],
  ['entity(id: number): Entity', 'entity(id: number): Entity | undefined', 'Engine.entity has narrowed'],
  ['  set camera(entity: Entity);\n', '', 'Engine.set camera is gone'],
  ['painter, newell', 'painter', 'view depth newell is gone'],
  ['  --turntable ', '  --spin ', 'frusta render --turntable is gone'],
  ['.obj, .stl, .glb', '.obj, .glb', 'frusta convert --out .stl is gone'],
])('changing %j to %j is noticed', (from, to, fault) => {
  expect(narrowings(released, changed(from, to))).toEqual([fault]);
});

test.each([
  ["'screen' | 'upright'", "'screen' | 'axis' | 'upright'"],
  ['  fade?: number;', '  fade?: number | string;\n  weight?: number;'],
  ['advance(seconds: number): void', 'advance(time?: number, more?: number): number'],
])('changing %j to %j takes nothing away', (from, to) => {
  expect(narrowings(released, changed(from, to))).toEqual([]);
});

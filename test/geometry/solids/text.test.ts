import { Font, Glyph, Path } from 'opentype.js';
import { expect, test } from 'vitest';
import {
  boundsOf,
  extrude,
  extrudeText,
  faceCount,
  isClosed,
  readFont,
  volumeOf,
} from '../../../src/geometry/index.ts';
import { eulerCharacteristic, expectNear, normalAgreement, triangulated } from '../support.ts';

const square = (low, high) => [
  [low, low],
  [high, low],
  [high, high],
  [low, high],
];

function glyph(character, ...contours) {
  const path = new Path();
  for (const [start, ...rest] of contours) {
    path.moveTo(...start);
    for (const step of rest) (step.length === 2 ? path.lineTo : path.quadraticCurveTo).apply(path, step);
    path.close();
  }
  return new Glyph({
    name: `u${character.codePointAt(0)}`,
    unicode: character.codePointAt(0),
    advanceWidth: 1000,
    path,
  });
}

const glyphs = [
  new Glyph({ name: '.notdef', advanceWidth: 1000, path: new Path() }),
  glyph(' '),
  glyph('O', square(0, 800), square(200, 600).reverse()),
  glyph('n', [
    [0, 0],
    [600, 0],
    [300, 900, 0, 0],
  ]),
];
const file = new Font({
  familyName: 'Tiny',
  styleName: 'Plain',
  unitsPerEm: 1000,
  ascender: 800,
  descender: -200,
  glyphs,
});
const font = await readFont({ name: 'test.otf', bytes: new Uint8Array(file.toArrayBuffer()) });

test('a letter with a hole is a closed ring', () => {
  const body = extrudeText('O', font, { size: 10, depth: 2 });
  expect(isClosed(body)).toBe(true);
  expect(eulerCharacteristic(body)).toBe(0);
  expect(volumeOf(body)).toBeCloseTo(2 * (64 - 16), 4);
  expect(normalAgreement(body)).toBeCloseTo(1, 6);
});

test('a parabolic arch fills two thirds of its box', () => {
  expect(volumeOf(extrudeText('n', font, { depth: 1, segments: 64 }))).toBeCloseTo((2 / 3) * 0.6 * 0.45, 3);
});

test('letters advance, and lines stack downward', () => {
  const { min, max } = boundsOf(extrudeText('O O\r\nO', font, { align: 'center' }));
  expectNear([...min, ...max], [-1.5, -1, -0.1, 1.3, 0.8, 0.1]);
  expect(faceCount(extrudeText('', font))).toBe(0);
});

test('holes and islands work in either winding, and with points in line', () => {
  const rings = [
    [[0, 0], [4, 0], ...square(0, 8).slice(1)],
    square(1, 7).reverse(),
    square(2, 6),
    square(3, 5).reverse(),
  ];
  for (const contours of [rings, rings.map((ring) => ring.toReversed())]) {
    const body = triangulated(extrude(contours, 1));
    expect(volumeOf(body)).toBeCloseTo(64 - 36 + 16 - 4, 9);
    expect(isClosed(body)).toBe(true);
  }
});

test('bytes that are no font are refused', async () => {
  await expect(readFont({ name: 'a.ttf', bytes: new Uint8Array(64) })).rejects.toThrow(
    'a.ttf: not a readable TrueType',
  );
});

test('a depth that would turn a body inside out, and an unknown alignment, are refused', () => {
  for (const depth of [-1, 0, Number.NaN]) expect(() => extrude([], depth)).toThrow('extrude: depth must be finite');
  expect(() => extrudeText('O', font, { align: 'centre' })).toThrow('text: align must be left, center or right');
});

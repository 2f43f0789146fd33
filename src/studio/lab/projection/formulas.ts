// The projection matrix in symbols. Each cell is a formula, with at most one fraction.
import type { CameraDescription } from 'frusta';

export type Row = readonly [string, string, string, string];

export interface Formulas {
  /** What the letters stand for, besides n and f. */
  key: string;
  x: Row;
  y: Row;
  /** The engine's, which is reversed. */
  z: Row;
  /** OpenGL's, which runs from −w to w. */
  textbookZ: Row;
  w: Row;
  /** What the rows for x and y do, and the row for w. */
  across: string;
  divisor: string;
}

const PERSPECTIVE = {
  z: ['0', '0', 'n/(f−n)', 'n·f/(f−n)'],
  textbookZ: ['0', '0', '−(f+n)/(f−n)', '−2·f·n/(f−n)'],
  w: ['0', '0', '−1', '0'],
  divisor: 'becomes −z, the distance ahead of the eye. Dividing by it makes far things small.',
} as const;

const PARALLEL = {
  z: ['0', '0', '1/(f−n)', 'f/(f−n)'],
  textbookZ: ['0', '0', '−2/(f−n)', '−(f+n)/(f−n)'],
  w: ['0', '0', '0', '1'],
  divisor: 'stays 1, so dividing by it changes nothing: the projectors are parallel.',
} as const;

const SCALED = 'are scaled so that the edges of the picture fall at −w and w.';
const SHEARED =
  'are sheared along z until the middle projector is the axis, and scaled so that the edges fall at −w and w.';

const GENERAL: Formulas = {
  key: 'The window is W by H, and its middle is (X, Y, Z). The projector through that has the slopes p = dx/dz and q = dy/dz. k is 1 over the distance along z from the window to the centre of projection, and s = 1 + k·(Z + n).',
  x: ['2/W', '0', '−2·p/W', '2·(p·Z−X)/W'],
  y: ['0', '2/H', '−2·q/H', '2·(q·Z−Y)/H'],
  z: ['0', '0', 's/(f−n)', 's·f/(f−n)'],
  textbookZ: ['0', '0', '(k·(n−f)−2·s)/(f−n)', '((1+k·Z)·(f−n)−2·s·f)/(f−n)'],
  w: ['0', '0', '−k', '1+k·Z'],
  across: SHEARED,
  divisor: 'is how many windows wide the volume is at that z. With k = 0 it stays 1, and the projectors are parallel.',
};

export const FORMULAS: Readonly<Record<NonNullable<CameraDescription['projection']>, Formulas>> = {
  perspective: {
    ...PERSPECTIVE,
    key: 'c is the cotangent of half the field of view, and a the picture’s width over its height.',
    x: ['c/a', '0', '0', '0'],
    y: ['0', 'c', '0', '0'],
    across: SCALED,
  },
  frustum: {
    ...PERSPECTIVE,
    key: 'l, r, b and t are the edges of the window on the near plane.',
    x: ['2·n/(r−l)', '0', '(r+l)/(r−l)', '0'],
    y: ['0', '2·n/(t−b)', '(t+b)/(t−b)', '0'],
    across: SHEARED,
  },
  screen: {
    ...PERSPECTIVE,
    key: 'The screen is W by H, at the distance d.',
    x: ['2·d/W', '0', '0', '0'],
    y: ['0', '2·d/H', '0', '0'],
    across: SCALED,
  },
  orthographic: {
    ...PARALLEL,
    key: 'The picture shows W by H of the world.',
    x: ['2/W', '0', '0', '0'],
    y: ['0', '2/H', '0', '0'],
    across: SCALED,
  },
  oblique: {
    ...PARALLEL,
    key: 'The picture shows W by H of the plane at the distance d. (p, q) is the depth scale times the cosine and the sine of the angle.',
    x: ['2/W', '0', '−2·p/W', '−2·p·d/W'],
    y: ['0', '2/H', '−2·q/H', '−2·q·d/H'],
    across: SHEARED,
  },
  general: GENERAL,
  viewPlane: GENERAL,
};

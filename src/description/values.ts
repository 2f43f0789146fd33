// The kinds of value that descriptions have in common.

import * as v from 'valibot';
import { shown } from '../base/shown.ts';
import { MAX_CONTROL_POINTS } from '../geometry/curves/curve.ts';
import { MAX_DEGREE } from '../geometry/curves/spline-basis.ts';
import { MAX_SEGMENTS } from '../geometry/grid.ts';
import { type Color, toRgb } from '../math/color.ts';

export const finite = v.pipe(v.number(), v.finite());
export const pairOf = (item: v.GenericSchema<number>): v.GenericSchema<readonly [number, number]> =>
  v.strictTuple([item, item]);
export const tripleOf = (item: v.GenericSchema<number>): v.GenericSchema<readonly [number, number, number]> =>
  v.strictTuple([item, item, item]);

/**
 * `object` for a list or an object, and `other` for all else; so that an error names the element at fault, and lists
 * the alternatives only where the input is of neither type.
 */
export function objectOr<Value, Other>(
  object: v.GenericSchema<Value>,
  other: v.GenericSchema<Other>,
): v.GenericSchema<Value | Other> {
  const either = v.union([other, object]);
  return v.lazy((input) => (typeof input === 'object' && input !== null ? object : either));
}

/** One item, or a list of them. */
export function oneOr<Item, List>(
  item: v.GenericSchema<Item>,
  listOf: (item: v.GenericSchema<Item>) => v.GenericSchema<List>,
): v.GenericSchema<Item | List> {
  const list = listOf(item);
  return v.lazy((input) => (Array.isArray(input) ? list : item));
}

export const wholeNumber = (least: number, most: number): v.GenericSchema<number> =>
  v.pipe(v.number(), v.integer(), v.minValue(least), v.maxValue(most));

export const segmentCount = (least: number): v.GenericSchema<number> => wholeNumber(least, MAX_SEGMENTS);
export const degree = wholeNumber(1, MAX_DEGREE);
export const point = tripleOf(finite);
export const controlPoints = v.pipe(v.array(point), v.minLength(2), v.maxLength(MAX_CONTROL_POINTS));
export const numbers = v.array(finite);

export const between = (least: number, most: number): v.GenericSchema<number> =>
  v.pipe(v.number(), v.minValue(least), v.maxValue(most));
export const share = between(0, 1);
export const notNegative = v.pipe(finite, v.minValue(0));
export const positive = v.pipe(finite, v.gtValue(0));
export const flag = v.optional(v.boolean());
export const quadOf = (item: v.GenericSchema<number>): v.GenericSchema<readonly [number, number, number, number]> =>
  v.strictTuple([item, item, item, item]);

function isCssColor(text: string): boolean {
  try {
    return toRgb(text).length > 0;
  } catch {
    return false;
  }
}

const notAColor = ({ input }: v.BaseIssue<unknown>): string =>
  `expected a colour such as "tomato", "#ff6347" or [1, 0.4, 0.3], found ${shown(input)}`;

const channels = tripleOf(finite);
/** A grey may pass 1, as a bright light's does. One this large was meant as 0xrrggbb. */
const grey = v.pipe(
  finite,
  v.check(
    (level) => level < 255,
    ({ input }) => `one number is a grey from 0 to 1: write "#${input.toString(16).padStart(6, '0')}" as text`,
  ),
);
const greyOrCss = v.union([v.pipe(v.string(), v.check(isCssColor, notAColor)), grey], notAColor);

export const color: v.GenericSchema<Color> = v.lazy((input) => (Array.isArray(input) ? channels : greyOrCss));

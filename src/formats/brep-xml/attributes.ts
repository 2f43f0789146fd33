import { FrustaError } from '../../base/error.ts';
import { parseCssColor } from '../../math/css-color.ts';
import type { Vec4 } from '../../math/vec3.ts';
import { explainDoubt, isDoubtful, parseNumber } from '../text/parse-number.ts';
import { quote } from '../text/quote.ts';
import type { XmlElement } from './parse-xml.ts';

export const AXES = ['x', 'y', 'z'];

export const errorIn = (element: XmlElement, cause: string): FrustaError =>
  new FrustaError(`${element.place()}: ${cause}`);

export const wordsOf = (text: string): string[] => text.match(/\S+/g) ?? [];

export function required(element: XmlElement, name: string): string {
  const value = element.attributes.get(name);
  if (value === undefined) throw errorIn(element, `<${element.name}> needs the attribute "${name}"`);
  return value.trim();
}

export function numberOf(element: XmlElement, name: string): number {
  const text = required(element, name);
  const value = parseNumber(text);
  if (value === undefined) throw errorIn(element, `"${name}" must be a number, not ${quote(text)}`);
  return value;
}

/** Refuses a coordinate such as 1,234 if another in the file has a decimal point. */
export function checkDecimalMarks(root: XmlElement): void {
  let sawPoint = false;
  let doubt: FrustaError | undefined;
  const visit = (element: XmlElement): void => {
    for (const axis of AXES) {
      const text = element.attributes.get(axis)?.trim() ?? '';
      sawPoint ||= text.includes('.');
      if (isDoubtful(text)) doubt ??= errorIn(element, explainDoubt(text));
    }
    element.children.forEach(visit);
  };
  visit(root);
  if (sawPoint && doubt) throw doubt;
}

/** Three or four numbers in 0..1, or a CSS colour. */
export function colorOf(element: XmlElement): Vec4 | undefined {
  const text = element.attributes.get('color') ?? element.attributes.get('colour');
  if (text === undefined) return undefined;
  const channels = parseCssColor(text.trim()) ?? wordsOf(text).map((word) => parseNumber(word) ?? Number.NaN);
  const [red, green, blue, alpha = 1] = channels;
  if (channels.length <= 4 && [red, green, blue, alpha].every((value) => value >= 0 && value <= 1))
    return [red, green, blue, alpha];
  throw errorIn(element, `"color" must be a CSS colour, or three or four numbers from 0 to 1, not ${quote(text)}`);
}

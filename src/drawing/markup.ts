import { escapeXml } from '../base/escape-xml.ts';
import type { Area } from './project-figure.ts';

type Attributes = Readonly<Record<string, string | number>>;

export const INK = '#16181d';
export const PAPER = '#fff';

/** To a hundredth of a pixel. */
export const rounded = (value: number): number => Math.round(value * 100) / 100;

/** `content` is markup: one piece to go on the same line, or a list of lines. */
export function element(name: string, attributes: Attributes, content?: string | readonly string[]): string {
  const pairs = Object.entries(attributes).map(
    ([key, value]) => ` ${key}="${typeof value === 'number' ? rounded(value) : escapeXml(value)}"`,
  );
  const opening = `<${name}${pairs.join('')}`;
  if (content === undefined) return `${opening}/>`;
  return `${opening}>${typeof content === 'string' ? content : `\n${content.join('\n')}\n`}</${name}>`;
}

export const rectangle = ({ left, top, width, height }: Area, attributes: Attributes = {}): string =>
  element('rect', { x: left, y: top, width, height, ...attributes });

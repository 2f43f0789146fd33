// The uniforms that a text of GLSL declares, as far as a slider needs to know them.
import type { TextChange } from '../editor/editor.ts';
import type { Value } from '../sandbox/protocol.ts';

export interface Declaration {
  type: string;
  isArray: boolean;
  /** From the end of the name to the end of its value, if it has one. */
  from: number;
  to: number;
  /** What a comment such as `// 0..10` on its line gives. */
  range?: [number, number];
}

const COMMENT = /\/\/.*|\/\*[\s\S]*?(?:\*\/|$)/g;
const STATEMENT = /\b(uniform\s+(?:(?:low|medium|high)p\s+)?(\w+)\s*(\[[^\]]*\])?)([^;]*);/g;
const RANGE = /^.*?\/\/.*?(-?\d+(?:\.\d+)?) ?\.\. ?(-?\d+(?:\.\d+)?)/;
const WRITABLE = /^(?:float|u?int|bool|[iub]?vec[234])$/;

/** The offsets between which the parts of a list lie. Commas in brackets part nothing. */
function partsOf(list: string): [number, number][] {
  const parts: [number, number][] = [];
  let [depth, start] = [0, 0];
  for (const { 0: mark, index } of `${list},`.matchAll(/[()[\],]/g)) {
    if (mark !== ',') depth += '(['.includes(mark) ? 1 : -1;
    else if (depth === 0) {
      parts.push([start, index]);
      start = index + 1;
    }
  }
  return parts;
}

export function declarationsIn(source: string): Map<string, Declaration> {
  const code = source.replaceAll(COMMENT, (comment) => ' '.repeat(comment.length));
  const declarations = new Map<string, Declaration>();
  for (const { 1: head, 2: type, 3: size, 4: list, index } of code.matchAll(STATEMENT)) {
    for (const [start, end] of partsOf(list)) {
      const part = list.slice(start, end).trimEnd();
      const [named, name] = /^\s*(\w+)/.exec(part) ?? [];
      if (!named) continue;
      const offset = index + head.length + start;
      const [from, to] = [offset + named.length, offset + part.length];
      const [, low, high] = (RANGE.exec(source.slice(to)) ?? []).map(Number);
      const isArray = size !== undefined || /^\s*\[/.test(part.slice(named.length));
      declarations.set(name, { type, isArray, from, to, range: low < high ? [low, high] : undefined });
    }
  }
  return declarations;
}

export const isWhole = (type: string): boolean => /^(?:u?int|[iu]vec\d)$/.test(type);

function literalOf(type: string, value: Value): string {
  if (Array.isArray(value)) return `${type}(${value.map((part) => literalOf(type, part)).join(', ')})`;
  if (typeof value !== 'number') return String(value === true);
  if (isWhole(type)) return `${value}${type.startsWith('u') ? 'u' : ''}`;
  return /[.e]/.test(String(value)) ? String(value) : `${value}.0`;
}

/** The change that gives a uniform another value. Arrays, matrices and structs are left as their author laid them out. */
export function changeOfValue({ type, isArray, from, to }: Declaration, value: Value): TextChange | undefined {
  return WRITABLE.test(type) && !isArray ? { from, to, insert: ` = ${literalOf(type, value)}` } : undefined;
}

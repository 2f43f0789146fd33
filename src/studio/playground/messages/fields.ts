// Follows the path in one of the engine's messages, such as `entities[3].light.type`, through a text.
import { typescriptLanguage } from '@codemirror/lang-javascript';
import { jsonLanguage } from '@codemirror/lang-json';
import type { SyntaxNode } from '@lezer/common';

type Path = readonly (string | number)[];

const PATH = /^[^\s[:]*(?:\[(?:\d+|"(?:[^"\\]|\\.)*")\][^\s[:]*)*(?=:|$| is left out)/;
const STEP = /\.?([A-Za-z_$][\w$]*)|\[(\d+|"(?:[^"\\]|\\["\\])*")\]/gy;

export const pathAtStartOf = (message: string): Path =>
  Array.from((PATH.exec(message)?.[0] ?? '').matchAll(STEP), ([, name, quoted]) => name ?? JSON.parse(quoted));

/** Without brackets, commas and comments. */
function partsOf(node: SyntaxNode): SyntaxNode[] {
  const parts: SyntaxNode[] = [];
  for (let part = node.firstChild; part; part = part.nextSibling)
    if (/^[A-Z](?!.*Comment)/.test(part.name)) parts.push(part);
  return parts;
}

/** The offset of the last step that a value has. */
function follow(text: string, value: SyntaxNode | null, [step, ...rest]: Path): number | undefined {
  if (!value || step === undefined) return undefined;
  if (typeof step === 'number') {
    const item = value.name.startsWith('Array') ? partsOf(value).at(step) : undefined;
    return item && (follow(text, item, rest) ?? item.from);
  }
  const member = value
    .getChildren('Property')
    .findLast(({ firstChild: key }) => key && text.slice(key.from, key.to).replaceAll(/^["']|["']$/g, '') === step);
  return member && (follow(text, member.lastChild, rest) ?? member.from);
}

export const fieldInJson = (text: string, path: Path): number | undefined =>
  follow(text, jsonLanguage.parser.parse(text).topNode.firstChild, path);

/** In an argument of a call that opens on a line. `configure` calls its own `settings`. */
export function fieldInCall(text: string, line: number, path: Path): number | undefined {
  if (path.length === 0) return undefined;
  const lines = text.split('\n', line);
  const to = lines.join('\n').length;
  const from = to - (lines.at(-1)?.length ?? 0);
  const values: SyntaxNode[] = [];
  typescriptLanguage.parser.parse(text).iterate({
    from,
    to,
    enter: ({ name, node }) => void (name === 'ArgList' && node.from >= from && values.push(...partsOf(node))),
  });
  const steps = path[0] === 'settings' ? path.slice(1) : path;
  return values.map((value) => follow(text, value, steps)).find((offset) => offset !== undefined);
}

// Puts the validator's findings into English.

import * as v from 'valibot';
import { alternatives, shown } from '../base/shown.ts';
import { hint, nearestName } from '../base/suggest.ts';

type Key = string | number;
type Issue = v.BaseIssue<unknown>;

/** The parts by which valibot's schemas hold each other. */
export interface SchemaParts extends v.GenericSchema {
  readonly wrapped?: SchemaParts;
  readonly getter?: (input: unknown) => SchemaParts;
  readonly options?: readonly SchemaParts[];
  readonly key?: unknown;
  readonly entries?: Readonly<Record<string, SchemaParts>>;
  readonly items?: readonly SchemaParts[];
  readonly item?: SchemaParts;
  readonly value?: SchemaParts;
}

const NOUNS: Readonly<Record<string, string | string[]>> = {
  Object: 'an object',
  unknown: 'an object',
  Array: 'a list',
  number: 'a number',
  string: 'text',
  boolean: ['true', 'false'],
  Function: 'a function',
};

export const noSuchField = (name: string, fields: readonly string[]): string =>
  `there is no such field${hint(name, fields)}`;

/** Sees through the schemas that only pass their input on to another. */
function unwrap(schema: SchemaParts | undefined, input: unknown): SchemaParts | undefined {
  const key = String(schema?.key);
  const matches = ({ entries }: SchemaParts): boolean =>
    entries !== undefined && v.is(entries[key], (input as Record<string, unknown> | null)?.[key]);
  const inner =
    schema?.type === 'variant' ? schema.options?.find(matches) : (schema?.wrapped ?? schema?.getter?.(input));
  return inner ? unwrap(inner, input) : schema;
}

/** An issue does not say which schema raised it. This finds the one for the value that some steps lead to. */
function schemaAt(root: SchemaParts, steps: readonly v.IssuePathItem[], value: unknown): SchemaParts | undefined {
  let schema: SchemaParts | undefined = root;
  for (const { input, key } of steps) {
    const holder = unwrap(schema, input);
    schema = holder?.entries?.[key as string] ?? holder?.items?.[key as number] ?? holder?.item ?? holder?.value;
  }
  return unwrap(schema, value);
}

function expectation({ type, expected, requirement }: Issue): string {
  const wanted: Record<string, string> = {
    min_value: `at least ${requirement}`,
    max_value: `at most ${requirement}`,
    gt_value: `more than ${requirement}`,
    min_length: `a length of at least ${requirement}`,
    max_length: `a length of at most ${requirement}`,
    integer: 'a whole number',
    finite: 'a finite number',
  };
  const options = (expected ?? 'something else').replace(/[()]/g, '').split(' | ');
  const words = options.filter((option) => option !== 'undefined').flatMap((option) => NOUNS[option] ?? option);
  return wanted[type] ?? alternatives([...new Set(words)]);
}

/** The field that an issue is about, and what is wrong with it. */
export function explain(schema: v.GenericSchema, issue: Issue): [path: Key[], complaint: string] {
  const steps = issue.path ?? [];
  const path = steps.map(({ key }) => key as Key);
  if (!issue.message.startsWith('Invalid ')) return [path, issue.message];

  const last = steps.at(-1);
  const above = path.slice(0, -1);
  const holder = last && schemaAt(schema, steps.slice(0, -1), last.input);
  if (last && Array.isArray(last.input)) {
    if (holder?.entries || holder?.type === 'variant') return [above, `expected an object, found ${shown(last.input)}`];
    if (holder?.items && holder.items.length !== last.input.length)
      return [above, `expected a list of ${holder.items.length}, found ${shown(last.input)}`];
  }
  if (last?.origin === 'key') {
    const fields = Object.keys(holder?.entries ?? {});
    const strangers = Object.keys(last.input as object).filter((name) => !fields.includes(name));
    // A field that is missing is often there, misspelt.
    const stranger = issue.expected === 'never' ? String(last.key) : nearestName(String(last.key), strangers);
    return stranger === undefined
      ? [path, 'this field is required']
      : [[...above, stranger], noSuchField(stranger, fields)];
  }
  const length = issue.type === 'strict_tuple' && schemaAt(schema, steps, issue.input)?.items?.length;
  return [path, `expected ${length ? `a list of ${length}` : expectation(issue)}, found ${shown(issue.input)}`];
}

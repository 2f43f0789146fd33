// A command's options are one table, which gives their parsing, their types and `--help`.
import { parseArgs } from 'node:util';
import { FrustaError } from '../../base/error.ts';
import { columns, messageOf, print } from '../terminal.ts';

/** Turns an argument into a value, or throws a `FrustaError` that begins "expected". */
export type Parser<Value> = (text: string) => Value;

export interface Option<Value> {
  /** What stands for the argument in `--help`. A flag has none. */
  placeholder?: string;
  help: string;
  /** The value when the option is not given. */
  absent: Value;
  /** The value after one more mention. */
  take(text: string, earlier: Value): Value;
}

type Table = Record<string, Option<unknown>>;

export type ValuesOf<Options extends Table> = { [Name in keyof Options]: Options[Name]['absent'] };

export interface Command<Options extends Table> {
  name: string;
  /** What follows the name in the usage line. */
  usage: string;
  summary: string;
  /** How many files it takes. [one] */
  files?: 'one' | 'many';
  options: Options;
}

export function flag(help: string): Option<boolean> {
  return { help, absent: false, take: () => true };
}

export function option<Value>(placeholder: string, help: string, parse: Parser<Value>): Option<Value | undefined> {
  return { placeholder, help, absent: undefined, take: (text) => parse(text) };
}

export function repeated<Value>(placeholder: string, help: string, parse: Parser<Value>): Option<readonly Value[]> {
  return { placeholder, help, absent: [], take: (text, earlier) => [...earlier, parse(text)] };
}

function helpOf({ name, usage, summary, options }: Command<Table>): string[] {
  const rows = Object.entries(options).map(([key, { placeholder = '', help }]): [string, string] => [
    `--${key} ${placeholder}`,
    help,
  ]);
  return [`Usage: frusta ${name} ${usage}`, '', summary, '', ...columns([...rows, ['--help', 'Show this']])];
}

/** The files and the options in `args`; or nothing, once it has answered `--help`. */
export function parseCommand<Options extends Table>(
  command: Command<Options>,
  args: string[],
): { files: string[]; options: ValuesOf<Options> } | undefined {
  const entries = Object.entries(command.options);
  const types = entries.map(([name, { placeholder }]) => [name, { type: placeholder ? 'string' : 'boolean' }] as const);
  // Strict parsing would refuse `--up -z`, and words its errors in several lines.
  const { tokens, positionals } = parseArgs({ args, options: Object.fromEntries(types), strict: false, tokens: true });
  const given = tokens.filter((token) => token.kind === 'option');
  if (given.some(({ name }) => name === 'help' || name === 'h')) {
    print(helpOf(command));
    return undefined;
  }

  const misuse = (cause: string): FrustaError => new FrustaError(`${cause}: see "frusta ${command.name} --help"`);
  const values = Object.fromEntries(entries.map(([name, { absent }]) => [name, absent]));
  for (const { name, rawName, value, inlineValue } of given) {
    if (!Object.hasOwn(command.options, name)) throw misuse(`there is no option ${rawName}`);
    const { placeholder, take } = command.options[name];
    if (!placeholder && value !== undefined) throw misuse(`${rawName} takes no value`);
    if (placeholder && (!value || (!inlineValue && value.startsWith('--')))) {
      throw misuse(`${rawName} needs a value, ${placeholder}`);
    }
    try {
      values[name] = take(value ?? '', values[name]);
    } catch (error) {
      throw new FrustaError(`${rawName}: ${messageOf(error)}, found "${value}"`, { cause: error });
    }
  }

  const { files = 'one' } = command;
  if (positionals.length === 0) throw misuse('expected a file');
  if (files === 'one' && positionals.length > 1) throw misuse(`expected one file, found ${positionals.length}`);
  return { files: positionals, options: values as ValuesOf<Options> };
}

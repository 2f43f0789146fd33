// All that the command line says goes through here, because names and messages quote what files hold.
import { FrustaError } from '../base/error.ts';

/** Control characters drive a terminal, and the marks of direction reorder what it shows. */
const UNPRINTABLE = /[\p{Cc}\p{Bidi_Control}\p{Zl}\p{Zp}]/gu;
const CLEAR_LINE = '\r\x1b[K';
const BAR_WIDTH = 24;

const warnings: string[] = [];
let barIsShown = false;

const printable = (text: string): string => text.replace(UNPRINTABLE, '?');

/** A reader that has seen enough, as `head` does, is no fault. */
function onOutputError(error: NodeJS.ErrnoException): void {
  if (error.code !== 'EPIPE') reportError(error);
}

/** Lines for standard output. Node takes a while to open that, so nothing touches it sooner. */
export function print(lines: readonly string[]): void {
  clearProgress();
  if (!process.stdout.listeners('error').includes(onOutputError)) process.stdout.on('error', onOutputError);
  process.stdout.write(`${lines.map(printable).join('\n')}\n`);
}

/** JSON for standard output, on one line if `indent` is 0. What is not printable is escaped, so nothing is lost. */
export function printJson(value: unknown, indent = 2): void {
  const toEscape = (character: string): string => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
  const lines = JSON.stringify(value, null, indent).split('\n');
  print(lines.map((line) => line.replace(UNPRINTABLE, toEscape)));
}

/** Pairs as indented lines, with their second parts aligned. */
export function columns(rows: readonly (readonly [string, string])[]): string[] {
  const width = Math.max(...rows.map(([label]) => label.length));
  return rows.map(([label, text]) => `  ${label.padEnd(width)}  ${text}`);
}

function complain(kind: string, message: string): void {
  clearProgress();
  process.stderr.write(`${kind}: ${printable(message.replace(/\s*\n\s*/g, ' '))}\n`);
}

export function warn(message: string): void {
  warnings.push(message);
  complain('warning', message);
}

/** The warnings since the last call. */
export const takeWarnings = (): string[] => warnings.splice(0);

/** The error as one that names `file`, if it does not yet. */
export function blame(file: string, error: unknown): FrustaError {
  const message = messageOf(error);
  return new FrustaError(message.startsWith(`${file}:`) ? message : `${file}: ${message}`, { cause: error });
}

export const messageOf = (error: unknown): string => (error instanceof Error ? error.message : String(error));

/** Says it in one line, and makes the process end with a failing status. */
export function reportError(error: unknown): void {
  complain('error', messageOf(error));
  process.exitCode = 1;
}

/** Draws a bar on standard error, if that is a terminal. `share` runs from 0 to 1. */
export function showProgress(share: number, label: string): void {
  if (!process.stderr.isTTY) return;
  const bar = '█'.repeat(Math.round(share * BAR_WIDTH)).padEnd(BAR_WIDTH, '░');
  const line = `${bar} ${String(Math.floor(100 * share)).padStart(3)}%  ${printable(label)}`;
  process.stderr.write(CLEAR_LINE + line.slice(0, (process.stderr.columns || 80) - 1));
  barIsShown = true;
}

export function clearProgress(): void {
  if (barIsShown) process.stderr.write(CLEAR_LINE);
  barIsShown = false;
}

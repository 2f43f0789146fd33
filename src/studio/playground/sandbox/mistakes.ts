// From what was thrown to the line of the user's that it came from.
import { SystemError } from 'frusta';
import { ProgramError } from 'frusta/programs';
import type { Linker } from './linker.ts';
import type { Mistake, Place } from './protocol.ts';
import { seen } from './watched/seen.ts';

/** The innermost comes first. */
function causesOf(thrown: unknown): Error[] {
  const causes: Error[] = [];
  for (let error = thrown; error instanceof Error && !causes.includes(error); error = error.cause)
    causes.unshift(error);
  return causes;
}

function placeOf(error: Error, linker: Linker): Place | undefined {
  if ('place' in error) return error.place as Place;
  for (const [, address, line] of (error.stack ?? '').matchAll(/(blob:[\w/-]+):(\d+)/g)) {
    const file = linker.fileAt(address);
    if (file) return { file, line: Number(line) };
  }
  return undefined;
}

/** Several texts may have one name, so the line that the message quotes tells them apart. */
function inShader({ file, line, column, message }: ProgramError): Mistake['inShader'] {
  const named = [...seen.texts].filter(([, name]) => name === file).map(([source]) => source);
  const quoted = message.split('\n')[1]?.trim();
  const source = named.findLast((text) => text.split('\n')[line - 1]?.includes(quoted)) ?? named.at(-1);
  return source === undefined ? undefined : { file, line, column, source };
}

/** The event is all that knows the place of a syntax error, or of something thrown that is no `Error`. */
export function mistakeOf({ error, message, filename, lineno }: ErrorEvent, linker: Linker): Mistake {
  const causes = causesOf(error);
  const file = linker.fileAt(filename);
  const place =
    causes.map((cause) => placeOf(cause, linker)).find(Boolean) ?? (file ? { file, line: lineno } : undefined);
  const inGlsl = causes.find((cause) => cause instanceof ProgramError);
  if (inGlsl) return { message: inGlsl.complaint, place, inShader: inShader(inGlsl) };
  // The stage adds how it would go on, which here it does not.
  const told = causes.find((cause) => cause instanceof SystemError) ?? causes.at(-1);
  return { message: linker.explain(told?.message ?? message), place };
}

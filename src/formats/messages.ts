import { FrustaError } from '../base/error.ts';

/** Makes text from a file or a library fit to stand in a message. */
export const oneLine = (text: string): string => text.slice(0, 200).replaceAll(/[\s\p{Cc}]+/gu, ' ');

/** Passes a `FrustaError` on, and makes one of anything else that a library threw. */
export function asFrustaError(error: unknown, context: string): FrustaError {
  if (error instanceof FrustaError) return error;
  const cause = oneLine(error instanceof Error ? error.message : String(error));
  return new FrustaError(`${context} (${cause})`, { cause: error });
}

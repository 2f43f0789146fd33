import { FrustaError } from './error.ts';
import { shown } from './shown.ts';
import { hint } from './suggest.ts';

/** Does not compile if the list leaves one of the type's options out. */
type Complete<Options, Name> = [keyof Options] extends [Name] ? unknown : never;

/** Returns the options, unless one is unknown: a misspelt one would otherwise do nothing, without a word. */
export function checkOptions<Options extends object, const Name extends keyof Options & string>(
  owner: string,
  options: Options,
  names: readonly Name[] & Complete<Options, Name>,
): Options {
  if (typeof options !== 'object' || options === null || Array.isArray(options))
    throw new FrustaError(`${owner}: expected an object of options, found ${shown(options)}`);
  const stranger = Object.keys(options).find((name) => !names.includes(name as Name));
  if (stranger === undefined) return options;
  throw new FrustaError(`${owner}: there is no option ${shown(stranger)}${hint(stranger, names)}`);
}

import { FrustaError } from '../../base/error.ts';
import { alternatives } from '../../base/shown.ts';
import type { Parser } from './parse-command.ts';

export const text: Parser<string> = (argument) => argument;

/** NaN for all that `Number` would take too kindly: blanks, hexadecimal and `Infinity`. */
export const toNumber = (argument: string): number =>
  /^[-+]?(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?$/i.test(argument) ? Number(argument) : Number.NaN;

export function numberFrom(least: number, most: number): Parser<number> {
  return (argument) => {
    const value = toNumber(argument);
    if (value >= least && value <= most) return value;
    throw new FrustaError(`expected a number from ${least} to ${most}`);
  };
}

export function wholeNumberFrom(least: number, most: number): Parser<number> {
  return (argument) => {
    const value = toNumber(argument);
    if (Number.isInteger(value) && value >= least && value <= most) return value;
    throw new FrustaError(`expected a whole number from ${least} to ${most}`);
  };
}

export function oneOf<const Choice extends string>(choices: readonly Choice[]): Parser<Choice> {
  return (argument) => {
    const choice = choices.find((candidate) => candidate === argument.toLowerCase());
    if (choice) return choice;
    throw new FrustaError(`expected one of ${choices.join(', ')}`);
  };
}

export const onOrOff: Parser<boolean> = (argument) => oneOf(['on', 'off'])(argument) === 'on';

/** Digits are a place in a list, and all else is a name. */
export const nameOrIndex: Parser<string | number> = (argument) =>
  /^\d+$/.test(argument) ? Number(argument) : argument;

export function pathEndingIn(endings: readonly string[]): Parser<string> {
  return (argument) => {
    if (endings.some((ending) => argument.toLowerCase().endsWith(ending))) return argument;
    throw new FrustaError(`expected a path that ends in ${alternatives(endings)}`);
  };
}

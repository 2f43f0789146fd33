import * as v from 'valibot';
import { FrustaError } from '../base/error.ts';
import { explain } from './explain.ts';

export type Path = readonly (string | number)[];

/** `entities[3].light.type` */
export function formatPath(path: Path): string {
  const step = (key: string | number, index: number): string => {
    if (typeof key === 'number' || !/^[A-Za-z_$][\w$]*$/.test(key)) return `[${JSON.stringify(key)}]`;
    return index === 0 ? key : `.${key}`;
  };
  return path.map(step).join('');
}

/** An error about one field. Those who know what holds the field put their own part of the path in front. */
export class FieldError extends FrustaError {
  readonly path: Path;
  readonly complaint: string;

  constructor(path: Path, complaint: string) {
    super(path.length > 0 ? `${formatPath(path)}: ${complaint}` : complaint);
    this.path = path;
    this.complaint = complaint;
  }
}

/** The error as one about a field under `path`. Any error that is not the user's mistake stays as it is. */
export function under(path: Path, error: unknown): unknown {
  if (error instanceof FieldError) return new FieldError([...path, ...error.path], error.complaint);
  if (!(error instanceof FrustaError)) return error;
  // A message that begins with the field's name need not say it twice.
  const named = `${path.at(-1)}: `;
  return new FieldError(path, error.message.startsWith(named) ? error.message.slice(named.length) : error.message);
}

export function within<Result>(path: Path, action: () => Result): Result {
  try {
    return action();
  } catch (error) {
    throw under(path, error);
  }
}

/** The error with the name of the file in front. */
export function inFile(name: string, error: unknown): unknown {
  return error instanceof FrustaError ? new FrustaError(`${name}: ${error.message}`, { cause: error }) : error;
}

/** Returns the value if the schema accepts it; else throws a FieldError that says where and what was expected. */
export function check<Value>(schema: v.GenericSchema<Value>, value: unknown): Value {
  const { issues } = v.safeParse(schema, value, { abortEarly: true });
  if (!issues) return value as Value;
  throw new FieldError(...explain(schema, issues[0]));
}

/** As `check`, for a value that messages call `name`. */
export const checkField = <Value>(name: string, schema: v.GenericSchema<Value>, value: unknown): Value =>
  within([name], () => check(schema, value));

/** The fields that are not `undefined`, over their defaults. */
export function withDefaults<Defaults extends object, Given extends object>(
  defaults: Defaults,
  given: Given,
): Defaults & Omit<Given, keyof Defaults> {
  const merged: Record<string, unknown> = { ...(defaults as object) };
  for (const [key, value] of Object.entries(given)) if (value !== undefined) merged[key] = value;
  return merged as Defaults & Omit<Given, keyof Defaults>;
}

// Users' fields may come with a schema of any library that follows https://standardschema.dev.
import type * as v from 'valibot';
import { FrustaError } from '../base/error.ts';
import { check, FieldError } from './check.ts';

/** A schema of valibot, zod, ArkType or any other Standard Schema library. It only checks: its output is not used. */
export interface Schema<Value> {
  readonly '~standard': {
    readonly validate: (value: unknown) => unknown;
    readonly types?: { readonly input: Value };
  };
}

interface Issue {
  message: string;
  path?: readonly (string | number | { key: string | number })[];
}

/** As `check`, which words the errors where the schema is valibot's. */
export function checkAny(schema: Schema<unknown>, value: unknown): void {
  if ('~run' in schema) return void check(schema as v.GenericSchema, value);
  const result = schema['~standard'].validate(value) as { issues?: readonly Issue[] };
  if (result instanceof Promise) throw new FrustaError('its schema must answer at once, and not with a promise');
  if (!result.issues) return;
  const [{ path = [], message }] = result.issues;
  throw new FieldError(
    path.map((step) => (typeof step === 'object' ? step.key : step)),
    message,
  );
}

export function accepts(schema: Schema<unknown>, value: unknown): boolean {
  try {
    checkAny(schema, value);
    return true;
  } catch {
    return false;
  }
}

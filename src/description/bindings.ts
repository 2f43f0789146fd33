import * as v from 'valibot';

/**
 * The controls that set off each action. A control is a `KeyboardEvent.code`, or one of those named in docs/guides/input.md.
 * With `-` in front it counts against the action, which makes the action an axis.
 */
export type Bindings = Readonly<Record<string, readonly string[]>>;

export const bindingsSchema: v.GenericSchema<Bindings> = v.record(v.string(), v.array(v.string()));

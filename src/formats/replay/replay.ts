import * as v from 'valibot';
import { FrustaError } from '../../base/error.ts';
import { type Bindings, bindingsSchema } from '../../description/bindings.ts';
import { check, inFile } from '../../description/check.ts';
import { finite, wholeNumber } from '../../description/values.ts';
import { parseJson } from '../scene/parse-json.ts';
import type { Source } from '../source.ts';
import { decodeText } from '../text/decode-text.ts';

export const REPLAY_VERSION = 1;

/** Ticks in a row whose input is the same. */
export interface ReplaySpan {
  ticks: number;
  /** The controls that are not at rest. */
  controls: Readonly<Record<string, number>>;
  /** The actions and controls that were let go and pressed anew just before each of these ticks. */
  again?: readonly string[];
  /** All bindings from here on, if they have changed. */
  bindings?: Bindings;
}

/** The input of a run. It is plain data: `JSON.stringify` makes the file. */
export interface Replay<Data = unknown> {
  version: 1;
  /** The game's own, such as a seed. */
  data?: Data;
  bindings: Bindings;
  /** The controls of the tick before the first: what was held then is not newly pressed. */
  before?: Readonly<Record<string, number>>;
  spans: ReplaySpan[];
}

const controls = v.record(v.string(), finite);

const replaySchema: v.GenericSchema<Replay> = v.strictObject({
  version: v.literal(REPLAY_VERSION),
  data: v.optional(v.unknown()),
  bindings: bindingsSchema,
  before: v.optional(controls),
  spans: v.array(
    v.strictObject({
      ticks: wholeNumber(1, 2 ** 31),
      controls,
      again: v.optional(v.array(v.string())),
      bindings: v.optional(bindingsSchema),
    }),
  ),
});

export function checkReplay(value: unknown): Replay {
  const version = (value as { version?: unknown } | null)?.version;
  if (typeof version === 'number' && version > REPLAY_VERSION)
    throw new FrustaError(`this replay is version ${version}, and this Frusta reads up to version ${REPLAY_VERSION}`);
  return check(replaySchema, value);
}

/** Reads a replay file. Its `data` is the game's to check. */
export function readReplay<Data = unknown>({ name, bytes }: Source): Replay<Data> {
  try {
    return checkReplay(parseJson(decodeText(bytes))) as Replay<Data>;
  } catch (error) {
    throw inFile(name, error);
  }
}

/** How many ticks a replay lasts. */
export const replayTicks = ({ spans }: Replay): number => spans.reduce((sum, { ticks }) => sum + ticks, 0);

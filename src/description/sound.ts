import * as v from 'valibot';
import { shown } from '../base/shown.ts';
import { pow } from '../math/elementary.ts';
import { between, flag, objectOr, positive, share } from './values.ts';

/** The shape of a voice's vibration. */
export type Wave = 'sine' | 'triangle' | 'square' | 'saw' | 'bell' | 'noise';

const WAVES: readonly Wave[] = ['sine', 'triangle', 'square', 'saw', 'bell', 'noise'];

/** Hertz, or a note such as `'A4'`, `'F#5'` or `'Bb2'`. */
export type Pitch = number | string;

/** One tone, or a tune if it has `notes`. */
export interface Voice {
  /** [triangle] */
  wave?: Wave;
  /** Two make a slide. For `noise` it says how bright it is: 100 rumbles, and 6000 hisses. [A4] */
  pitch?: Pitch | readonly [from: Pitch, to: Pitch];
  /** Steps with spaces between: a note, a chord as `C4+E4+G4`, `-` to hold the last, `.` to rest. `|` is ignored. */
  notes?: string;
  /** The length of the tone, or of each step. [0.2] */
  seconds?: number;
  /** Seconds to swell. [0.005] */
  attack?: number;
  /** The level that it has faded to by its end: 0 is plucked, and 1 is steady, as a hum that loops must be. [0] */
  sustain?: number;
  /** Seconds to die away after its end. [0.03] */
  release?: number;
  /** Semitones of wobble, six times a second. [0] */
  vibrato?: number;
  /** Seconds of silence before it. [0] */
  delay?: number;
  /** [0.5] */
  volume?: number;
}

/** Voices that sound together. It is as long as the longest. */
export interface Mix {
  mix: readonly Voice[];
  /** Seconds between faint repeats. [0: none] */
  echo?: number;
}

/** A sound that is made from numbers. */
export type Synth = Voice | Mix;

/** What to synthesise, or the address or the bytes of a file that browsers can play. */
export type Sound = Synth | string | Uint8Array;

/** A sound that comes from an entity. */
export interface SoundSource {
  clip: Sound;
  /** [false] */
  loop?: boolean;
  /** From 0 to 1. [1] */
  volume?: number;
  /** Speed and pitch: 2 is an octave up. From 0.1 to 8. [1] */
  rate?: number;
  /** It has its full volume within this distance of the camera, and half of it at twice that. [10] */
  range?: number;
}

export const SOURCE_DEFAULTS = { loop: false, volume: 1, rate: 1, range: 10 };
export const LONGEST_SOUND_SECONDS = 120;

const NOTE = /^([A-G])([#b]?)(\d)$/;
/** Each letter at its number of semitones above C. */
const SCALE = 'C D EF G A B';

export function hertzOf(pitch: Pitch): number {
  if (typeof pitch === 'number') return pitch;
  const [, letter, accidental, octave] = NOTE.exec(pitch) ?? [];
  const semitone = SCALE.indexOf(letter) + Number(accidental === '#') - Number(accidental === 'b');
  return 440 * pow(2, Number(octave) - 4 + (semitone - SCALE.indexOf('A')) / 12);
}

export const stepsOf = (notes: string): string[] => notes.match(/[^\s|]+/g) ?? [];

const isBadStep = (step: string): boolean => !/^[-.]$/.test(step) && !step.split('+').every((one) => NOTE.test(one));
const notANote = (found: unknown): string => `expected a note such as "A4" or "F#5", found ${shown(found)}`;

const note = v.pipe(
  v.string(),
  v.check(
    (text) => NOTE.test(text),
    ({ input }) => notANote(input),
  ),
);
const hertz = between(1, 20_000);
const pitch: v.GenericSchema<Pitch> = v.lazy((input) => (typeof input === 'string' ? note : hertz));
const duration = between(0, LONGEST_SOUND_SECONDS);

const voice: v.GenericSchema<Voice> = v.partial(
  v.strictObject({
    wave: v.picklist(WAVES),
    pitch: objectOr(v.strictTuple([pitch, pitch]), pitch),
    notes: v.pipe(
      v.string(),
      v.check(
        (notes) => !stepsOf(notes).some(isBadStep),
        ({ input }) => notANote(stepsOf(input).find(isBadStep)),
      ),
    ),
    seconds: between(0.001, LONGEST_SOUND_SECONDS),
    attack: duration,
    sustain: share,
    release: duration,
    vibrato: between(0, 24),
    delay: duration,
    volume: share,
  }),
);
const mix = v.strictObject({ mix: v.array(voice), echo: v.optional(between(0, 2)) });

export const synthSchema: v.GenericSchema<Synth> = v.lazy((input) => ('mix' in Object(input) ? mix : voice));

export const soundSchema: v.GenericSchema<Sound> = v.lazy((input) => {
  if (typeof input === 'string') return v.string();
  return input instanceof Uint8Array ? v.instance(Uint8Array) : synthSchema;
});

export const TUNING = { volume: v.optional(share), rate: v.optional(between(0.1, 8)), range: v.optional(positive) };

export const sourceSchema: v.GenericSchema<SoundSource> = v.strictObject({ clip: soundSchema, loop: flag, ...TUNING });

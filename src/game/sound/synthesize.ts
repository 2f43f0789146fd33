import { FrustaError } from '../../base/error.ts';
import { checkField, withDefaults } from '../../description/check.ts';
import {
  hertzOf,
  LONGEST_SOUND_SECONDS,
  type Pitch,
  type Synth,
  stepsOf,
  synthSchema,
  type Voice,
} from '../../description/sound.ts';
import { lerp, pow } from '../../math/elementary.ts';
import { type Random, seededRandom } from '../../math/random.ts';
import { noise, periodic, SAMPLE_RATE } from './oscillator.ts';

export { SAMPLE_RATE };

type Tone = Required<Omit<Voice, 'notes'>>;

const TONE_DEFAULTS: Tone = {
  wave: 'triangle',
  pitch: 'A4',
  seconds: 0.2,
  attack: 0.005,
  sustain: 0,
  release: 0.03,
  vibrato: 0,
  delay: 0,
  volume: 0.5,
};

const VIBRATO_HERTZ = 6;
const SEMITONE = 0.0595;
const ECHO_GAINS = [0.3, 0.1, 0.03];
/** Above this level, peaks are rounded off where they would clip. */
const KNEE = 0.7;

const toSamples = (seconds: number): number => Math.round(seconds * SAMPLE_RATE);

function lengthOf({ delay = 0, notes, seconds = TONE_DEFAULTS.seconds }: Voice): number {
  return delay + seconds * (notes === undefined ? 1 : stepsOf(notes).length);
}

function tonesOf({ notes, ...voice }: Voice): Tone[] {
  const tone = withDefaults(TONE_DEFAULTS, voice);
  if (notes === undefined) return [tone];
  return stepsOf(notes).flatMap((step, index, steps) => {
    if (step === '-' || step === '.') return [];
    let held = 1;
    while (steps[index + held] === '-') held++;
    const chord = step.split('+');
    const timing = { delay: tone.delay + index * tone.seconds, seconds: held * tone.seconds };
    return chord.map((pitch) => ({ ...tone, ...timing, pitch, volume: tone.volume / Math.sqrt(chord.length) }));
  });
}

/** What passes the end comes round to the start, so that a loop has no seam. */
function addTone(samples: Float32Array, tone: Tone, random: Random): void {
  const { wave, sustain, vibrato, volume } = tone;
  const [start, attack, held, release] = [tone.delay, tone.attack, tone.seconds, tone.release].map(toSamples);
  const [from, to = from] = [tone.pitch].flat().map((pitch: Pitch) => hertzOf(pitch));
  const oscillator = wave === 'noise' ? noise(random) : periodic(wave, Math.max(from, to));
  const wobble = periodic('sine', VIBRATO_HERTZ);
  const slide = pow(to / from, 1 / held);
  let hertz = from;
  for (let i = 0; i < held + release; i++) {
    const left = Math.max(1 - i / held, 0);
    const edges = (i < attack ? i / attack : 1) * (i < held ? 1 : 1 - (i - held) / release);
    const bend = vibrato > 0 ? 1 + SEMITONE * vibrato * wobble(VIBRATO_HERTZ) : 1;
    samples[(start + i) % samples.length] +=
      volume * edges * lerp(sustain, 1, left * left) * oscillator(Math.abs(hertz * bend));
    if (i < held) hertz *= slide;
  }
}

/** A hum fades in under its own tail and has whole periods, or it would click or throb each time round. */
function asHum(tone: Tone): Tone {
  if (typeof tone.pitch === 'object') return tone;
  const periods = Math.max(Math.round(hertzOf(tone.pitch) * tone.seconds), 1);
  const fade = Math.min(tone.release, tone.seconds);
  return { ...tone, pitch: periods / tone.seconds, attack: fade, release: fade };
}

function addEcho(samples: Float32Array, gap: number): void {
  const dry = samples.slice();
  for (const [repeat, gain] of ECHO_GAINS.entries()) {
    for (let i = 0; i < dry.length; i++) samples[(i + (repeat + 1) * gap) % dry.length] += gain * dry[i];
  }
}

function limit(sample: number): number {
  const over = (Math.abs(sample) - KNEE) / (1 - KNEE);
  return over > 0 ? Math.sign(sample) * (KNEE + ((1 - KNEE) * over) / (1 + over)) : sample;
}

/** One channel at `SAMPLE_RATE`, the same on every machine. For a `loop`, tails and echoes wrap round to the start. */
export function synthesize(synth: Synth, loop = false): Float32Array {
  checkField('sound', synthSchema, synth);
  const { mix, echo = 0 } = 'mix' in synth ? synth : { mix: [synth] };
  const tones = mix.flatMap(tonesOf);
  const period = Math.max(0, ...mix.map(lengthOf));
  const lastEnd = tones.reduce((end, { delay, seconds, release }) => Math.max(end, delay + seconds + release), period);
  const seconds = loop ? period : lastEnd + echo * ECHO_GAINS.length;
  if (seconds > LONGEST_SOUND_SECONDS)
    throw new FrustaError(`sound: it is ${Math.ceil(seconds)} seconds long, and the most is ${LONGEST_SOUND_SECONDS}`);

  const samples = new Float32Array(Math.max(toSamples(seconds), 1));
  const random = seededRandom(1);
  const isHum = (tone: Tone): boolean => loop && tone.sustain === 1 && tone.seconds === period;
  for (const tone of tones) addTone(samples, isHum(tone) ? asHum(tone) : tone, random);
  if (echo > 0) addEcho(samples, toSamples(echo));
  return samples.map(limit);
}

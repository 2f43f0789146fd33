import { FrustaError } from '../../base/error.ts';
import { type Load, MOST_LOAD } from '../../experiments/load.ts';
import { EXPERIMENT_DEFAULTS } from '../../experiments/rig.ts';
import { STRESS_NAMES, STRESS_SCALES } from '../../experiments/stress/index.ts';
import { ENGINE_OPTIONS, parseSize, parseThreads, parseUse } from '../options/engine-options.ts';
import { flag, option, repeated, type ValuesOf } from '../options/parse-command.ts';
import { numberFrom, text, wholeNumberFrom } from '../options/parsers.ts';
import { ROOT_OPTION } from '../options/root-option.ts';

export const STRESS_PREFIX = 'stress:';

const parseScale = numberFrom(STRESS_SCALES.least, STRESS_SCALES.most);

/** The options and the added work that can be swept, and how each reads one of its values. */
export const SWEPT = {
  threads: parseThreads,
  size: parseSize,
  scale: parseScale,
  entities: wholeNumberFrom(0, MOST_LOAD.entities),
  triangles: wholeNumberFrom(0, MOST_LOAD.triangles),
  lights: wholeNumberFrom(0, MOST_LOAD.lights),
};

function parseSweep(argument: string): { parameter: keyof typeof SWEPT; values: string[] } {
  const [, name, list] = /^(\w+)=(.+)$/.exec(argument) ?? [];
  if (!Object.hasOwn(SWEPT, name))
    throw new FrustaError('expected threads=N,N or size=WxH,WxH, or a list of scale, entities, triangles or lights');
  const parameter = name as keyof typeof SWEPT;
  const values = list.split(',').map((value) => value.trim());
  // A mistake is better found now than after minutes of timing.
  for (const value of values) SWEPT[parameter](value);
  return { parameter, values };
}

export const BENCH = {
  name: 'bench',
  usage: 'FILE [options]',
  summary: `Times the frame and each of its systems. FILE may be ${STRESS_PREFIX}NAME: ${STRESS_NAMES.join(', ')}.`,
  options: {
    ...ENGINE_OPTIONS,
    vs: repeated('SLOT=VARIANT', 'Compare with a second set-up, which has this as well; repeatable', parseUse),
    frames: option('N', `Frames to time, 20 ms apart [${EXPERIMENT_DEFAULTS.frames}]`, wholeNumberFrom(1, 100_000)),
    'warm-up': option('SECONDS', `Untimed drawing for each set-up [${EXPERIMENT_DEFAULTS.warmUp}]`, numberFrom(0, 600)),
    scale: option('X', 'How much a stress scene holds [1]', parseScale),
    sweep: repeated(
      'NAME=A,B',
      'Run again for each threads, size, scale, or added entities, triangles or lights; repeatable',
      parseSweep,
    ),
    json: flag('Print JSON in place of tables'),
    out: option('F.png', 'Save the last timed frame', text),
    csv: option('F.csv', 'Save the times as a table', text),
    html: option('F.html', 'Save a report with plots', text),
    trace: option('F.json', 'Save a trace for Perfetto, with a track for each worker', text),
    'timer-cost': flag('Measure what the timers and a trace cost, and nothing else'),
    ...ROOT_OPTION,
  },
};

export type BenchOptions = ValuesOf<typeof BENCH.options> & Load;

import { type Engine, FrustaError } from 'frusta';
import type { Comparison, ExperimentOptions, Setup, Subject, Sweep } from 'frusta/experiments';
import { SWEPT, type Swept } from './swept.ts';

/** A variant to set against the one that is in its slot now. */
export interface Trial {
  slot: string;
  variant: string;
  /** The longer side of the picture. */
  size: number;
  frames: number;
  sweep?: { parameter: Swept; values: readonly number[] };
}

interface TrialOptions extends Pick<ExperimentOptions, 'signal' | 'onWarning'> {
  /** What is going on, and the share of the whole trial that is done. */
  onProgress(words: string, share: number): void;
}

const WARM_UP_SECONDS = 1;
/** The page gets a turn this often. One after every quick frame would take longer than the frames. */
const TURN_MS = 25;

/** The live engine's choice of systems as it is now, but with `variant` in `slot`. */
function setupLike({ systems: live }: Engine, slot: string, variant: string): Setup {
  // The live `blit` draws on the screen.
  const choices = live
    .list()
    .filter(({ name }) => name !== 'blit')
    .map((info) => (info.name === slot ? { ...info, variant, enabled: true } : info))
    .map((info) => ({ ...info, system: live.get(info.name, info.variant) }));
  return {
    name: `${slot}=${variant}`,
    trace: true,
    apply({ systems }) {
      const offered = new Map(systems.list().map(({ name, variants }) => [name, variants]));
      for (const { name, variant, enabled, system } of choices.filter((choice) => offered.has(choice.name))) {
        // A variant that the subject makes for itself belongs to its own engine, so only the others are lent.
        if (!offered.get(name)?.includes(variant)) systems.register(name, variant, system);
        systems.use(name, variant);
        systems.enable(name, enabled);
      }
    },
  };
}

/** Compares on engines of its own, and lets the page paint and take input between frames. */
export async function runTrial(
  live: Engine,
  subject: Subject,
  { slot, variant, size, frames, sweep: swept }: Trial,
  { onProgress, ...options }: TrialOptions,
): Promise<{ result: Comparison; sweeps: Sweep[] }> {
  const { addLoad, compare, sweep } = await import('frusta/experiments');
  const inUse = live.systems.list().find(({ name }) => name === slot)?.variant ?? variant;
  const [baseline, candidate] = [inUse, variant].map((one) => setupLike(live, slot, one));
  const { width, height } = live;
  const { threads, singleThreadReason } = live.stats;
  let lastTurnMs = -Infinity;

  function conditions(longerSide: number, report: (words: string, share: number) => void): ExperimentOptions {
    // The picture keeps the shape of the live view, and so shows the same things.
    const scaled = (side: number): number => Math.max(Math.round((side * longerSide) / Math.max(width, height)), 1);
    return {
      ...options,
      ...{ width: scaled(width), height: scaled(height), frames, threads, warmUp: WARM_UP_SECONDS },
      async onStep({ stage, share }) {
        if (performance.now() - lastTurnMs < TURN_MS) return;
        report(stage === 'warm-up' && share === 0 ? 'Warming up…' : 'Timing…', share);
        await new Promise((resume) => setTimeout(resume));
        lastTurnMs = performance.now();
      },
    };
  }
  if (!swept) return { result: await compare(subject, baseline, candidate, conditions(size, onProgress)), sweeps: [] };

  const { parameter, values } = swept;
  if (parameter === 'threads' && singleThreadReason)
    throw new FrustaError(`this page can have only one thread: ${singleThreadReason}`);
  const { title } = SWEPT[parameter];
  const curves = await sweep(title, values, (value) => {
    const report = (_: string, share: number): void =>
      onProgress(`Timing ${title}: ${value}…`, (values.indexOf(value) + share) / values.length);
    const loaded = (setup: Setup): Setup => ({
      ...setup,
      async apply(engine) {
        if (parameter !== 'size' && parameter !== 'threads') addLoad(engine, { [parameter]: value });
        await setup.apply?.(engine);
      },
    });
    return {
      subject,
      baseline: loaded(baseline),
      candidate: loaded(candidate),
      options: {
        ...conditions(parameter === 'size' ? value : size, report),
        threads: parameter === 'threads' ? value : threads,
        // The code is warm after the first value.
        warmUp: value === values[0] ? WARM_UP_SECONDS : WARM_UP_SECONDS / 4,
      },
    };
  });
  return { result: curves.points[values.length - 1].result as Comparison, sweeps: [curves] };
}

import type { Setup } from '../../experiments/rig.ts';
import { stressScene } from '../../experiments/stress/index.ts';
import type { Experiment } from '../../experiments/sweep.ts';
import type { Scene } from '../../formats/scene/scene.ts';
import { openScene } from '../files/open-scene.ts';
import { DEFAULT_SIZE, type Use, useVariants } from '../options/engine-options.ts';
import { showProgress, warn } from '../terminal.ts';
import { type BenchOptions, STRESS_PREFIX } from './options.ts';

const warned = new Set<string>();

/** A scene is loaded many times over. */
function warnOnce(message: string): void {
  if (!warned.has(message)) warn(message);
  warned.add(message);
}

function setupOf(uses: readonly Use[], trace: boolean): Setup {
  // The last word on a slot is the one that counts.
  const chosen = new Map(uses.map(({ slot, variant }) => [slot, `${slot}=${variant}`]));
  return { name: [...chosen.values()].join(' ') || 'default', apply: (engine) => useVariants(engine, uses), trace };
}

async function openSubject(file: string, { scale, root, size = DEFAULT_SIZE }: BenchOptions): Promise<Scene> {
  if (file.startsWith(STRESS_PREFIX)) return stressScene(file.slice(STRESS_PREFIX.length), { scale });
  return openScene(file, { root, aspect: size.width / size.height });
}

/** The experiment that the options ask for. `label` goes beside its progress bar. */
export async function planExperiment(file: string, options: BenchOptions, label: string): Promise<Experiment> {
  const { use, vs, size, threads, frames, trace } = options;
  const subject = await openSubject(file, options);
  for (const warning of subject.warnings) warnOnce(warning);
  return {
    subject,
    baseline: setupOf(use, trace !== undefined),
    candidate: vs.length > 0 ? setupOf([...use, ...vs], trace !== undefined) : undefined,
    options: {
      ...size,
      threads,
      frames,
      warmUp: options['warm-up'],
      onWarning: warnOnce,
      onStep: ({ stage, share }) => showProgress(share, `${label}: ${stage}`),
    },
  };
}

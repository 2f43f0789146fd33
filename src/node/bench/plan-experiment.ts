import type { Scene } from '../../description/scene.ts';
import type { Setup } from '../../experiments/rig.ts';
import { stressScene } from '../../experiments/stress/index.ts';
import type { Experiment } from '../../experiments/sweep.ts';
import { addNeededFields } from '../files/add-needed-fields.ts';
import { Ledger } from '../files/ledger.ts';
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

/** The scene. No output may overwrite its files, nor a variant's module. */
async function openSubject(file: string, options: BenchOptions): Promise<Scene> {
  const { scale, root, size = DEFAULT_SIZE, use, vs, out, csv, html, trace } = options;
  const ledger = new Ledger([file, ...[...use, ...vs].map(({ variant }) => variant)]);
  const scene = file.startsWith(STRESS_PREFIX)
    ? stressScene(file.slice(STRESS_PREFIX.length), { scale })
    : await openScene(file, { root, aspect: size.width / size.height, onSideFile: (_, path) => ledger.addInput(path) });
  ledger.claim(
    file,
    [out, csv, html, trace].filter((path) => path !== undefined),
  );
  return scene;
}

/** The experiment that the options ask for. `label` goes beside its progress bar. */
export async function planExperiment(file: string, options: BenchOptions, label: string): Promise<Experiment> {
  const { use, vs, size, threads, frames, trace, entities, triangles, lights } = options;
  const scene = await openSubject(file, options);
  for (const warning of scene.warnings) warnOnce(warning);
  return {
    async subject(engine) {
      await addNeededFields(engine, scene);
      engine.load(scene);
      if (!entities && !triangles && !lights) return;
      const { addLoad } = await import('../../experiments/add-load.ts');
      addLoad(engine, { entities, triangles, lights });
    },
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

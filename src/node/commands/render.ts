import type { Engine } from '../../engine/engine.ts';
import { createEngine } from '../../index.ts';
import { Ledger } from '../files/ledger.ts';
import { lendZlib } from '../images/lend-zlib.ts';
import { keepMachineCode } from '../machine-code.ts';
import { DEFAULT_SIZE, type Use, useVariants } from '../options/engine-options.ts';
import { parseCommand } from '../options/parse-command.ts';
import { DeferredTextures } from '../render/deferred-textures.ts';
import { openFile } from '../render/open-file.ts';
import { RENDER_OPTIONS, type RenderOptions } from '../render/options.ts';
import { outdated } from '../render/outdated.ts';
import { pathsOf, planOutputs } from '../render/plan.ts';
import { protectSideFiles } from '../render/protect-side-files.ts';
import { record } from '../render/record.ts';
import { readStaging } from '../render/set-scene.ts';
import { timelineOf } from '../render/timeline.ts';
import { blame, clearProgress, printJson, reportError, showProgress, takeWarnings, warn } from '../terminal.ts';

const COMMAND = {
  name: 'render',
  usage: 'FILE... [options]',
  summary:
    'Draws models and scene files. A model is framed, lit and anti-aliased; a scene file is drawn as it is written.',
  files: 'many',
  options: RENDER_OPTIONS,
} as const;

/** What became of one file. */
interface Outcome {
  status: 'drawn' | 'skipped' | 'failed';
  outputs: string[];
  error?: string;
}

const failure = (file: string, error: unknown): Outcome => ({
  status: 'failed',
  outputs: [],
  error: blame(file, error).message,
});

/** `later` are the uses of slots that only a scene can bring. */
async function startEngine({
  size = DEFAULT_SIZE,
  threads,
  use,
}: RenderOptions): Promise<{ engine: Engine; later: Use[] }> {
  const engine = await createEngine({ ...size, threads, onWarning: warn });
  const isBuiltIn = ({ slot }: Use): boolean => engine.systems.has(slot);
  await useVariants(engine, use.filter(isBuiltIn));
  return { engine, later: use.filter((one) => !isBuiltIn(one)) };
}

export async function render(args: string[]): Promise<void> {
  const call = parseCommand(COMMAND, args);
  if (!call) return;
  const { files, options } = call;
  const { outputs, isSequence } = planOutputs(options, files.length);
  lendZlib();
  const staging = await readStaging(options);
  const sharedInputs = options.environment === undefined ? [] : [options.environment];
  const ledger = new Ledger([...files, ...sharedInputs]);
  const unread = new Set(files);
  const saveMachineCode = keepMachineCode();
  const starting = startEngine(options);
  const textures = new DeferredTextures(options);

  async function renderFile(file: string, onProgress: (share: number) => void): Promise<Outcome> {
    unread.delete(file);
    const inputs = [file, ...sharedInputs, ...options.use.map(({ variant }) => variant)];
    const entities = await openFile(file, {
      options,
      outputs,
      staging,
      starting,
      textures,
      onSideFile(_, path) {
        ledger.addInput(path);
        inputs.push(path);
      },
    });
    const { engine } = await starting;
    const { frames, seek } = timelineOf(engine, options, isSequence);
    const paths = outputs.flatMap((output) => pathsOf(output, file, frames));
    await protectSideFiles(ledger, paths, unread, options.root);
    ledger.claim(file, paths);
    const work = options.update ? outdated({ outputs, frames }, file, inputs) : { outputs, frames };
    const shoot = { engine, file, entities, options, draw: () => textures.draw(engine) };
    await record(shoot, work.outputs, { frames: work.frames, seek }, onProgress);
    return { status: work.frames.length > 0 ? 'drawn' : 'skipped', outputs: paths };
  }

  for (const [index, file] of files.entries()) {
    const onProgress = (share: number): void => {
      if (isSequence || files.length > 1 || options.quality.isBest) showProgress((index + share) / files.length, file);
    };
    onProgress(0);
    // The first file is read while the workers start. If they cannot, that is no file's fault, and it ends the call.
    const [, outcome] = await Promise.all([
      starting,
      renderFile(file, onProgress).catch((error) => failure(file, error)),
    ]);
    const warnings = takeWarnings();
    if (outcome.error) reportError(outcome.error);
    if (options.json) printJson({ file, ...outcome, warnings }, 0);
  }
  clearProgress();
  if (!process.exitCode) saveMachineCode?.((await starting).engine.world.raster.heap.memory);
}

import * as v from 'valibot';
import { FrustaError } from '../base/error.ts';
import { nextTask } from '../base/next-task.ts';
import { shown } from '../base/shown.ts';
import { checkField } from '../description/check.ts';
import { between as numberBetween } from '../description/values.ts';
import { Engine } from '../engine/engine.ts';
import { showShots, takeShots } from './frames.ts';
import { between, Disturbed, STEP_MS, type Steps, Workshop } from './workshop.ts';

/** How a still is made. */
export interface RefineOptions {
  /** Told how much of the work is done, from 0 to 1. */
  onProgress?: (share: number) => void;
  /** Stops the work at once. The promise is then rejected with the signal's reason. */
  signal?: AbortSignal;
  /** Multiplies the number of rays, and so the time: four times as many leave half the noise. From 0.1 to 100. [1] */
  effort?: number;
}

const optionsSchema = v.partial(
  v.strictObject({
    onProgress: v.function(),
    signal: v.instance(AbortSignal, 'expected an AbortSignal'),
    effort: numberBetween(0.1, 100),
  }),
);

/** How to stop the still that each engine is making. */
const inProgress = new WeakMap<Engine, AbortController>();

const stopped = (why: string): Error => new DOMException(`the still was stopped: ${why}`, 'AbortError');

function* attempt(engine: Engine, effort: number): Steps {
  const { raster } = engine.world;
  const workshop = new Workshop(raster);
  let release = (): void => {};
  try {
    const { repeats } = raster.pool;
    const shots = takeShots(engine, workshop);
    if (raster.pool.repeats !== repeats) throw new Disturbed();
    // Shots point at meshes, textures and programs, which the scene may let go of between two steps.
    release = raster.heap.keep();
    for (const [index, shot] of shots.entries())
      yield* between(index / shots.length, (index + 1) / shots.length, shot.trace(effort));
    showShots(engine, shots);
  } finally {
    release();
    workshop.close();
  }
}

function* makeStill(engine: Engine, effort: number): Steps {
  while (true) {
    try {
      return yield* attempt(engine, effort);
    } catch (error) {
      if (![error, (error as Error).cause].some((one) => one instanceof Disturbed)) throw error;
    }
  }
}

/** Returns how far the work has got, or nothing if it is done. */
function workAWhile(steps: Steps): number | undefined {
  const start = performance.now();
  for (let step = steps.next(); !step.done; step = steps.next())
    if (performance.now() - start >= STEP_MS / 3) return step.value;
  return undefined;
}

/**
 * Draws the present view at the best quality, by following rays of light, and leaves it in `world.picture` and on the
 * screen as a frame would. It takes seconds, in steps of a few milliseconds. Another call, a reset or `dispose` stops it.
 */
export async function refine(engine: Engine, options: RefineOptions = {}): Promise<void> {
  if (!(engine instanceof Engine)) throw new FrustaError(`expected an engine to refine, found ${shown(engine)}`);
  checkField('refine', optionsSchema, options);
  const { onProgress, signal, effort = 1 } = options;
  signal?.throwIfAborted();
  const own = new AbortController();
  const stopListening = engine.on('reset', () => own.abort(stopped('the engine was reset')));
  signal?.addEventListener('abort', () => own.abort(signal.reason), { signal: own.signal });
  inProgress.get(engine)?.abort(stopped('another was begun'));
  inProgress.set(engine, own);

  const steps = makeStill(engine, effort);
  let isInStep = false;
  // Its memory is given back at once, unless a system has stopped it from inside one of its own frames.
  own.signal.addEventListener('abort', () => isInStep || steps.return());
  try {
    for (let done = 0; ; ) {
      // Input, timers and a page's own drawing get their turn.
      await nextTask();
      own.signal.throwIfAborted();
      isInStep = true;
      const share = workAWhile(steps);
      isInStep = false;
      done = Math.max(done, share ?? 1);
      onProgress?.(done);
      if (share === undefined) return;
    }
  } finally {
    stopListening();
    steps.return();
    own.abort();
    if (inProgress.get(engine) === own) inProgress.delete(engine);
  }
}

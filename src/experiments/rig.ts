// What measuring and comparing share: engines of their own, put into a set-up and warmed up.
import { createEngine, type Engine, type EngineOptions, FrustaError, type Scene, type SlotInfo } from '../index.ts';
import type { Times } from './recording.ts';

/** What is drawn: a scene, or a function that fills a freshly reset engine, in the same way each time. */
export type Subject = Scene | ((engine: Engine) => void | Promise<void>);

/** One way of drawing a subject. */
export interface Setup {
  name: string;
  /** Chooses variants or changes settings. It is called each time that the subject has been loaded. */
  apply?(engine: Engine): void | Promise<void>;
  /** Whether to keep a span for each system and each thread's share of it. [false] */
  trace?: boolean;
}

/** How far an experiment has come. */
export interface Progress {
  stage: 'warm-up' | 'timing';
  /** How much of the timing is done, from 0 to 1. */
  share: number;
  /** The frame that was just timed, for each set-up. Empty during the warm-up. */
  latest: readonly Times[];
}

/** The options of `createEngine`, and how long to measure. */
export interface ExperimentOptions extends EngineOptions {
  /** How many moments of the scene are timed, a tick apart. [60] */
  frames?: number;
  /** Seconds of untimed drawing for each set-up. [1.5] */
  warmUp?: number;
  /** Awaited between frames. A page stays alive by returning a promise for its next animation frame. */
  onStep?(progress: Progress): unknown;
  /** Stops the experiment, which then rejects with the signal's reason. */
  signal?: AbortSignal;
}

export const EXPERIMENT_DEFAULTS = { frames: 60, warmUp: 1.5 } as const;
/** This share of the warm-up is spent on the first moment, after time has been wound back. */
const SETTLING_SHARE = 0.2;

/** Engines that draw the same subject in step. */
export class Rig {
  readonly engines: Engine[] = [];
  readonly frames: number;
  readonly #subject: Subject;
  readonly #options: ExperimentOptions;
  readonly #warmUp: number;
  #slotsAtFirst: SlotInfo[] = [];

  private constructor(subject: Subject, options: ExperimentOptions) {
    const { frames = EXPERIMENT_DEFAULTS.frames, warmUp = EXPERIMENT_DEFAULTS.warmUp } = options;
    if (!Number.isInteger(frames) || frames < 1)
      throw new FrustaError(`the number of frames must be a whole number above 0, not ${frames}`);
    if (!(warmUp >= 0 && warmUp < Infinity)) throw new FrustaError(`the warm-up cannot last ${warmUp} seconds`);
    this.frames = frames;
    this.#subject = subject;
    this.#options = options;
    this.#warmUp = warmUp;
  }

  /** Runs an experiment on `count` new engines, and disposes of them however it ends. */
  static async run<Result>(
    subject: Subject,
    count: number,
    options: ExperimentOptions,
    experiment: (rig: Rig) => Promise<Result>,
  ): Promise<Result> {
    const rig = new Rig(subject, options);
    const { frames, warmUp, onStep, signal, ...engineOptions } = options;
    try {
      while (rig.engines.length < count) rig.engines.push(await createEngine(engineOptions));
      rig.#slotsAtFirst = rig.engines[0].systems.list();
      return await experiment(rig);
    } finally {
      for (const engine of rig.engines) engine.dispose();
    }
  }

  /** Runs with time passing, because V8 optimises only what has run: tick systems and moving bodies too. */
  async warmUp(setups: readonly Setup[]): Promise<void> {
    await this.#load(setups, 0);
    await this.#drawFor(this.#warmUp * (1 - SETTLING_SHARE), 1, 0);
  }

  /** Puts each engine at the subject's first moment in its set-up, with caches and buffers filled. */
  async rewind(setups: readonly Setup[], share = 0): Promise<void> {
    await this.#load(setups, share);
    await this.#drawFor(this.#warmUp * SETTLING_SHARE, 0, share);
  }

  async pause(progress: Progress): Promise<void> {
    await this.#options.onStep?.(progress);
    this.#options.signal?.throwIfAborted();
  }

  async #load(setups: readonly Setup[], share: number): Promise<void> {
    for (const [index, engine] of this.engines.entries()) {
      // Loading may take long, so a page gets a turn before each engine's.
      await this.pause({ stage: 'warm-up', share, latest: [] });
      // A reset leaves the slots as the last set-up chose them.
      for (const { name, variant, enabled } of this.#slotsAtFirst) {
        if (!engine.systems.knows(name)) continue;
        engine.systems.use(name, variant);
        engine.systems.enable(name, enabled);
      }
      if (typeof this.#subject === 'function') {
        engine.reset();
        await this.#subject(engine);
      } else engine.load(this.#subject);
      if (this.#options.settings) engine.configure(this.#options.settings);
      await setups[index].apply?.(engine);
    }
  }

  /** Only time spent drawing counts, however long the pauses are. */
  async #drawFor(seconds: number, ticks: number, share: number): Promise<void> {
    const spentMs = this.engines.map(() => 0);
    for (let next = 0; spentMs[next] <= 1000 * seconds; next = spentMs.indexOf(Math.min(...spentMs))) {
      const start = performance.now();
      this.engines[next].step(ticks);
      this.engines[next].draw();
      spentMs[next] += Math.max(performance.now() - start, Number.MIN_VALUE);
      await this.pause({ stage: 'warm-up', share, latest: [] });
    }
  }
}

import type { Image } from '../base/image.ts';
import type { Engine } from '../engine/engine.ts';
import { countWork, type Work } from './count-work.ts';
import { quantile } from './statistics.ts';

/** Milliseconds of wall time for a tick and a draw together, and for each slot within them. */
export interface Times {
  frameMs: number;
  systems: Record<string, number>;
}

/** A stretch of work, on the main thread's `performance.now()` clock. */
export interface Span {
  /** `frame N`, or a slot. */
  name: string;
  /** Whose share of a kernel's jobs it is, with 0 for the main thread. Frames and whole systems have none. */
  thread?: number;
  fromMs: number;
  untilMs: number;
}

/** One set-up's results. Its own `frameMs` and `systems` are medians. */
export interface Measurement extends Times {
  name: string;
  width: number;
  height: number;
  threads: number;
  /** The 95th percentiles. */
  p95: Times;
  /** The variant that was in each slot. */
  variants: Record<string, string>;
  /** In the last frame. */
  work: Work;
  /** Every timed frame, in order. */
  samples: Times[];
  /** The last frame. */
  picture: Image;
  /** Empty unless the set-up asked for a trace. */
  spans: Span[];
}

export const timesOf = (samples: readonly Times[], slot: string): number[] =>
  samples.map(({ systems }) => systems[slot] ?? 0);

export const frameTimesOf = (samples: readonly Times[]): number[] => samples.map(({ frameMs }) => frameMs);

function quantileOf(samples: readonly Times[], share: number): Times {
  const slots = new Set(samples.flatMap(({ systems }) => Object.keys(systems)));
  return {
    frameMs: quantile(frameTimesOf(samples), share),
    systems: Object.fromEntries([...slots].map((slot) => [slot, quantile(timesOf(samples, slot), share)])),
  };
}

/** Gathers the timed frames of one set-up. */
export class Recording {
  readonly #name: string;
  readonly #traced: boolean;
  readonly #samples: Times[] = [];
  readonly #spans: Span[] = [];

  constructor({ name, trace = false }: { name: string; trace?: boolean }) {
    this.#name = name;
    this.#traced = trace;
  }

  /** Frame 0 is the scene as it was loaded; each later one takes a tick first. */
  time(engine: Engine, frame: number): Times {
    const stopListening = this.#traced ? this.#listen(engine) : undefined;
    const fromMs = performance.now();
    if (frame > 0) engine.step();
    engine.draw();
    const untilMs = performance.now();
    stopListening?.();
    if (this.#traced) this.#spans.push({ name: `frame ${frame}`, fromMs, untilMs });
    const times = { frameMs: untilMs - fromMs, systems: engine.stats.systems };
    this.#samples.push(times);
    return times;
  }

  #listen({ systems, world }: Engine): () => void {
    const { pool } = world.raster;
    const { timeOrigin } = performance;
    // The pool reports first, and does not know for which system it works.
    let unnamed = this.#spans.length;
    pool.onBusy = (thread, from, until) => {
      // Each thread's `performance.now()` has its own origin, so the pool counts from the epoch.
      this.#spans.push({ name: '', thread, fromMs: from - timeOrigin, untilMs: until - timeOrigin });
    };
    systems.onRun = (name, fromMs, untilMs) => {
      this.#spans.push({ name, fromMs, untilMs });
      for (; unnamed < this.#spans.length; unnamed++) this.#spans[unnamed].name = name;
    };
    return () => {
      pool.onBusy = undefined;
      systems.onRun = undefined;
    };
  }

  /** `engine` is the one that drew the last frame. */
  summarize(engine: Engine): Measurement {
    const { world, width, height } = engine;
    return {
      name: this.#name,
      width,
      height,
      threads: engine.stats.threads,
      ...quantileOf(this.#samples, 0.5),
      p95: quantileOf(this.#samples, 0.95),
      variants: Object.fromEntries(engine.systems.list().map(({ name, variant }) => [name, variant])),
      work: countWork(world),
      samples: this.#samples,
      picture: { ...world.picture, data: world.picture.data.slice() },
      spans: this.#spans,
    };
  }
}

import type { Time } from '../../components/world.ts';
import { FrustaError } from '../base/error.ts';

/** Moments are rounded to this many a tick: sums of floats are never exact, and slices of any size must agree. */
const MOMENTS_PER_TICK = 1e6;
const rounded = (ticks: number): number => Math.round(ticks * MOMENTS_PER_TICK) / MOMENTS_PER_TICK;

/** Turns time into whole ticks, and keeps a world's `time` true. */
export class Clock {
  readonly #time: Time;
  readonly #runTick: () => void;
  /** `time.lag` before it is rounded. */
  #ahead = 0;

  constructor(time: Time, runTick: () => void) {
    this.#time = time;
    this.#runTick = runTick;
  }

  advance(seconds: number): void {
    if (!(Number.isFinite(seconds) && seconds >= 0))
      throw new FrustaError(`time can only advance, by a finite amount, not by ${seconds}`);
    const time = this.#idleTime();
    let ahead = this.#ahead - seconds / time.delta;
    for (; rounded(ahead) < 0; ahead++) this.#tick();
    this.#ahead = ahead;
    // A tick may have reset the engine, and nothing comes before its first moment.
    time.lag = time.ticks === 0 ? 0 : Math.max(rounded(ahead), 0);
    time.seconds = (time.ticks - time.lag) * time.delta;
  }

  step(ticks: number): void {
    if (!Number.isInteger(ticks) || ticks < 0) throw new FrustaError(`expected a whole number of ticks, not ${ticks}`);
    this.#idleTime();
    for (let done = 0; done < ticks; done++) this.#tick();
  }

  reset(): void {
    this.#setTicks(0);
  }

  #idleTime(): Time {
    if (this.#time.ticking) throw new FrustaError('time cannot be advanced from inside a tick');
    return this.#time;
  }

  #setTicks(ticks: number): void {
    this.#ahead = 0;
    Object.assign(this.#time, { ticks, seconds: ticks * this.#time.delta, lag: 0 });
  }

  #tick(): void {
    this.#setTicks(this.#time.ticks + 1);
    this.#time.ticking = true;
    try {
      this.#runTick();
    } finally {
      this.#time.ticking = false;
    }
  }
}

import { readFileSync } from 'node:fs';
import { FrustaError } from '../base/error.ts';
import { type Replay, readReplay, replayTicks } from '../formats/replay/replay.ts';
import { playReplay } from '../game/replay.ts';
import { createEngine, type Engine, type EngineOptions } from '../index.ts';
import { fileError } from '../node/files/file-error.ts';
import { expectImage, type MatchOptions, toPath } from './expect-image.ts';

const TEST_DEFAULTS: EngineOptions = { width: 320, height: 180, threads: 1 };

/** A game with no screen, whose clock and controls are the test's. */
export class TestGame {
  readonly engine: Engine;

  /** @internal Games come from `testGame`. */
  constructor(engine: Engine) {
    this.engine = engine;
  }

  step(ticks = 1): this {
    this.engine.step(ticks);
    return this;
  }

  /** Holds controls, such as `'KeyW'`, for some ticks and lets them go. Without `ticks` they stay down until `release`. */
  hold(controls: string | readonly string[], ticks?: number): this {
    for (const control of [controls].flat()) this.engine.input.press(control);
    return ticks === undefined ? this : this.step(ticks).release(controls);
  }

  release(controls: string | readonly string[]): this {
    for (const control of [controls].flat()) this.engine.input.release(control);
    return this;
  }

  /** Holds a control for one tick. */
  tap(control: string): this {
    return this.hold(control, 1);
  }

  /** Steps until a condition holds, and returns how many ticks that took. Throws if it takes more than `maxTicks`. */
  until(condition: () => unknown, maxTicks = 3000): number {
    let ticks = 0;
    for (; !condition(); ticks++) {
      if (ticks >= maxTicks) throw new FrustaError(`the condition still does not hold after ${maxTicks} ticks`);
      this.step();
    }
    return ticks;
  }

  /** Runs a replay, or the file of one, to its end. */
  play(source: Replay | string | URL): this {
    const isFile = typeof source === 'string' || source instanceof URL;
    const replay = isFile ? openReplay(toPath(source)) : source;
    playReplay(this.engine, replay);
    return this.step(replayTicks(replay));
  }

  /** Draws a frame and compares it with a stored PNG, as `expectImage` does. */
  expectFrame(file: string | URL, options?: MatchOptions): Promise<void> {
    return expectImage(this.engine.render(), file, options);
  }

  dispose(): void {
    this.engine.dispose();
  }
}

function openReplay(path: string): Replay {
  try {
    return readReplay({ name: path, bytes: readFileSync(path) });
  } catch (error) {
    throw fileError(path, error);
  }
}

/** Makes an engine, of 320×180 on one thread unless told otherwise, and sets a scene up in it. */
export async function testGame(scene?: (engine: Engine) => unknown, options: EngineOptions = {}): Promise<TestGame> {
  const engine = await createEngine({ ...TEST_DEFAULTS, ...options });
  try {
    await scene?.(engine);
  } catch (error) {
    engine.dispose();
    throw error;
  }
  return new TestGame(engine);
}

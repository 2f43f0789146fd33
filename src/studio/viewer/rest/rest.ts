import { type Engine, type Image, SystemError } from 'frusta';
import type { Stage } from 'frusta/browser';
import { eachFrame, paced } from '../../ui/frames.ts';
import { messageOf, notify } from '../../ui/notices.ts';
import type { StatusLine } from '../status-line.ts';
import { Refinement } from './refinement.ts';
import { areSame, noteState } from './scene-state.ts';

/** A moving scene is looked at this often, and rests once two looks in a row find it unchanged. */
const LOOK_SECONDS = 0.15;
/** The best quality takes all cores, so it waits a little longer. */
const SECONDS_BEFORE_BEST = 0.6;
/** A resting scene is drawn this often at most, to find what `noteState` cannot see. */
const CHECK_MS = 1000;

/** How far a rest may go just now. */
export interface RestRules {
  maySharpen(): boolean;
  mayRefine(): boolean;
}

const pixelsOf = ({ data }: Image): Int32Array => new Int32Array(data.buffer, data.byteOffset, data.length / 4);

/** While nothing moves, draws once at full resolution, goes on to the best quality, and then leaves the cores alone. */
export class Rest {
  readonly #engine: Engine;
  readonly #stage: Stage;
  readonly #status: StatusLine;
  readonly #rules: RestRules;
  /** Since the last look, or since the rest began. */
  #seconds = 0;
  #isUnchanged?: () => boolean;
  #pixels?: Int32Array;
  #check?: () => void;
  #refinement?: Refinement;

  constructor(engine: Engine, stage: Stage, status: StatusLine, rules: RestRules) {
    this.#engine = engine;
    this.#stage = stage;
    this.#status = status;
    this.#rules = rules;
    engine.on('reset', () => this.wake());
    eachFrame(stage.canvas, (seconds) => {
      this.#seconds += seconds;
      if (!rules.maySharpen()) this.wake();
      else if (stage.resting && !this.#isUnchanged?.()) this.wake();
      else if (stage.resting) this.#sleep();
      else if (this.#seconds >= LOOK_SECONDS) this.#look();
    });
  }

  /** Goes back to drawing each frame. */
  wake(): void {
    this.#refinement?.stop();
    this.#stage.resting = false;
    this.#seconds = 0;
    this.#isUnchanged = this.#pixels = this.#check = this.#refinement = undefined;
  }

  /** Shows changes to the HUD, which is otherwise painted only with a frame. */
  repaint(): void {
    if (this.#stage.resting) this.#stage.show(this.#engine.world.picture);
  }

  #look(): void {
    const pixels = this.#isUnchanged?.() ? pixelsOf(this.#engine.world.picture) : undefined;
    this.#stage.resting = Boolean(pixels?.length && this.#pixels && areSame(pixels, this.#pixels));
    this.#pixels = this.#stage.resting ? undefined : pixels?.slice();
    this.#isUnchanged = noteState(this.#engine, this.#stage.canvas);
    this.#seconds = 0;
  }

  #sleep(): void {
    // The stage has just drawn the sharp frame.
    this.#pixels ??= pixelsOf(this.#engine.world.picture).slice();
    this.#check ??= paced(() => this.#drawAgain(), CHECK_MS);
    if (!this.#refinement && this.#seconds >= SECONDS_BEFORE_BEST && this.#rules.mayRefine())
      this.#refinement = new Refinement(this.#engine, this.#status);
    if (!this.#refinement?.isBusy) this.#check();
  }

  #drawAgain(): void {
    try {
      this.#engine.draw();
      const { picture } = this.#engine.world;
      if (!areSame(pixelsOf(picture), this.#pixels ?? [])) this.wake();
      if (!this.#refinement?.pixels) return;
      // The page has not shown that frame yet, and never will.
      picture.data.set(this.#refinement.pixels);
      this.repaint();
    } catch (error) {
      // The stage meets a broken system again in its next frame, and deals with it.
      if (!(error instanceof SystemError)) notify('error', messageOf(error));
      this.wake();
    }
  }
}

import type { Container, Renderer } from 'pixi.js';
import type { System } from '../../components/world.ts';
import { FrustaError } from '../base/error.ts';
import type { Image } from '../base/image.ts';
import type { Engine } from '../engine/engine.ts';
import { MAX_SIDE } from '../raster/frame.ts';
import type { Display } from './display.ts';
import { type FrameCost, Governor } from './governor.ts';
import { runInPause } from './pause.ts';
import type { Presenter } from './presenter.ts';

/** A share of the screen's own pixels, each way, or `'auto'`: as many as the frame rate allows. */
export type Resolution = number | 'auto';

export function checkResolution(resolution: Resolution): void {
  if (resolution === 'auto' || (typeof resolution === 'number' && resolution > 0 && resolution <= 1)) return;
  throw new FrustaError(`the resolution must be "auto", or more than 0 and at most 1, not ${resolution}`);
}

/** From `depth` on, a system's work grows with the number of pixels. */
function costOf({ stats: { systems, frameMs } }: Engine): FrameCost {
  const firstOnPixels = Object.keys(systems).indexOf('depth');
  const pixelMs = Object.values(systems).reduce((sum, ms, place) => (place < firstOnPixels ? sum : sum + ms), 0);
  return { pixelMs, otherMs: frameMs - pixelMs };
}

/** An engine's place on a page. */
export class Stage {
  /** Draws over the picture: add any Pixi objects. Its units are CSS pixels from the top left. */
  readonly hud: Container;
  readonly renderer: Renderer;
  readonly canvas: HTMLCanvasElement;
  readonly presenter: Presenter;
  /** While set, no time passes. Frames are still drawn. */
  paused = false;
  /** Runs before each frame of a pause. For that call `time.delta` is the frame's length, and `input` has the default actions. */
  whilePaused?: System;
  /** While set, one more frame is drawn, at full quality under `'auto'`, and then none. Time still passes. */
  resting = false;
  /** Whether a click captures the mouse. */
  pointerLock = false;
  /** Whether a finger on the left half is a stick. If not, it drags there too. */
  touchStick = true;
  /** Whether two fingers that land together, or on one half, pinch. So does a touchpad. */
  pinch = false;
  /** Stops the loop and the input, and takes the canvas and the HUD away. The engine goes on, headless. */
  readonly unmount: () => void;

  readonly #engine: Engine;
  readonly #display: Display;
  readonly #governor: Governor;
  #resolution: Resolution = 'auto';
  #fitted = { width: 0, height: 0, density: 0 };
  /** Whether the latest frame was drawn for a rest. */
  #isAtRest = false;
  /** The first call loads the function that takes its place. */
  #buildDetail: (drawnMs: number) => void = () => {
    this.#buildDetail = () => {};
    this.#engine.loadDetail().then(
      ({ buildSomeDetail }) => {
        this.#buildDetail = (drawnMs) => buildSomeDetail(this.#engine, drawnMs);
      },
      (error) => this.#engine.warn(`levels of detail: ${error.message}`),
    );
  };

  /** @internal Stages come from `mount`. */
  constructor(engine: Engine, display: Display, frameRate: number, unmount: () => void) {
    this.hud = display.hud;
    this.renderer = display.renderer;
    this.canvas = display.renderer.canvas;
    this.presenter = display.presenter;
    this.unmount = unmount;
    this.#engine = engine;
    this.#display = display;
    this.#governor = new Governor(frameRate);
  }

  /** In CSS pixels, as is `height`. The picture's own size is the engine's. */
  get width(): number {
    return this.#fitted.width;
  }

  get height(): number {
    return this.#fitted.height;
  }

  get resolution(): Resolution {
    return this.#resolution;
  }

  set resolution(resolution: Resolution) {
    checkResolution(resolution);
    this.#resolution = resolution;
  }

  /** The share of the screen's pixels that is being drawn, each way. */
  get scale(): number {
    if (this.#resolution !== 'auto') return this.#resolution;
    return this.resting ? 1 : this.#governor.scale;
  }

  /** Puts an RGBA picture on the screen under the HUD, until the next frame is drawn. */
  show(picture: Image): void {
    this.#display.show(picture);
  }

  /** @internal One turn of the loop. */
  frame(seconds: number): void {
    const engine = this.#engine;
    if (this.paused) runInPause(engine.world, seconds, this.whilePaused);
    else engine.advance(seconds);
    const isDue = !(this.resting && this.#isAtRest) && this.#fit();
    if (isDue) this.#draw();
    if (engine.disposed) return;
    if (engine.settings.detailError || (this.#resolution === 'auto' && this.#governor.detailError))
      this.#buildDetail(isDue ? engine.stats.frameMs : 0);
  }

  #draw(): void {
    const engine = this.#engine;
    this.#isAtRest = this.resting;
    const isGoverned = this.#resolution === 'auto' && !this.resting;
    const { world } = engine;
    const hurriedError = isGoverned ? this.#governor.detailError : 0;
    Object.assign(world, { isHurried: isGoverned && this.#governor.isCoarse, hurriedError });
    try {
      engine.draw();
    } finally {
      Object.assign(world, { isHurried: false, hurriedError: 0 });
    }
    if (isGoverned) this.#governor.observe(costOf(engine));
  }

  /** Follows the element's size and the screen's density. False if there is nothing to see. */
  #fit(): boolean {
    const { clientWidth: width, clientHeight: height } = this.canvas;
    if (width === 0 || height === 0) return false;
    const full = Math.min(devicePixelRatio, MAX_SIDE / Math.max(width, height));
    const drawn = full * this.scale;
    this.#engine.resize(Math.max(Math.round(width * drawn), 1), Math.max(Math.round(height * drawn), 1));

    // Without a GPU, stretching the picture is paid for by the pixel, so go no finer than the HUD needs.
    const density = this.presenter === 'webgl' ? full : Math.max(drawn, Math.min(full, 1));
    if (width !== this.width || height !== this.height || density !== this.#fitted.density) {
      this.#fitted = { width, height, density };
      this.#display.resize(width, height, density);
    }
    return true;
  }
}

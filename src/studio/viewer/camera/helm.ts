import type { Engine } from 'frusta';
import { projectionMatrix, zoomProjection } from 'frusta/math';
import { cameraModeOf, steered } from './camera-mode.ts';
import { aimedAt, anglesOf, targetOf, type Viewpoint } from './viewpoint.ts';
import type { Walker } from './walker.ts';
import { AS_GIVEN, type Fit, type Fitter, refit } from './window-fit.ts';

/** An orbit's target lies this many seconds of flight ahead, so a change of mode keeps the scene's scale. */
export const SECONDS_TO_TARGET = 3;
const DEFAULT_REACH = 6;

function magnificationOf({ camera }: Engine): number {
  const lens = camera?.get('camera');
  return lens ? projectionMatrix(lens, 1)[5] : 1;
}

const fartherBy = (view: Viewpoint, factor: number): Viewpoint =>
  view.mode === 'orbit' ? aimedAt(view, targetOf(view), factor * view.reach) : view;

/** One scene's camera, read and written as a viewpoint. */
export class Helm {
  /** It is needed for a viewpoint that walks. */
  walker?: Walker;
  readonly #engine: Engine;
  readonly #fitter?: Fitter;
  readonly #ownMagnification: number;
  #fit: Fit = AS_GIVEN;
  #aspect?: number;

  constructor(engine: Engine, fitter?: Fitter) {
    this.#engine = engine;
    this.#fitter = fitter;
    this.#ownMagnification = magnificationOf(engine);
  }

  fitTo(aspect: number): void {
    if (aspect === this.#aspect || !(aspect > 0 && aspect < Infinity)) return;
    const fit = this.#fitter?.(aspect) ?? AS_GIVEN;
    refit(this.#engine, this.#fit, fit);
    this.#fit = fit;
    this.#aspect = aspect;
  }

  /** Takes the window's shape out of a viewpoint, so that it can be kept, or shown in another window. */
  unfitted = (view: Viewpoint): Viewpoint => fartherBy(view, 1 / this.#fit.distance);
  fitted = (view: Viewpoint): Viewpoint => fartherBy(view, this.#fit.distance);

  read(): Viewpoint | undefined {
    const [rig, mode] = [steered(this.#engine), cameraModeOf(this.#engine)];
    if (!rig || !mode) return undefined;
    const reach = {
      orbit: rig.get('orbit')?.radius,
      fly: SECONDS_TO_TARGET * (rig.get('freeFlight')?.speed ?? 0),
      walk: this.walker?.height,
    }[mode];
    const { position, quaternion } = rig;
    return { mode, position, quaternion, reach: reach || DEFAULT_REACH, zoom: this.#zoom };
  }

  get #zoom(): number {
    return magnificationOf(this.#engine) / (this.#ownMagnification * this.#fit.zoom);
  }

  write(view: Viewpoint): void {
    const { mode, position, quaternion, reach } = view;
    const rig = steered(this.#engine);
    if (!rig) return;
    if (mode !== 'walk') this.walker?.stop();
    if (mode === 'orbit') {
      const orbit = { ...rig.get('orbit'), ...anglesOf(view), target: targetOf(view), radius: reach, controls: true };
      rig.set({ freeFlight: null, orbit });
    } else {
      // A walker looks about as in flight, and is moved by its own system.
      const freeFlight = { ...rig.get('freeFlight'), speed: mode === 'fly' ? reach / SECONDS_TO_TARGET : 0 };
      rig.set({ orbit: null, freeFlight, transform: { position, quaternion } });
    }
    if (mode === 'walk') this.walker?.start(reach);
    this.#magnify(view.zoom / this.#zoom);
  }

  #magnify(factor: number): void {
    const { camera } = this.#engine;
    const lens = camera?.get('camera');
    if (lens && Math.abs(factor - 1) > 1e-9) camera?.set({ camera: { ...lens, ...zoomProjection(lens, factor) } });
  }
}

import * as v from 'valibot';
import { FrustaError } from '../base/error.ts';
import { shown } from '../base/shown.ts';
import { checkField, withDefaults } from '../description/check.ts';
import { positive } from '../description/values.ts';
import type { Engine } from '../engine/engine.ts';
import { isEngine } from '../engine/is-engine.ts';
import { createGamepadPoll } from './devices/gamepad.ts';
import { attachKeyboard } from './devices/keyboard.ts';
import { attachMouse } from './devices/mouse.ts';
import { attachPointer } from './devices/pointer.ts';
import { attachTouch } from './devices/touch.ts';
import type { Display } from './display.ts';
import { createGuard, PIXI_BLIT } from './guard.ts';
import { runLoop } from './loop.ts';
import { choosePresenter, type Presenter } from './presenter.ts';
import { Speakers } from './sound/speakers.ts';
import { checkResolution, type Resolution, Stage } from './stage.ts';

/** How an engine is shown on a page. */
export interface MountOptions {
  /** [auto] */
  resolution?: Resolution;
  /** The frames a second that an `'auto'` resolution tries to hold. [45] */
  frameRate?: number;
  /** Whether a picture with fewer pixels than the screen shows them as squares. [false] */
  pixelated?: boolean;
  /** [auto: `webgl` where there is a GPU, and `canvas` where GL is missing or done in software] */
  presenter?: Presenter | 'auto';
  /** Whether a click captures the mouse. [false] */
  pointerLock?: boolean;
  /** Told when a frame fails. If a system threw, the error's `cause` is the `SystemError`. [console.error] */
  onError?: (error: Error) => void;
}

const MOUNT_DEFAULTS: Required<MountOptions> = {
  resolution: 'auto',
  frameRate: 45,
  pixelated: false,
  presenter: 'auto',
  pointerLock: false,
  onError: (error) => console.error(error),
};

/** `checkResolution` sees to the resolution, here and when it is set later. */
const optionsSchema = v.partial(
  v.strictObject({
    resolution: v.any(),
    frameRate: positive,
    pixelated: v.boolean(),
    presenter: v.picklist(['auto', 'webgl', 'canvas']),
    pointerLock: v.boolean(),
    onError: v.function(),
  }),
);

const FILL_WINDOW = { position: 'fixed', inset: '0' };
/** The canvas's own size must not feed back into its element's. The ratio serves an element that has no height. */
const FILL_ELEMENT = { contain: 'size', aspectRatio: '16 / 9' };

/** An engine that is still being mounted is here with no stage. */
const stages = new WeakMap<Engine, Stage | undefined>();

/** The stage that an engine is mounted on. There is none headless. */
export const stageOf = (engine: Engine): Stage | undefined => stages.get(engine);

/** As two imports, a bundler makes two chunks of Pixi, each below the size at which webpack warns. */
async function loadDisplay(): Promise<typeof import('./display.ts')> {
  const [display] = await Promise.all([import('./display.ts'), import('./pixi-extensions.ts')]);
  return display;
}

function place(canvas: HTMLCanvasElement, element: HTMLElement): void {
  Object.assign(canvas.style, {
    display: 'block',
    width: '100%',
    height: '100%',
    outline: 'none',
    touchAction: 'none',
  });
  Object.assign(canvas.style, element === document.body ? FILL_WINDOW : FILL_ELEMENT);
  canvas.tabIndex = 0;
  element.prepend(canvas);
}

function start(engine: Engine, display: Display, options: Required<MountOptions>): Stage {
  const { systems } = engine;
  const lifetime = new AbortController();
  const { signal } = lifetime;
  const stage = new Stage(engine, display, options.frameRate, () => lifetime.abort());
  stage.resolution = options.resolution;
  stage.pointerLock = options.pointerLock;
  stages.set(engine, stage);

  const toBuffer = systems.get('blit', 'buffer');
  systems.register('blit', PIXI_BLIT, (world) => {
    toBuffer(world);
    if (!signal.aborted) display.show(world.picture);
  });
  systems.use('blit', PIXI_BLIT);

  attachKeyboard(engine.input, stage, signal);
  attachMouse(engine.input, stage, signal);
  attachPointer(engine.input, stage, signal);
  attachTouch(engine.input, stage, display.stick, signal);
  const pollGamepads = createGamepadPoll(engine.input, stage);
  const speakers = new Speakers(engine, stage, signal);
  const stopListening = engine.on('dispose', stage.unmount);
  signal.addEventListener('abort', () => {
    stopListening();
    stages.delete(engine);
    engine.input.releaseAll();
    if (systems.has('blit')) systems.use('blit', 'buffer');
    display.close();
  });

  const guard = createGuard(engine, options.onError, signal);
  runLoop((seconds) => {
    pollGamepads();
    guard(() => stage.frame(seconds));
    guard(() => speakers.update());
  }, signal);
  guard(() => stage.frame(0));
  return stage;
}

/** Shows an engine in an element, runs it, and gives it input and sound. `document.body` means the window. */
export async function mount(engine: Engine, element: HTMLElement, given: MountOptions = {}): Promise<Stage> {
  if (!isEngine(engine)) throw new FrustaError(`expected an engine to mount, found ${shown(engine)}`);
  const options = withDefaults(MOUNT_DEFAULTS, checkField('mount', optionsSchema, given));
  const { presenter, pixelated, resolution } = options;
  if (element?.nodeType !== 1) throw new FrustaError(`expected an element to mount in, not ${element}`);

  checkResolution(resolution);
  if (stages.has(engine)) throw new FrustaError('this engine is mounted already: unmount it first');
  const transparent = engine.settings.background === 'transparent';

  stages.set(engine, undefined);
  let display: Display | undefined;
  try {
    const { Display } = await loadDisplay();
    display = await Display.open({
      presenter: presenter === 'auto' ? choosePresenter() : presenter,
      pixelated,
      transparent,
    });
    place(display.renderer.canvas, element);
    return start(engine, display, options);
  } catch (error) {
    stages.delete(engine);
    display?.close();
    throw error;
  }
}

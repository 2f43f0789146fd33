import { type Engine, pick } from 'frusta';
import type { Stage } from 'frusta/browser';
import { button } from '../../ui/controls.ts';
import { element } from '../../ui/element.ts';
import { eachFrame, paced } from '../../ui/frames.ts';
import { messageOf, notify } from '../../ui/notices.ts';
import type { Opened } from '../opened.ts';
import type { StatusLine } from '../status-line.ts';
import { type CameraMode, cameraModeOf, isCameraLed, steered } from './camera-mode.ts';
import { onDoubleClick, onKeys, pixelUnder } from './gestures.ts';
import { keyHelp } from './key-help.ts';
import { pause } from './pause.ts';
import { Pilot } from './pilot.ts';

const MODE_NAMES: Record<CameraMode, string> = { fly: 'Fly', walk: 'Walk', orbit: 'Orbit' };
const WHEEL_PER_DOUBLING = 400;
/** By `WheelEvent.deltaMode`: a pixel, a line, a page. */
const WHEEL_PIXELS = [1, 32, 800];
const SPEED_STEP = Math.SQRT2;

/** The camera's buttons, keys and gestures, and the pause. */
export class Cockpit {
  readonly pilot: Pilot;
  readonly modes = element('span', { className: 'segments', role: 'group', ariaLabel: 'Camera' });
  readonly pauseButton = button('Pause', () => this.setPaused(!this.#stage.paused));
  readonly keys = element('ul', { className: 'panel keys', ariaLabel: 'Keys' });
  readonly #engine: Engine;
  readonly #stage: Stage;
  readonly #status: StatusLine;
  readonly #modeButtons = new Map<CameraMode, HTMLButtonElement>();
  #opened?: Opened;
  #resume?: () => void;
  /** Whether the scene moves the camera, so that the user has it only in a pause. */
  #isTheScenes = true;
  /** What the buttons and the key help were last made for. */
  #shown = '';

  constructor(engine: Engine, stage: Stage, status: StatusLine) {
    this.pilot = new Pilot(engine);
    this.#engine = engine;
    this.#stage = stage;
    this.#status = status;
    for (const [mode, name] of Object.entries(MODE_NAMES) as [CameraMode, string][])
      this.#modeButtons.set(
        mode,
        button(name, () => this.#setMode(mode)),
      );
    this.modes.append(...this.#modeButtons.values());
    this.pauseButton.title = 'Stop the scene, and leave the camera free (P)';
    this.#listen();
    const followWindow = paced(() => this.#fit());
    eachFrame(stage.canvas, (seconds) => {
      // The console or a comparison may have ended the pause.
      if (this.#resume && !stage.paused) this.setPaused(false);
      followWindow();
      this.pilot.update(seconds);
      this.#show();
    });
  }

  /** Whether the camera is the user's to move just now. */
  get isFree(): boolean {
    return !this.#isTheScenes || this.#resume !== undefined;
  }

  /** Whether the view is the user's own, to keep and to come back to. */
  get isOwn(): boolean {
    return !this.#isTheScenes;
  }

  /** For a scene that has just been opened. */
  begin(opened: Opened): void {
    const engine = this.#engine;
    this.setPaused(false);
    this.#opened = opened;
    this.#isTheScenes = Boolean(opened.entry?.keys) || isCameraLed(engine) || !cameraModeOf(engine);
    this.pilot.board(opened.fitter);
    this.#fit();
    this.#shown = '';
    this.#show();
  }

  setPaused(paused: boolean): void {
    if (this.#isTheScenes) this.pilot.letGo();
    this.#resume?.();
    this.#stage.paused = false;
    this.#resume = paused ? pause(this.#engine, this.#stage, this.#isTheScenes) : undefined;
    this.#show();
  }

  #fit(): void {
    const { clientWidth, clientHeight } = this.#stage.canvas;
    this.pilot.fitTo(clientWidth / clientHeight);
  }

  async #setMode(mode: CameraMode): Promise<void> {
    try {
      if (!(await this.pilot.setMode(mode))) this.#status.flash('There is no floor to stand on');
    } catch (error) {
      notify('error', messageOf(error));
    }
    this.#show();
  }

  #show(): void {
    const engine = this.#engine;
    const mode = this.isFree ? cameraModeOf(engine) : undefined;
    const isPaused = this.#stage.paused;
    if (this.#shown === `${mode} ${isPaused}`) return;
    this.#shown = `${mode} ${isPaused}`;
    for (const [own, pressed] of this.#modeButtons) {
      pressed.ariaPressed = String(own === mode);
      // On something that turns, down would not stay down.
      pressed.hidden = own === 'walk' && steered(engine)?.parent !== undefined;
    }
    this.modes.hidden = this.#isTheScenes;
    this.pauseButton.ariaPressed = String(isPaused);
    this.#status.say('pause', isPaused ? 'Paused' : undefined);
    this.keys.replaceChildren(...keyHelp(mode, isPaused ? undefined : this.#opened?.entry?.keys, this.isOwn));
    Object.assign(this.#stage, { pinch: mode !== undefined, touchStick: mode !== 'orbit' });
  }

  #hasten(factor: number): void {
    const speed = this.isFree ? this.pilot.hasten(factor) : undefined;
    if (speed !== undefined) this.#status.flash(`Speed ${Number(speed.toPrecision(2))} a second`);
  }

  #goTo(x: number, y: number): void {
    const hit = this.isFree ? pick(this.#engine, x, y) : undefined;
    if (hit) this.pilot.goTo(hit);
  }

  #actionOf(code: string): (() => void) | undefined {
    const engine = this.#engine;
    // A game has a pause of its own, and a scene's own keys come first.
    const isTaken = Object.values(engine.input.bindings).some((controls) => controls.includes(code));
    if (code === 'KeyP')
      return this.#opened?.entry?.keys || isTaken ? undefined : () => this.setPaused(!this.#stage.paused);
    if (!this.isFree || (isTaken && !this.#resume)) return undefined;
    const actions: Record<string, (() => void) | undefined> = {
      KeyR: this.isOwn ? () => this.pilot.reset() : undefined,
      KeyH: () => this.pilot.level(),
      KeyG: () => this.#goTo(engine.width / 2, engine.height / 2),
      Equal: () => this.#hasten(SPEED_STEP),
      Minus: () => this.#hasten(1 / SPEED_STEP),
    };
    return actions[code];
  }

  #listen(): void {
    const { canvas } = this.#stage;
    onKeys((code) => this.#actionOf(code));
    onDoubleClick(canvas, (event) => this.#goTo(...pixelUnder(this.#engine, canvas, event)));
    const onWheel = ({ deltaY, deltaMode, ctrlKey: isPinch }: WheelEvent): void => {
      if (!isPinch) this.#hasten(2 ** ((-deltaY * WHEEL_PIXELS[deltaMode]) / WHEEL_PER_DOUBLING));
    };
    canvas.addEventListener('wheel', onWheel, { passive: true });
    canvas.addEventListener('pointerdown', () => this.pilot.letGo());
  }
}

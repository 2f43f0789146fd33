import type { Bindings, Engine } from 'frusta';
import { addHud, type Hud, storageOf } from 'frusta/browser';
import {
  DEFAULT_BINDINGS,
  isPaused,
  mixerOf,
  pause,
  playMusic,
  playSound,
  type Recording,
  type Replay,
  recordReplay,
  resume,
} from 'frusta/game';
import { buildInstruments } from './instruments.ts';
import { JINGLES } from './jingles.ts';
import { buildScreens } from './screens.ts';
import type { Ending, GameFacts, GameState, Notice, RunStatus } from './status.ts';

export interface Game<Data = unknown> extends GameFacts {
  /**
   * Sets up entities, systems, music and HUD on a freshly reset engine: once behind the title, and again for each
   * run, so make meshes and textures outside it. Its systems run in every state but `paused`: check `run.state`.
   * What it returns is kept as `run.data`.
   */
  build(run: Run): Data;
  /** Adds its readouts, which are shown while it is played or paused. */
  hud?(hud: Hud, data: Data, run: Run): void;
}

const BINDINGS: Bindings = {
  forward: [...DEFAULT_BINDINGS.forward, 'ArrowUp', 'PadUp'],
  back: [...DEFAULT_BINDINGS.back, 'ArrowDown', 'PadDown'],
  left: [...DEFAULT_BINDINGS.left, 'ArrowLeft', 'PadLeft'],
  right: [...DEFAULT_BINDINGS.right, 'ArrowRight', 'PadRight'],
  start: [...DEFAULT_BINDINGS.confirm, 'PadStart'],
  pause: ['KeyP', 'Escape', 'PadStart'],
  restart: ['KeyR', 'PadBack'],
  mute: ['KeyM'],
};

/** A player who is still jumping or boosting should not skip the end screen. */
const END_SCREEN_SECONDS = 0.8;

const runs = new WeakMap<Engine, Run>();

/** One showing of the title, or one attempt. An attempt's first tick is tick 1 of the engine's clock. */
export class Run<Data = unknown> implements RunStatus {
  readonly game: Game<Data>;
  /** The best score before this run. */
  readonly best?: number;
  /** The input of that run, from its first tick and without its pauses: give it to `ghostInput`. */
  readonly ghost?: Replay;
  end?: Ending;
  /** The game's own state, from `build`. */
  data?: Data;
  /** The latest from `announce`, and when it came by the engine's clock. */
  notice: Notice & { since: number } = { line: '', since: 0 };

  readonly #engine: Engine;
  readonly #isTitle: boolean;
  #recording?: Recording<undefined>;

  constructor(engine: Engine, game: Game<Data>, isTitle: boolean) {
    this.game = game;
    this.#engine = engine;
    this.#isTitle = isTitle;
    this.best = storageOf(engine).number(this.#key('best'));
    if (game.keepsGhost) this.ghost = storageOf(engine).replay(this.#key('ghost'));
  }

  /** The engine's current run, for a test or a bot. */
  static of<Data>(engine: Engine): Run<Data> | undefined {
    return runs.get(engine) as Run<Data> | undefined;
  }

  get state(): GameState {
    if (this.#isTitle) return 'title';
    return this.end?.state ?? (isPaused(this.#engine) ? 'paused' : 'playing');
  }

  /** How long it has been played. It stops in a pause and at the end. */
  get seconds(): number {
    return this.#isTitle ? 0 : (this.end?.seconds ?? this.#engine.time.seconds);
  }

  /** Whether a press would begin a new run now. */
  get canStart(): boolean {
    return this.end ? this.#engine.time.seconds - this.end.seconds > END_SCREEN_SECONDS : this.#isTitle;
  }

  announce(notice: Notice): void {
    this.notice = { ...notice, since: this.seconds };
  }

  /** Ends the run, and stores the score if it is the best. `note` is a line for the end screen. */
  win(score: number, note = ''): void {
    if (this.state !== 'playing') return;
    const { best, game } = this;
    const isBest = best === undefined || (game.better === 'lower' ? score < best : score > best);
    this.#finish({ state: 'won', seconds: this.seconds, note, score, isBest });
    if (!isBest) return;
    const storage = storageOf(this.#engine);
    storage.set(this.#key('best'), score);
    if (this.#recording) storage.set(this.#key('ghost'), this.#recording.stop());
  }

  lose(note = ''): void {
    if (this.state === 'playing') this.#finish({ state: 'lost', seconds: this.seconds, note });
  }

  /** Builds the scene, on an engine that has just been reset. */
  open(): void {
    const { game } = this;
    const engine = this.#engine;
    runs.set(engine, this);
    engine.input.bind({ ...BINDINGS, ...game.bindings });
    if (game.keepsGhost && !this.#isTitle) this.#recording = recordReplay(engine, { skipPauses: true });
    const stopListening = engine.on('reset', () => {
      stopListening();
      this.#recording?.stop();
      runs.delete(engine);
    });
    this.data = game.build(this);
    // Last in the tick, so that the state is the same for all of the game's systems.
    const last = engine.systems.list().findLast(({ phase }) => phase === 'tick');
    engine.systems.add('shell', () => this.#tick(), { after: last?.name });
    if (!this.#isTitle)
      addHud(engine, 'instruments', (hud) => {
        game.hud?.(hud, this.data as Data, this);
        buildInstruments(hud, this);
      });
    addHud(engine, 'screens', (hud) => buildScreens(hud, this, mixerOf(engine)));
  }

  #key(what: string): string {
    return `frusta.${this.game.name}.v${this.game.version ?? 1}.${what}`;
  }

  #finish(end: Ending): void {
    this.end = end;
    this.#recording?.stop();
    playMusic(this.#engine, null);
    playSound(this.#engine, JINGLES[end.state]);
  }

  #tick(): void {
    const engine = this.#engine;
    const { input } = engine;
    if (input.pressed('mute')) mixerOf(engine).muted = !mixerOf(engine).muted;
    if (input.pressed('restart') || (input.pressed('start') && this.canStart)) {
      engine.reset();
      new Run(engine, this.game, false).open();
      playSound(engine, JINGLES.start);
    } else if (this.state === 'playing' && input.pressed('pause')) {
      pause(engine, { except: ['shell'] });
    } else if (this.state === 'paused' && (input.pressed('pause') || input.pressed('start'))) {
      resume(engine);
    }
  }
}

/** Shows a game's title screen over its scene, and runs it from there. All of it follows from ticks and input. */
export function runGame<Data>(engine: Engine, game: Game<Data>): void {
  new Run(engine, game, true).open();
}

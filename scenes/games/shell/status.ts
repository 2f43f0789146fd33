import type { Bindings } from 'frusta';

export type GameState = 'title' | 'playing' | 'paused' | 'won' | 'lost';

/** Words that are flashed over the game. */
export interface Notice {
  heading?: string;
  line: string;
  /** The line's. [white] */
  color?: string;
  /** How long they stay. [2.6] */
  seconds?: number;
}

/** What a game says of itself. */
export interface GameFacts {
  /** What its best score is stored under. */
  name: string;
  /** Raise it when the rules or the levels change: a score or a ghost of another version is not used. [1] */
  version?: number;
  title: string;
  /** One line under the title: what to do. */
  tagline: string;
  /** For the title screen. Pause, restart and mute are added. */
  keys: readonly (readonly [keys: string, action: string])[];
  /** A CSS colour. */
  accent: string;
  /** Which of two scores is the better. */
  better: 'lower' | 'higher';
  formatScore(score: number): string;
  /** Its own actions. `forward`, `back`, `left` and `right` have WASD, the arrows, the stick, the pad and touch. */
  bindings?: Bindings;
  /** The label of each action that has a button on a touch screen. */
  buttons?: Readonly<Record<string, string>>;
  /** Whether the input of the best run is stored, as `run.ghost`. */
  keepsGhost?: boolean;
}

/** How a run ended, and when by the engine's clock. */
export interface Ending {
  state: 'won' | 'lost';
  seconds: number;
  note: string;
  score?: number;
  isBest?: boolean;
}

/** What the screens and the instruments show of a run. */
export interface RunStatus {
  readonly game: GameFacts;
  readonly state: GameState;
  readonly seconds: number;
  readonly best?: number;
  readonly end?: Ending;
  readonly notice: Notice & { since: number };
}

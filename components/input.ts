import { FrustaError } from '../src/base/error.ts';
import { type Bindings, bindingsSchema } from '../src/description/bindings.ts';
import { checkField } from '../src/description/check.ts';
import type { Vec2 } from '../src/math/vec3.ts';
import { buttonFor, DEFAULT_BINDINGS } from './controls.ts';

/** All that one tick knows of the player. */
export interface InputState {
  readonly bindings: Bindings;
  /** The controls that are not at rest. */
  readonly controls: ReadonlyMap<string, number>;
  /** The actions and controls that were held in the tick before too, but were let go in between. */
  readonly again: readonly string[];
}

const AT_REST: InputState = { bindings: DEFAULT_BINDINGS, controls: new Map(), again: [] };

/** The controls that hold the pointer's place, so that a replay has it too. */
const POINTER = ['PointerX', 'PointerY'];
/** Its place is rounded to the middle of one of this many steps: never 0, which is a control at rest. */
const POINTER_STEPS = 4096;

/** The strongest control each way, so that two keys are no faster than one, and opposite ones cancel. */
function valueIn({ bindings, controls }: Omit<InputState, 'again'>, action: string): number {
  let most = controls.get(buttonFor(action)) ?? 0;
  let least = 0;
  for (const control of Object.hasOwn(bindings, action) ? bindings[action] : [action]) {
    const value = control[0] === '-' ? -(controls.get(control.slice(1)) ?? 0) : (controls.get(control) ?? 0);
    most = Math.max(most, value);
    least = Math.min(least, value);
  }
  return most + least;
}

function checkAmount(control: string, amount: number): void {
  if (!Number.isFinite(amount)) throw new FrustaError(`${control}: expected a finite number, found ${amount}`);
}

/** Devices write controls at any time; the `input` system turns them into actions that hold still for one tick. */
export class Input {
  /** @internal Told of each tick as it starts. */
  readonly recorders = new Set<(state: InputState, previous: InputState) => void>();
  /** @internal While it gives a tick and the one before it, those take the place of the devices. */
  playback?: () => readonly [state: InputState, previous?: InputState] | undefined;

  #bindings = DEFAULT_BINDINGS;
  /** Each control that is down now. */
  readonly #down = new Map<string, number>();
  /** Since the last tick: movements, and the controls that went down. */
  readonly #gathered = new Map<string, number>();
  /** Since the last tick: the actions and controls that left their rest. */
  readonly #begun = new Set<string>();
  #current = AT_REST;
  #previous = AT_REST;
  /** The controls of the last tick before a reset, until the first one after it. */
  #carried?: InputState['controls'];

  /** Sets or replaces the controls of some actions, from the next tick on. */
  bind(bindings: Bindings): void {
    checkField('bindings', bindingsSchema, bindings);
    this.#bindings = { ...this.#bindings, ...structuredClone(bindings) };
  }

  /** Plain data: store it, and give it to `bind` another day. */
  get bindings(): Bindings {
    return structuredClone(this.#bindings);
  }

  /** The controls that are down or moving in this tick: for a menu that asks which one to bind. */
  get controls(): string[] {
    return [...this.#current.controls.keys()].filter((control) => !POINTER.includes(control));
  }

  /** Where the mouse or the latest finger is in this tick, in shares of the picture from its top left; or nowhere. */
  get pointer(): Vec2 | undefined {
    const [x, y] = POINTER.map((control) => this.#current.controls.get(control));
    return x === undefined || y === undefined ? undefined : [x, y];
  }

  /** Sets `pointer`, from the next tick on. */
  point(place: Vec2 | undefined): void {
    for (const [axis, control] of POINTER.entries()) {
      if (!place) this.release(control);
      else this.press(control, (Math.floor(place[axis] * POINTER_STEPS) + 0.5) / POINTER_STEPS);
    }
  }

  /** `value` is less than 1 for a stick or a trigger that is part of the way, and 0 releases it. */
  press(control: string, value = 1): void {
    checkAmount(control, value);
    if (value === 0) this.release(control);
    else if (this.#down.has(control)) this.#down.set(control, value);
    else this.#begin(control, value);
  }

  #begin(control: string, value: number): void {
    const live = { bindings: this.#bindings, controls: this.#down };
    const resting = [control, ...Object.keys(this.#bindings)].filter((name) => valueIn(live, name) === 0);
    this.#down.set(control, value);
    this.#gathered.set(control, value);
    for (const name of resting) if (valueIn(live, name) !== 0) this.#begun.add(name);
  }

  release(control: string): void {
    this.#down.delete(control);
  }

  releaseAll(): void {
    this.#down.clear();
  }

  /** Adds to a control that counts movement: `MouseX`, `MouseY` or `Wheel`. */
  move(control: string, amount: number): void {
    checkAmount(control, amount);
    this.#gathered.set(control, amount + (this.#gathered.get(control) ?? 0));
  }

  /** Starts a tick. A control that was pressed and released since the last one counts in this one. */
  latch(): void {
    const [state, before] = this.playback?.() ?? [this.#liveState()];
    // Read with the new scene's bindings, or the key that restarts a game would do so again in every tick.
    this.#previous = before ?? (this.#carried ? { ...state, controls: this.#carried } : this.#current);
    this.#current = state;
    this.#carried = undefined;
    this.discard();
    for (const record of this.recorders) record(state, this.#previous);
  }

  /** @internal Drops the movements and taps since the last tick. */
  discard(): void {
    this.#gathered.clear();
    this.#begun.clear();
  }

  /** @internal Starts a tick of another input with what the devices have done, and leaves no trace of it in this one. */
  lendTo(other: Input): void {
    const state = { ...this.#liveState(), bindings: other.#bindings };
    other.playback = () => [state];
    other.latch();
    this.discard();
  }

  #liveState(): InputState {
    return {
      bindings: this.#bindings,
      controls: new Map([...this.#gathered, ...this.#down].filter(([, value]) => value !== 0)),
      again: [...this.#begun].filter((name) => this.held(name)),
    };
  }

  /** @internal Restores the default bindings. Controls that are down stay held, and are not pressed anew. */
  reset(): void {
    this.discard();
    this.#carried ??= this.#current.controls;
    this.#bindings = DEFAULT_BINDINGS;
    this.#current = AT_REST;
    this.#previous = AT_REST;
  }

  /** How far an action is down in this tick; negative for an axis that leans that way. A name that is no action is taken for a control. */
  value(action: string): number {
    return valueIn(this.#current, action);
  }

  /** From −1 to 1. */
  axis(negative: string, positive: string): number {
    return this.value(positive) - this.value(negative);
  }

  held(action: string): boolean {
    return this.value(action) !== 0;
  }

  /** True in the first tick of each hold. */
  pressed(action: string): boolean {
    return this.held(action) && (valueIn(this.#previous, action) === 0 || this.#current.again.includes(action));
  }

  /** True in the first tick after each hold, even if another has begun. */
  released(action: string): boolean {
    return valueIn(this.#previous, action) !== 0 && (!this.held(action) || this.#current.again.includes(action));
  }
}

import { FrustaError } from '../base/error.ts';

/** What each event tells its listeners. */
export interface EngineEvents {
  /** Something went wrong that the engine has worked around. With no listener it goes to the console. */
  warning: string;
  /** The entities are about to be removed. */
  reset: undefined;
  /** The workers are about to stop. */
  dispose: undefined;
}

type Listener<Name extends keyof EngineEvents> = (value: EngineEvents[Name]) => void;

export class Events {
  readonly #listeners: { [Name in keyof EngineEvents]: Set<Listener<Name>> } = {
    warning: new Set(),
    reset: new Set(),
    dispose: new Set(),
  };

  on<Name extends keyof EngineEvents>(name: Name, listener: Listener<Name>): () => void {
    if (!Object.hasOwn(this.#listeners, name))
      throw new FrustaError(`there is no event "${name}": there are ${Object.keys(this.#listeners).join(', ')}`);
    this.#listeners[name].add(listener);
    return () => void this.#listeners[name].delete(listener);
  }

  emit<Name extends keyof EngineEvents>(name: Name, value: EngineEvents[Name]): void {
    if (name === 'warning' && this.#listeners.warning.size === 0) console.warn(`frusta: ${value}`);
    for (const listener of [...this.#listeners[name]]) listener(value);
  }
}

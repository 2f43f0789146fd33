/** Things that are made for their first user and freed after their last. */
export class SharedCache<Value> {
  readonly #byKey = new Map<string, Value>();
  readonly #uses = new Map<Value, { key: string; count: number }>();
  readonly #free: (value: Value) => void;

  constructor(free: (value: Value) => void) {
    this.#free = free;
  }

  acquire(key: string, make: () => Value): Value {
    const value = this.#byKey.get(key) ?? make();
    const use = this.#uses.get(value) ?? { key, count: 0 };
    use.count++;
    this.#byKey.set(key, value);
    this.#uses.set(value, use);
    return value;
  }

  /** Counts one more user of a value that is in use. */
  retain(value: Value): void {
    const use = this.#uses.get(value);
    if (use) use.count++;
  }

  release(value: Value): void {
    const use = this.#uses.get(value);
    if (!use || --use.count > 0) return;
    this.#uses.delete(value);
    this.#byKey.delete(use.key);
    this.#free(value);
  }
}

const identities = new WeakMap<object, number>();
let lastIdentity = 0;

/** A number that stands for an object in a key. */
export function identityOf(object: object): number {
  const identity = identities.get(object) ?? ++lastIdentity;
  identities.set(object, identity);
  return identity;
}

const MOST_STEPS = 200;

/** A value, and those that undo and redo lead to. */
export class History<Value> {
  present: Value;
  #past: Value[] = [];
  #future: Value[] = [];
  #inGesture = false;

  constructor(first: Value) {
    this.present = first;
  }

  get isInGesture(): boolean {
    return this.#inGesture;
  }

  /** The value that undo (−1) or redo (1) would give. */
  neighbour(direction: -1 | 1): Value | undefined {
    return (direction < 0 ? this.#past : this.#future).at(-1);
  }

  /** All the values of one gesture, such as a drag, make one step. */
  record(value: Value, gesture = false): void {
    if (!(gesture && this.#inGesture)) this.#past = [...this.#past.slice(1 - MOST_STEPS), this.present];
    this.#future = [];
    this.#inGesture = gesture;
    this.present = value;
  }

  endGesture(): void {
    this.#inGesture = false;
  }

  travel(direction: -1 | 1): void {
    const [from, to] = direction < 0 ? [this.#past, this.#future] : [this.#future, this.#past];
    const value = from.pop();
    if (value === undefined) return;
    to.push(this.present);
    this.present = value;
    this.endGesture();
  }
}

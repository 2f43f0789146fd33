// bitecs gives a loop the very list from which it removes entities, at the next query of any kind, and it reuses ids at
// once. So a world's queries hand out a copy, which is left alone from the first removal on and skips those that left.
import { $internal, type InternalWorld, type Query } from 'bitecs';
import type { World } from '../../components/world.ts';

const HISTORY = Symbol('history');

interface History {
  /** Counts the entities that have left the query. */
  departures: number;
  /** By id, the count at its latest departure. */
  readonly leftAt: number[];
}

type Matches = number[] & { [HISTORY]: History };

class MatchIterator implements IterableIterator<number> {
  readonly #matches: Matches;
  readonly #history: History;
  readonly #since: number;
  readonly #firstLength: number;
  #index = 0;

  constructor(matches: Matches) {
    this.#matches = matches;
    this.#history = matches[HISTORY];
    this.#since = this.#history.departures;
    this.#firstLength = matches.length;
  }

  /** A loop that removes nothing goes on to the entities that it adds, as it does in bitecs. */
  next(): IteratorResult<number> {
    const { departures, leftAt } = this.#history;
    const isUndisturbed = departures === this.#since;
    const end = isUndisturbed ? this.#matches.length : this.#firstLength;
    while (this.#index < end) {
      const value = this.#matches[this.#index++];
      if (isUndisturbed || !(leftAt[value] > this.#since)) return { value, done: false };
    }
    return { value: undefined, done: true };
  }

  [Symbol.iterator](): this {
    return this;
  }
}

/** An iterator on the array itself would make V8 give up its fast spreads and loops, for every array there is. */
const MATCHES_PROTOTYPE = {
  __proto__: Array.prototype,
  [Symbol.iterator](this: Matches): MatchIterator {
    return new MatchIterator(this);
  },
  forEach(this: Matches, visit: (id: number, index: number, ids: number[]) => void, self?: unknown): void {
    const { departures, leftAt } = this[HISTORY];
    Array.prototype.forEach.call(this, (id, index) => leftAt[id] > departures || visit.call(self, id, index, this));
  },
};

function steady(query: Query): void {
  const { dense, sort, toRemove } = query;
  if (!Array.isArray(dense)) return;
  let history: History | undefined;
  /** The copy that is handed out, for as long as it is still true. */
  let current: Matches | undefined;

  query.addObservable.subscribe((id) => void current?.push(id));
  query.removeObservable.subscribe((id) => {
    current = undefined;
    if (history) history.leftAt[id] = ++history.departures;
  });
  query.sort = (compare) => {
    current = undefined;
    sort(compare);
  };
  Object.defineProperty(query, 'dense', {
    get(): Matches {
      if (current) return current;
      history ??= { departures: 0, leftAt: [] };
      const isSettled = toRemove.dense.length === 0;
      const ids = isSettled ? dense.slice() : dense.filter((id) => !toRemove.has(id));
      const matches = Object.setPrototypeOf(Object.defineProperty(ids, HISTORY, { value: history }), MATCHES_PROTOTYPE);
      if (isSettled) current = matches;
      return matches;
    },
  });
}

/** Makes it safe to remove entities in a loop over any of the world's queries. Call it before there are any. */
export function steadyQueries(world: World): void {
  const { queries } = (world as World & InternalWorld)[$internal];
  const add = queries.add.bind(queries);
  queries.add = (query) => {
    steady(query);
    return add(query);
  };
}

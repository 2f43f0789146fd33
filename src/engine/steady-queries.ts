// bitecs gives a loop the very list from which it removes entities, at the next query of any kind, and it reuses ids at
// once. So a world's queries hand out a list of their own, which no removal changes before the next tick.
import { $internal, type InternalWorld, type Query } from 'bitecs';
import { perWorld, type World } from '../../components/world.ts';

const EDITION = Symbol('edition');

/** A query's entities as they were after some number of departures. */
interface Edition {
  readonly query: SteadyQuery;
  readonly departures: number;
  ids: readonly number[];
}

type Matches = number[] & { [EDITION]: Edition };

/** Goes through the entities that match now, but for those that leave on the way. */
class MatchIterator implements IterableIterator<number> {
  readonly #edition: Edition;
  readonly #firstLength: number;
  #index = 0;

  constructor({ [EDITION]: edition }: Matches) {
    const { query, departures } = edition;
    this.#edition = departures === query.departures ? edition : query.matches[EDITION];
    this.#firstLength = this.#edition.ids.length;
  }

  /** A loop that removes nothing goes on to the entities that it adds, as it does in bitecs. */
  next(): IteratorResult<number> {
    const { query, departures, ids } = this.#edition;
    const isDisturbed = query.departures !== departures;
    if (isDisturbed) while (query.leftAt[ids[this.#index]] > departures) this.#index++;
    const done = this.#index >= (isDisturbed ? this.#firstLength : ids.length);
    // With a single object literal, V8 need not allocate it.
    return { value: done ? 0 : ids[this.#index++], done };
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
    let index = 0;
    for (const id of this) visit.call(self, id, index++, this);
  },
};

class SteadyQuery {
  /** bitecs's own list. It holds those that have left until their removal is committed. */
  readonly #dense: readonly number[];
  /** Counts the entities that have left. */
  departures = 0;
  /** By id, that count at its latest departure. */
  readonly leftAt: number[] = [];
  readonly #pending: Query['toRemove'];
  /** The first list that was handed out, which a program may keep. */
  #first?: Matches;
  /** The list that is handed out, for as long as it is true. */
  #current?: Matches;

  constructor(query: Query, dense: readonly number[]) {
    const { sort } = query;
    this.#dense = dense;
    this.#pending = query.toRemove;
    query.addObservable.subscribe((id) => void this.#current?.push(id));
    query.removeObservable.subscribe((id) => {
      this.#current = undefined;
      if (this.#first) this.leftAt[id] = ++this.departures;
    });
    query.sort = (compare) => {
      this.#current = undefined;
      sort(compare);
    };
    Object.defineProperty(query, 'dense', { get: () => this.matches });
  }

  get #isSettled(): boolean {
    return this.#pending.dense.length === 0;
  }

  #copy(): number[] {
    return this.#isSettled ? this.#dense.slice() : this.#dense.filter((id) => !this.#pending.has(id));
  }

  get matches(): Matches {
    if (this.#current) return this.#current;
    const matches = Object.defineProperty(this.#copy(), EDITION, { writable: true }) as Matches;
    this.#first ??= matches;
    return this.#publish(Object.setPrototypeOf(matches, MATCHES_PROTOTYPE));
  }

  #publish(matches: Matches): Matches {
    matches[EDITION] = { query: this, departures: this.departures, ids: matches };
    this.#current = this.#isSettled ? matches : undefined;
    return matches;
  }

  catchUp(): void {
    const first = this.#first;
    if (!first || first === this.#current) return;
    // A loop outside any system may be running ticks, and goes on with the list as it was.
    const old: number[] = [];
    for (let index = 0; index < first.length; index++) old.push(first[index]);
    first[EDITION].ids = old;
    const ids = this.#copy();
    first.length = ids.length;
    for (let index = 0; index < ids.length; index++) first[index] = ids[index];
    this.#publish(first);
  }
}

const queriesOf = perWorld((): SteadyQuery[] => []);

/** Makes it safe to remove entities in a loop over any of the world's queries. Call it before there are any. */
export function steadyQueries(world: World): void {
  const { queries } = (world as World & InternalWorld)[$internal];
  const add = queries.add.bind(queries);
  queries.add = (query) => {
    if (Array.isArray(query.dense)) queriesOf(world).push(new SteadyQuery(query, query.dense));
    return add(query);
  };
}

/** Brings the lists that a program has kept up to date. Call it where no system is in the middle of one. */
export function catchUpQueries(world: World): void {
  for (const query of queriesOf(world)) query.catchUp();
}

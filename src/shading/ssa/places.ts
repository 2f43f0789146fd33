// Where the scalars of variables are kept, and how they are reached through an index that is not known yet.
import { checkLimit, type Position } from '../text/source.ts';
import type { ExpressionOf, Variable } from '../tree.ts';
import { range } from '../types.ts';
import type { Builder } from './builder.ts';
import type { Flow } from './flow.ts';
import { isConstant, type Value } from './graph.ts';

/** Up to this many scalars, choosing among them all is quicker than going through memory. */
const MOST_CHOICES = 16;

/** A number that is added to positions, and what it may be. */
interface Shift {
  value: Value;
  choices: readonly number[];
}

/** Some scalars of a variable, or of a value that belongs to none. */
export interface Place {
  readonly root: Variable | readonly Value[];
  readonly positions: readonly number[];
  readonly shift?: Shift;
}

/** Such a variable lies in the workspace. The others are values of the graph. */
export const isInMemory = ({ indexed, type }: Variable): boolean => Boolean(indexed) && type.size > MOST_CHOICES;

export class Places {
  slots = 0;
  readonly tables: number[] = [];
  readonly #builder: Builder;
  readonly #flow: Flow;
  readonly #at: Position;
  readonly #firstSlots = new Map<Variable, number>();
  readonly #firstWords = new Map<string, number>();

  constructor(builder: Builder, flow: Flow, at: Position) {
    this.#builder = builder;
    this.#flow = flow;
    this.#at = at;
  }

  element(whole: Place, { type }: ExpressionOf<'element'>, index: Value): Place {
    const builder = this.#builder;
    const { positions } = whole;
    const { size } = type;
    if (isConstant(index))
      return { ...whole, positions: positions.slice(size * index.number, size * (index.number + 1)) };
    const steps = range(positions.length / size).map((place) => positions[place * size] - positions[0]);
    // A swizzle may leave the elements at uneven distances.
    const value = steps.every((step, place) => step === place * size)
      ? builder.apply('int.multiply', index, builder.constant(size))
      : this.#choose({ value: index, choices: range(steps.length) }, (place) => builder.constant(steps[place]));
    const { shift = { value: builder.constant(0), choices: [0] } } = whole;
    const choices = [...new Set(shift.choices.flatMap((choice) => steps.map((step) => choice + step)))];
    return {
      ...whole,
      positions: positions.slice(0, size),
      shift: { value: builder.apply('int.add', shift.value, value), choices },
    };
  }

  read({ root, positions, shift }: Place): Value[] {
    const builder = this.#builder;
    if ('type' in root && isInMemory(root))
      return positions.map((position) =>
        builder.add('fetch', [shift?.value ?? builder.constant(0)], this.#firstSlot(root) + position),
      );
    const all = 'type' in root ? this.#flow.read(root) : root;
    if (!shift) return positions.map((position) => all[position]);
    if (shift.choices.length > 4 && all.every((value) => isConstant(value))) {
      const first = this.#firstWord(all.map(({ number }) => number));
      return positions.map((position) => builder.add('table', [shift.value], first + position));
    }
    return positions.map((position) => this.#choose(shift, (choice) => all[position + choice]));
  }

  write({ root, positions, shift }: Place, values: readonly Value[]): void {
    const builder = this.#builder;
    if (!('type' in root)) return;
    if (isInMemory(root)) {
      for (const [place, position] of positions.entries())
        builder.add(
          'put',
          [shift?.value ?? builder.constant(0), values[place], this.#flow.running],
          this.#firstSlot(root) + position,
        );
      return;
    }
    const all = [...this.#flow.read(root)];
    for (const choice of shift?.choices ?? [0]) {
      const isChosen = shift && builder.apply('int.equal', shift.value, builder.constant(choice));
      for (const [place, position] of positions.entries())
        all[position + choice] = isChosen
          ? builder.apply('select', isChosen, values[place], all[position + choice])
          : values[place];
    }
    this.#flow.write(root, all);
  }

  #choose({ value, choices: [first, ...others] }: Shift, candidate: (choice: number) => Value): Value {
    const builder = this.#builder;
    const isChosen = (choice: number): Value => builder.apply('int.equal', value, builder.constant(choice));
    return others.reduce(
      (chosen, choice) => builder.apply('select', isChosen(choice), candidate(choice), chosen),
      candidate(first),
    );
  }

  #firstSlot(variable: Variable): number {
    const first = this.#firstSlots.get(variable) ?? this.slots;
    this.#firstSlots.set(variable, first);
    this.slots = Math.max(this.slots, first + variable.type.size);
    checkLimit(this.#at, this.slots, 'numbers in arrays that are indexed as the program runs');
    return first;
  }

  #firstWord(words: readonly number[]): number {
    const key = words.join();
    const first = this.#firstWords.get(key) ?? this.tables.push(...words) - words.length;
    this.#firstWords.set(key, first);
    return first;
  }
}

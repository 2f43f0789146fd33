// Branches, loops and jumps as masks, after Pharr and Mark, "ispc: a SPMD compiler for high-performance CPU programming"
// (2012). A lane that jumps leaves its variables at the label, and goes on with values that no longer count. So an
// assignment needs no mask, and a loop's counter stays the same in all lanes however they leave.
import type { Position } from '../text/source.ts';
import type { Label, Variable } from '../tree.ts';
import type { Builder } from './builder.ts';
import { isConstant, makeValue, type Value } from './graph.ts';

/** What holds values as the program goes: a variable, a label that lanes have jumped to, or the mask of those that run. */
type Holder = Variable | Landing | typeof RUNNING;
type Held = readonly Value[];

const RUNNING = { name: 'running' } as const;

/** It holds the mask of the lanes that have arrived, and then their variables. The other lanes hold zeros. */
interface Landing {
  readonly variables: readonly Variable[];
}

/** What a stretch of the program may change. */
export interface Changes {
  readonly variables: readonly Variable[];
  readonly jumps: Iterable<Label>;
}

export class Flow {
  readonly #builder: Builder;
  readonly #held = new Map<Holder, Held>();
  readonly #landings = new Map<Label, Landing>();
  readonly #spend: (operations: number) => void;

  constructor(builder: Builder, spend: (operations: number) => void) {
    this.#builder = builder;
    this.#spend = spend;
    this.running = builder.constant(-1);
  }

  get running(): Value {
    return this.read(RUNNING)[0];
  }

  set running(mask: Value) {
    this.#held.set(RUNNING, [mask]);
  }

  /** Whether every lane has jumped away for certain. */
  get hasEnded(): boolean {
    return isConstant(this.running, 0);
  }

  read(holder: Holder): Held {
    return this.#held.get(holder) ?? this.#zeros((holder as Variable).type.size);
  }

  write(holder: Holder, values: Held): void {
    this.#spend(values.length / 16);
    this.#held.set(holder, values);
  }

  #zeros(count: number): Held {
    return Array(count).fill(this.#builder.constant(0));
  }

  #readAll(holders: readonly Holder[]): Value[] {
    const values = holders.flatMap((holder) => this.read(holder));
    this.#spend(values.length / 4);
    return values;
  }

  #writeAll(holders: readonly Holder[], values: Held): void {
    let first = 0;
    for (const holder of holders) {
      const { length } = this.read(holder);
      this.#held.set(holder, values.slice(first, first + length));
      first += length;
    }
  }

  #holdersOf({ variables, jumps }: Changes): Holder[] {
    return [...variables, ...[...jumps].map((label) => this.#landings.get(label) as Landing), RUNNING];
  }

  #select(test: Value, ifTrue: Held, ifFalse: Held): Value[] {
    return ifTrue.map((value, place) =>
      value === ifFalse[place] ? value : this.#builder.apply('select', test, value, ifFalse[place]),
    );
  }

  /** Builds something only to learn from it. Its steps, and its changes to the variables, are dropped. */
  rehearse<Result>(variables: readonly Variable[], build: () => Result): Result {
    const before = this.#readAll(variables);
    let result: Result | undefined;
    this.#builder.block(() => {
      result = build();
    });
    this.#writeAll(variables, before);
    return result as Result;
  }

  /** In a rehearsal: makes the variable's value one of which nothing is known. */
  forget(variable: Variable): void {
    this.write(
      variable,
      this.read(variable).map(() => makeValue('phi', [])),
    );
  }

  /** Builds what can be skipped when no lane is running. */
  guard(changes: Changes, build: () => void): void {
    const builder = this.#builder;
    const mask = this.running;
    if (isConstant(mask)) {
      if (!this.hasEnded) build();
      return;
    }
    const holders = this.#holdersOf(changes);
    const before = this.#readAll(holders);
    const body = builder.block(build);
    const hasEnded = this.hasEnded;
    const phis: Value[] = [];
    const after = this.#readAll(holders).map((inside, place) => {
      if (inside === before[place]) return inside;
      phis.push(makeValue('phi', [before[place], inside]));
      return phis[phis.length - 1];
    });
    builder.steps.push({ op: 'guard', masks: [mask], body, phis });
    this.#writeAll(holders, after);
    if (hasEnded) this.running = builder.constant(0);
  }

  branch(test: Value, changes: Changes, buildTrue: () => void, buildFalse: () => void): void {
    const builder = this.#builder;
    if (isConstant(test)) {
      (test.number ? buildTrue : buildFalse)();
      return;
    }
    const { variables } = changes;
    const entered = this.running;
    const before = this.#readAll(variables);
    let survivors = builder.constant(0);
    let hasJumped = false;
    let merged = before;
    for (const [passes, build] of [
      [test, buildTrue],
      [builder.apply('not', test), buildFalse],
    ] as const) {
      const mask = builder.apply('and', entered, passes);
      const others = merged;
      this.running = mask;
      // What the variables are if the arm is skipped. The choice is made inside, and is skipped with it.
      this.#writeAll(variables, others);
      this.guard(changes, () => {
        this.#writeAll(variables, before);
        build();
        this.#writeAll(variables, this.hasEnded ? others : this.#select(passes, this.#readAll(variables), others));
      });
      merged = this.#readAll(variables);
      hasJumped ||= this.running !== mask;
      survivors = this.hasEnded
        ? survivors
        : isConstant(survivors, 0)
          ? this.running
          : builder.apply('or', survivors, this.running);
    }
    this.running = hasJumped ? survivors : entered;
  }

  jump(label: Label): void {
    const builder = this.#builder;
    const landing = this.#landings.get(label) as Landing;
    const [arrived, ...kept] = this.read(landing);
    const mask = this.running;
    // Each lane arrives once, so masking and adding will do, in two instructions where choosing takes three.
    const values = this.#readAll(landing.variables).map((value, place) =>
      builder.apply('or', kept[place], builder.apply('and', mask, value)),
    );
    this.#held.set(landing, [builder.apply('or', arrived, mask), ...values]);
    this.running = builder.constant(0);
  }

  #open(label: Label, variables: readonly Variable[]): Landing {
    const landing = { variables };
    this.#landings.set(label, landing);
    this.#held.set(landing, this.#zeros(1 + this.#readAll(variables).length));
    return landing;
  }

  /** Builds a stretch whose end the label stands for. */
  region(label: Label, { variables, jumps }: Changes, build: () => void): void {
    const builder = this.#builder;
    const entered = this.running;
    const landing = this.#open(label, variables);
    build();
    const [arrived, ...kept] = this.read(landing);
    this.#held.delete(landing);
    if (isConstant(arrived, 0)) return;
    const merge = (value: Value, place: number): Value =>
      builder.apply('or', kept[place], builder.apply('andNot', value, arrived));
    this.#writeAll(variables, this.hasEnded ? kept : this.#readAll(variables).map(merge));
    this.running = [...jumps].length > 0 ? builder.apply('or', arrived, this.running) : entered;
  }

  /** `breaks` says whether the body has a jump to the label. */
  loop(
    label: Label,
    at: Position,
    changes: Changes,
    breaks: boolean,
    buildTest: () => Value,
    buildBody: () => void,
  ): void {
    const builder = this.#builder;
    const { variables } = changes;
    const entered = this.running;
    const leavesFurther = [...changes.jumps].length > 0;
    const landing = this.#open(label, variables);
    const holders = [...this.#holdersOf(changes), landing];
    const phis = this.#readAll(holders).map((value) => makeValue('phi', [value]));
    this.#writeAll(holders, phis);

    let test = entered;
    const head = builder.block(() => {
      test = buildTest();
      const mask = this.running;
      this.running = builder.apply('andNot', mask, test);
      if (!this.hasEnded) this.jump(label);
      this.running = builder.apply('and', mask, test);
    }, true);
    const masks = [this.running];
    const atEnd = this.#readAll(holders);
    const body = builder.block(buildBody);
    for (const [place, value] of this.#readAll(holders).entries()) phis[place].args.push(value);
    builder.steps.push({ op: 'loop', phis, head, masks, body, at });

    this.#writeAll(holders, atEnd);
    const [arrived, ...kept] = this.read(landing);
    const latch = (value: Value, place: number): Value => builder.apply('latch', test, kept[place], value);
    this.#writeAll(variables, breaks || leavesFurther ? kept : this.#readAll(variables).map(latch));
    this.#held.delete(landing);
    this.running = leavesFurther ? arrived : entered;
  }
}

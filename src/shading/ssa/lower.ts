// From the typed tree to scalar SSA: calls are inlined, vectors split, and short loops unrolled.
import { LIMITS } from '../limits.ts';
import { checkLimit, type Position } from '../text/source.ts';
import {
  type Block,
  type Expression,
  type ExpressionOf,
  type LoopStatement,
  multiplyOut,
  type Statement,
  spreadAt,
  type Variable,
} from '../tree.ts';
import { range } from '../types.ts';
import { Builder } from './builder.ts';
import { type Changes, Flow } from './flow.ts';
import { isConstant, type Routine, type Value } from './graph.ts';
import { isInMemory, type Place, Places } from './places.ts';
import { summaryOf, variablesIn } from './summary.ts';

const MOST_UNROLLED_ROUNDS = 32;
const MOST_UNROLLED_WEIGHT = 1500;
const MOST_BLIND_WEIGHT = 24;
/** Both arms of a "?" are simply worked out, if they are no heavier than this. */
const MOST_EAGER_WEIGHT = 24;

function changesOf(...parts: (Expression | Statement | Block)[]): Changes {
  const summaries = parts.map((part) => summaryOf(part));
  const variables = new Set(summaries.flatMap(({ assigned }) => [...assigned]));
  return {
    variables: [...variables].filter((variable) => !isInMemory(variable)),
    jumps: new Set(summaries.flatMap(({ jumps }) => [...jumps])),
  };
}

function isIdle(node: Expression): boolean {
  const { assigned, acts, weight } = summaryOf(node);
  return assigned.size === 0 && !acts && weight <= MOST_EAGER_WEIGHT;
}

class Lowering {
  readonly builder: Builder;
  readonly places: Places;
  readonly #flow: Flow;
  readonly #at: Position;
  #spent = 0;

  constructor(at: Position, optimizes: boolean) {
    this.#at = at;
    this.builder = new Builder(optimizes);
    this.#flow = new Flow(this.builder, (operations) => this.#spend(operations));
    this.places = new Places(this.builder, this.#flow, at);
  }

  #spend(operations: number): void {
    this.#spent += operations;
    checkLimit(this.#at, this.#spent, 'operations after calls are inlined');
  }

  /** Once some lanes may have jumped away, the statements up to the next jump can be skipped together. */
  block(statements: Block): void {
    const flow = this.#flow;
    const entered = flow.running;
    for (let first = 0; first < statements.length && !flow.hasEnded; ) {
      if (flow.running === entered) {
        this.#statement(statements[first++]);
        continue;
      }
      let end = first + 1;
      while (end < statements.length && summaryOf(statements[end - 1]).jumps.size === 0) end++;
      const stretch = statements.slice(first, end);
      const declared = stretch.flatMap((node) =>
        node.kind === 'declare' && !isInMemory(node.variable) ? node.variable : [],
      );
      // They outlive the stretch, and must not bring along values of an earlier call.
      for (const variable of declared) this.#declare(variable);
      const { variables, jumps } = changesOf(stretch);
      flow.guard({ variables: [...variables, ...declared], jumps }, () => {
        for (const node of stretch) if (!flow.hasEnded) this.#statement(node);
      });
      first = end;
    }
  }

  #statement(node: Statement): void {
    const flow = this.#flow;
    this.#spend(0.25);
    if (node.kind === 'evaluate') this.#valueOf(node.value);
    else if (node.kind === 'declare') this.#declare(node.variable, node.value && this.#valueOf(node.value));
    else if (node.kind === 'jump') flow.jump(node.label);
    else if (node.kind === 'loop') this.#loop(node);
    else if (node.kind === 'region') this.#region(node);
    else
      flow.branch(
        this.#valueOf(node.test)[0],
        changesOf(node.ifTrue, node.ifFalse),
        () => this.block(node.ifTrue),
        () => this.block(node.ifFalse),
      );
  }

  #region(node: Statement & { kind: 'region' }): void {
    // The usual `return` is the last statement, which needs no jump.
    const last = node.body.at(-1);
    const body = last?.kind === 'jump' && last.label === node.label ? node.body.slice(0, -1) : node.body;
    if (body.some((one) => summaryOf(one).jumps.has(node.label)))
      this.#flow.region(node.label, changesOf(node), () => this.block(body));
    else this.block(body);
  }

  #declare(variable: Variable, values?: readonly Value[]): void {
    const { size } = variable.type;
    const given = values ?? Array(size).fill(this.builder.constant(0));
    if (isInMemory(variable)) this.#write({ root: variable, positions: range(size) }, given);
    else this.#flow.write(variable, given);
  }

  #loop(node: LoopStatement): void {
    const round = [...node.body, ...node.step];
    const rounds = this.#countRounds(node);
    if (rounds === undefined) {
      const breaks = [node.body, node.step].some((block) => summaryOf(block).jumps.has(node.label));
      this.#flow.loop(
        node.label,
        node.at,
        changesOf(node),
        breaks,
        () => this.#valueOf(node.test)[0],
        () => this.block(round),
      );
    } else for (let done = 0; done < rounds; done++) this.block(round);
  }

  /** How often a loop runs, if that is known already and is worth writing out. */
  #countRounds({ test, body, step }: LoopStatement): number | undefined {
    const inBody = summaryOf(body);
    const counters = [...summaryOf(step).assigned];
    const isSimple = (node: Statement): boolean => node.kind === 'evaluate' && !summaryOf(node).acts;
    if (!this.builder.optimizes || inBody.jumps.size > 0 || !isIdle(test) || !step.every(isSimple)) return undefined;
    if (counters.some(isInMemory) || (inBody.acts && inBody.weight > MOST_UNROLLED_WEIGHT / 8)) return undefined;
    // A long body that never looks at the count folds no better for being written out, and V8 spills its way through.
    const tested = variablesIn([test]);
    const isBlind = ![...variablesIn(body)].some((variable) => tested.has(variable));
    if (isBlind && inBody.weight > MOST_BLIND_WEIGHT) return undefined;
    const most = Math.min(
      MOST_UNROLLED_ROUNDS,
      MOST_UNROLLED_WEIGHT / inBody.weight,
      (LIMITS['operations after calls are inlined'] / 4 - this.#spent) / inBody.weight,
    );
    const unknown = changesOf(body).variables;
    return this.#flow.rehearse([...unknown, ...counters], () => {
      for (let rounds = 0; rounds <= most; rounds++) {
        for (const variable of unknown) this.#flow.forget(variable);
        const [holds] = this.#valueOf(test);
        if (!isConstant(holds)) return undefined;
        if (!holds.number) return rounds;
        this.block(step);
      }
      return undefined;
    });
  }

  #valueOf(node: Expression): readonly Value[] {
    const { builder } = this;
    this.#spend(node.kind === 'operation' || node.kind === 'product' ? node.type.size : node.type.size / 16);
    switch (node.kind) {
      case 'constant':
        return node.bits.map((bits) => builder.constant(bits));
      case 'variable':
        return isInMemory(node.variable) ? this.#read(this.#placeOf(node)) : this.#flow.read(node.variable);
      case 'pick':
      case 'element':
        return this.#read(this.#placeOf(node));
      case 'memory': {
        const [address] = this.#valueOf(node.address);
        return node.offsets.map((offset) => builder.add(node.storage, [address], offset, node.label));
      }
      case 'join':
        return node.parts.flatMap((part) => this.#valueOf(part));
      case 'operation': {
        const args = node.args.map((arg) => this.#valueOf(arg));
        return range(node.type.size).map((place) =>
          builder.apply(node.operation, ...args.map((arg) => spreadAt(arg, place))),
        );
      }
      case 'call':
        return this.#call(node);
      case 'reduce':
        return [this.#valueOf(node.of).reduce((sum, next) => builder.apply(node.operation, sum, next))];
      case 'product':
        return multiplyOut(this.#valueOf(node.left), this.#valueOf(node.right), node.inner, (operation, args) =>
          builder.apply(operation, ...args),
        );
      case 'assignment':
        return this.#assign(node);
      case 'conditional':
        return this.#choose(node);
      case 'sequence':
        this.#valueOf(node.first);
        return this.#valueOf(node.second);
    }
  }

  #placeOf(node: Expression): Place {
    if (node.kind === 'element') return this.places.element(this.#placeOf(node.of), node, this.#valueOf(node.index)[0]);
    if (node.kind !== 'pick')
      return { root: node.kind === 'variable' ? node.variable : this.#valueOf(node), positions: range(node.type.size) };
    const whole = this.#placeOf(node.of);
    return { ...whole, positions: node.places.map((place) => whole.positions[place]) };
  }

  #spendOn({ root, positions, shift }: Place): void {
    if ('type' in root && isInMemory(root)) this.#spend(positions.length);
    else if (shift) this.#spend((positions.length * shift.choices.length) / 4);
  }

  #read(place: Place): readonly Value[] {
    this.#spendOn(place);
    return this.places.read(place);
  }

  #write(place: Place, values: readonly Value[]): void {
    this.#spendOn(place);
    this.places.write(place, values);
  }

  #assign({ target, value, before, yieldsBefore }: ExpressionOf<'assignment'>): readonly Value[] {
    if (target.kind === 'memory') return this.#store(target, value, before);
    const place = this.#placeOf(target);
    const old = before ? this.#read(place) : [];
    if (before) this.#declare(before, old);
    const values = this.#valueOf(value);
    this.#write(place, values);
    return yieldsBefore ? old : values;
  }

  /** Only a harness stores. It does so for all lanes, after it has loaded all that it needs. */
  #store(target: ExpressionOf<'memory'>, value: Expression, before?: Variable): readonly Value[] {
    const [address] = this.#valueOf(target.address);
    if (before) this.#declare(before, this.#valueOf(target));
    const values = this.#valueOf(value);
    for (const [place, offset] of target.offsets.entries())
      this.builder.add('store', [address, values[place]], offset, target.label);
    return values;
  }

  #choose({ type, test: given, ifTrue, ifFalse }: ExpressionOf<'conditional'>): readonly Value[] {
    const [test] = this.#valueOf(given);
    if (isConstant(test)) return this.#valueOf(test.number ? ifTrue : ifFalse);
    if (isIdle(ifTrue) && isIdle(ifFalse)) {
      const [first, second] = [this.#valueOf(ifTrue), this.#valueOf(ifFalse)];
      return first.map((value, place) => this.builder.apply('select', test, value, second[place]));
    }
    const chosen: Variable = { name: 'chosen', type };
    const take = (arm: Expression) => (): void => this.#declare(chosen, this.#valueOf(arm));
    this.#flow.branch(
      test,
      { variables: [chosen, ...changesOf(ifTrue, ifFalse).variables], jumps: [] },
      take(ifTrue),
      take(ifFalse),
    );
    return this.#flow.read(chosen);
  }

  #call({ callee, args, spread, type }: ExpressionOf<'call'>): readonly Value[] {
    const { parameters, result, body = [] } = callee;
    const enter = (values: (readonly Value[] | undefined)[]): readonly Value[] => {
      for (const [place, { variable }] of parameters.entries()) this.#declare(variable, values[place]);
      this.#declare(result);
      this.block(body);
      return this.#flow.read(result);
    };
    const given = args.map((arg, index) => {
      const { direction } = parameters[index];
      const place = direction === 'in' ? undefined : this.#placeOf(arg);
      return { place, values: place ? (direction === 'inout' ? this.#read(place) : undefined) : this.#valueOf(arg) };
    });
    if (spread)
      return range(type.size).flatMap((place) => enter(given.map(({ values = [] }) => [spreadAt(values, place)])));
    const returned = enter(given.map(({ values }) => values));
    for (const [index, { place }] of given.entries()) {
      const { variable } = parameters[index];
      if (place) this.#write(place, this.#read({ root: variable, positions: range(variable.type.size) }));
    }
    return returned;
  }
}

/** `at` is what a program that is too large is reported at. */
export function lower(block: Block, at: Position, optimizes: boolean): Routine {
  checkLimit(at, summaryOf(block).weight, 'operations after calls are inlined');
  const lowering = new Lowering(at, optimizes);
  lowering.block(block);
  return { steps: lowering.builder.steps, slots: lowering.places.slots, tables: lowering.places.tables, width: 1 };
}

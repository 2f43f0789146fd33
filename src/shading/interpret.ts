// The typed tree, run as it stands for one lane. It works out constants for the checker, and the tests hold the
// compiler to it, bit for bit.
import { evaluate, isArithmetic, type Operation } from './operations.ts';
import {
  type Block,
  type Expression,
  type ExpressionOf,
  type Label,
  multiplyOut,
  type Statement,
  type Storage,
  spreadAt,
  type Variable,
} from './tree.ts';
import { range } from './types.ts';

/** What lies outside the program. */
export interface Surroundings {
  intrinsic(operation: Operation, args: number[]): number;
  read(address: number, storage: Storage): number;
  write(address: number, bits: number): void;
}

/** Where a value's scalars are kept. */
interface Place {
  read(): number[];
  write(bits: readonly number[]): void;
}

export class Interpreter {
  readonly #values = new Map<Variable, number[]>();
  readonly #surroundings?: Surroundings;

  /** A constant expression needs no surroundings. */
  constructor(surroundings?: Surroundings) {
    this.#surroundings = surroundings;
  }

  /** Returns the label of a jump that leaves the block. */
  run(block: Block): Label | undefined {
    for (const statement of block) {
      const jump = this.#step(statement);
      if (jump) return jump;
    }
    return undefined;
  }

  #step(node: Statement): Label | undefined {
    const unlessTo = (label: Label, jump?: Label): Label | undefined => (jump === label ? undefined : jump);
    switch (node.kind) {
      case 'evaluate':
        this.valueOf(node.value);
        return undefined;
      case 'declare':
        this.#declare(node.variable, node.value && this.valueOf(node.value));
        return undefined;
      case 'if':
        return this.run(this.valueOf(node.test)[0] ? node.ifTrue : node.ifFalse);
      case 'region':
        return unlessTo(node.label, this.run(node.body));
      case 'loop':
        while (this.valueOf(node.test)[0]) {
          const jump = this.run(node.body) ?? this.run(node.step);
          if (jump) return unlessTo(node.label, jump);
        }
        return undefined;
      case 'jump':
        return node.label;
    }
  }

  #declare(variable: Variable, bits?: readonly number[]): void {
    this.#values.set(variable, bits ? [...bits] : Array(variable.type.size).fill(0));
  }

  valueOf(node: Expression): number[] {
    switch (node.kind) {
      case 'constant':
        return [...node.bits];
      case 'variable':
      case 'memory':
      case 'pick':
      case 'element':
        return this.#placeOf(node).read();
      case 'join':
        return node.parts.flatMap((part) => this.valueOf(part));
      case 'operation': {
        const args = node.args.map((arg) => this.valueOf(arg));
        return range(node.type.size).map((place) =>
          this.#apply(
            node.operation,
            args.map((arg) => spreadAt(arg, place)),
          ),
        );
      }
      case 'call':
        return this.#call(node);
      case 'reduce':
        return [this.valueOf(node.of).reduce((sum, next) => evaluate(node.operation, [sum, next]))];
      case 'product':
        return multiplyOut(this.valueOf(node.left), this.valueOf(node.right), node.inner, evaluate);
      case 'assignment': {
        const place = this.#placeOf(node.target);
        const before = node.before ? place.read() : [];
        if (node.before) this.#declare(node.before, before);
        const value = this.valueOf(node.value);
        place.write(value);
        return node.yieldsBefore ? before : value;
      }
      case 'conditional':
        return this.valueOf(this.valueOf(node.test)[0] ? node.ifTrue : node.ifFalse);
      case 'sequence':
        this.valueOf(node.first);
        return this.valueOf(node.second);
    }
  }

  #apply(operation: Operation, args: number[]): number {
    return isArithmetic(operation) ? evaluate(operation, args) : (this.#surroundings?.intrinsic(operation, args) ?? 0);
  }

  #placeOf(node: Expression): Place {
    if (node.kind === 'pick') return partOf(this.#placeOf(node.of), node.places);
    if (node.kind === 'element') {
      const whole = this.#placeOf(node.of);
      return partOf(whole, range(node.type.size, node.type.size * this.valueOf(node.index)[0]));
    }
    if (node.kind === 'memory') {
      const [address] = this.valueOf(node.address);
      return {
        read: () => node.offsets.map((offset) => this.#surroundings?.read(address + offset, node.storage) ?? 0),
        write: (bits) => {
          for (const [place, offset] of node.offsets.entries())
            this.#surroundings?.write(address + offset, bits[place]);
        },
      };
    }
    if (node.kind === 'variable')
      return {
        read: () => [...(this.#values.get(node.variable) ?? [])],
        write: (bits) => this.#declare(node.variable, bits),
      };
    const value = this.valueOf(node);
    return { read: () => value, write() {} };
  }

  #call({ callee, args, spread, type }: ExpressionOf<'call'>): number[] {
    const { parameters, result, body = [] } = callee;
    const enter = (values: (number[] | undefined)[]): number[] => {
      for (const [place, { variable }] of parameters.entries()) this.#declare(variable, values[place]);
      this.#declare(result);
      this.run(body);
      return this.#values.get(result) ?? [];
    };
    const given = args.map((arg, index) => {
      const place = this.#placeOf(arg);
      return { place, value: parameters[index].direction === 'out' ? undefined : place.read() };
    });
    if (spread)
      return range(type.size).flatMap((place) => enter(given.map(({ value = [] }) => [spreadAt(value, place)])));
    const returned = enter(given.map(({ value }) => value));
    for (const [index, { variable, direction }] of parameters.entries())
      if (direction !== 'in') given[index].place.write(this.#values.get(variable) ?? []);
    return returned;
  }
}

function partOf(whole: Place, places: readonly number[]): Place {
  return {
    read() {
      const all = whole.read();
      return places.map((place) => all[place]);
    },
    write(bits) {
      const all = whole.read();
      for (const [index, place] of places.entries()) all[place] = bits[index];
      whole.write(all);
    },
  };
}

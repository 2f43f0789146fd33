// What names mean.
import { fail } from '../text/source.ts';
import type { Token } from '../text/tokens.ts';
import type { Expression, FunctionNode, Storage } from '../tree.ts';
import type { Type } from '../types.ts';

export type Meaning =
  /** `fixed` says why it cannot be assigned to. */
  | { kind: 'value'; value: Expression; fixed?: string }
  | { kind: 'type'; type: Type }
  | { kind: 'functions'; overloads: FunctionNode[] };

/** A field of a record, as the host lays it out. One `inPlace` is a record itself. */
export interface RecordField {
  offset: number;
  /** The name of a GLSL type or of a record. */
  type: string;
  length?: number;
  storage: Storage | 'inPlace';
}

/** The records that Frusta's own text can reach, by name. */
export type Records = ReadonlyMap<string, { size: number; fields: ReadonlyMap<string, RecordField> }>;

/** What all texts have in common. */
export interface Environment {
  readonly records: Records;
  /** The built-in functions of this name that are written in GLSL. Some are for `trusted` text only. */
  overloads(name: string, trusted: boolean): readonly FunctionNode[];
  /** Those that users may call. */
  readonly names: readonly string[];
}

export class Scope {
  readonly environment: Environment;
  readonly #outer?: Scope;
  readonly #meanings = new Map<string, Meaning>();

  constructor(environment: Environment, outer?: Scope) {
    this.environment = environment;
    this.#outer = outer;
  }

  inner(): Scope {
    return new Scope(this.environment, this);
  }

  own(name: string): Meaning | undefined {
    return this.#meanings.get(name);
  }

  find(name: string): Meaning | undefined {
    return this.own(name) ?? this.#outer?.find(name);
  }

  names(): string[] {
    return [...this.#meanings.keys(), ...(this.#outer?.names() ?? [])];
  }

  set(name: string, meaning: Meaning): void {
    this.#meanings.set(name, meaning);
  }

  define(at: Token, meaning: Meaning): void {
    if (this.#meanings.has(at.text)) fail(at, `${at.text} is declared twice`);
    this.set(at.text, meaning);
  }
}

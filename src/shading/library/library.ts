// The built-in functions that are written in GLSL. Each is parsed and checked only when a program first calls it.
import { checkBody, checkSignature } from '../check/functions.ts';
import { type Environment, type Records, Scope } from '../check/scope.ts';
import { parse } from '../text/parse.ts';
import type { FunctionNode } from '../tree.ts';
import { COMMON } from './common.ts';
import { GEOMETRY } from './geometry.ts';
import { PACKING } from './packing.ts';
import { TRANSCENDENTAL } from './transcendental.ts';

/** A function begins at the start of a line, and ends with that line or with a brace at the start of another. */
const DEFINITION = /^(private )?(\w+ (\w+)\((?:.*\}$|[\s\S]*?^\}))/gm;
/** A function that mentions `genType` stands for one of each. */
const GENERIC_TYPES = ['float', 'vec2', 'vec3', 'vec4'];

export class Library implements Environment {
  readonly records: Records;
  readonly names: string[] = [];
  readonly #texts = new Map<string, string>();
  readonly #checked = new Map<string, FunctionNode[]>();

  /** `more` are the host's own functions, which may look into its records. Those marked `private` are not for users. */
  constructor(records: Records = new Map(), ...more: string[]) {
    this.records = records;
    for (const [, hidden, text, name] of [COMMON, GEOMETRY, PACKING, TRANSCENDENTAL, ...more]
      .join('\n')
      .matchAll(DEFINITION)) {
      const forms = text.includes('genType') ? GENERIC_TYPES.map((type) => text.replaceAll('genType', type)) : [text];
      this.#texts.set(name, [this.#texts.get(name) ?? '', ...forms].join('\n'));
      if (!hidden && !this.names.includes(name)) this.names.push(name);
    }
  }

  overloads(name: string, trusted: boolean): readonly FunctionNode[] {
    const text = this.#texts.get(name);
    if (!text || !(trusted || this.names.includes(name))) return [];
    const known = this.#checked.get(name);
    if (known) return known;
    const overloads: FunctionNode[] = [];
    // An overload may call those before it.
    this.#checked.set(name, overloads);
    for (const node of parse({ name: `the built-in ${name}`, text, trusted: true })) {
      if (node.kind !== 'function') continue;
      const scope = new Scope(this);
      const callee = checkSignature(node, scope, true);
      checkBody(callee, node, scope);
      overloads.push(callee);
    }
    return overloads;
  }
}

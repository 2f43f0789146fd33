// A project's programs in GLSL, as the page's sliders and its editor reach them.
import type { Program, UniformValue } from 'frusta';
import { toRgb } from 'frusta/math';
import { glsl } from 'frusta/programs';
import type { Shader, Tuning, Value } from './protocol.ts';
import { seen } from './watched/seen.ts';

const isSame = (one: unknown, other: unknown): boolean => JSON.stringify(one) === JSON.stringify(other);
const hasSampler = (declared: UniformValue): boolean =>
  typeof declared === 'object' && (declared === null || Object.values(declared).some(hasSampler));

/** A value in the form that its declaration gives: a colour as numbers, and an array of vectors nested. */
function shapedLike(declared: Value, value: unknown): Value {
  if (typeof declared !== 'object') return value as Value;
  if (!Array.isArray(declared)) {
    const members = Object.entries(declared);
    return Object.fromEntries(members.map(([name, zero]) => [name, shapedLike(zero, Object(value)[name] ?? zero)]));
  }
  if (typeof value === 'string') return [...toRgb(value), 1].slice(0, declared.length);
  const list = Array.from(value as ArrayLike<Value>);
  if (typeof declared[0] !== 'object') return list.flat();
  const size = list.length / declared.length;
  return declared.map((item, at) => shapedLike(item, size === 1 ? list[at] : list.slice(at * size, (at + 1) * size)));
}

export class LiveShader {
  readonly #key: string;
  readonly #program: Program;
  /** What the code has given to uniforms, over their declarations. */
  readonly #given = new Map<string, Value>();

  constructor(key: string, program: Program, givenNames: readonly string[]) {
    this.#key = key;
    this.#program = program;
    for (const [name, declared] of this.#declared()) {
      const value = shapedLike(declared, program.uniforms[name]);
      if (givenNames.includes(name) || !isSame(value, declared)) this.#given.set(name, value);
    }
  }

  /** A text is compiled once, so this costs nothing. */
  #declared(): [string, Value][] {
    const { source, name } = this.#program;
    return Object.entries(glsl(source, { name }).uniforms).filter(([, value]) => !hasSampler(value)) as [
      string,
      Value,
    ][];
  }

  #fromCode(name: string, declared: Value): Value {
    return this.#given.get(name) ?? declared;
  }

  set(uniform: string, value: Value): void {
    this.#program.uniforms[uniform] = value;
  }

  tune(tunings: readonly Tuning[]): void {
    for (const [name, declared] of this.#declared()) {
      const tuning = tunings.find(({ shader, uniform }) => shader === this.#key && uniform === name);
      try {
        if (tuning && isSame(tuning.over, this.#fromCode(name, declared))) this.set(name, tuning.value);
      } catch {
        // The uniform has another type by now, and the user could find nothing in the text to mend.
      }
    }
  }

  edit(source: string): void {
    const before = new Map(this.#declared());
    seen.texts.set(source, this.#program.name);
    this.#program.edit(source);
    // What a slider assigned would outlast the edit, and hide a new value in the text.
    for (const [name, declared] of this.#declared())
      if (!this.#given.has(name) && !isSame(declared, before.get(name))) this.set(name, declared);
  }

  describe(): Shader {
    const { source, uniforms } = this.#program;
    return {
      key: this.#key,
      source,
      uniforms: this.#declared().map(([name, declared]) => ({
        name,
        value: shapedLike(declared, uniforms[name]),
        fromCode: this.#fromCode(name, declared),
        isAssigned: this.#given.has(name),
      })),
    };
  }
}

export function shadersOf(programs: typeof seen.programs): Map<string, LiveShader> {
  const counts = new Map<string, number>();
  return new Map(
    programs.map(({ program, givenNames }) => {
      const count = (counts.get(program.name) ?? 0) + 1;
      counts.set(program.name, count);
      const key = count > 1 ? `${program.name} (${count})` : program.name;
      return [key, new LiveShader(key, program, givenNames)];
    }),
  );
}

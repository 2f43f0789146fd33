import { checkOptions } from '../base/check-options.ts';
import { FrustaError } from '../base/error.ts';
import { shown } from '../base/shown.ts';
import { hint } from '../base/suggest.ts';
import { inFile, within } from '../description/check.ts';
import type { Build, Program, ProgramPlace, UniformValue } from '../description/program.ts';
import { buildProgram, type ProgramBuild } from './build.ts';
import { scalarsFor, valueOfBits } from './uniforms.ts';

/** What `glsl` takes beside the text. */
export interface ProgramOptions {
  /** What messages call it. [program.glsl] */
  name?: string;
  /** Those that are left out have the value that the text gives them, or else zeros. */
  uniforms?: Readonly<Record<string, UniformValue>>;
}

class CompiledProgram implements Program {
  readonly name: string;
  readonly uniforms: Record<string, UniformValue>;
  build: ProgramBuild;
  changes = 0;
  readonly #values: Record<string, UniformValue> = {};
  /** Those that have been assigned to. They outlast an edit, where the others follow the text. */
  readonly #given = new Map<string, UniformValue>();
  #lastGood?: ProgramBuild;

  constructor(name: string, source: string) {
    this.name = name;
    this.build = this.#compile(source);
    this.#takeUp(this.build);
    this.uniforms = new Proxy(this.#values, {
      set: (_, name, value) => this.#assign(String(name), value),
      deleteProperty: () => false,
    });
  }

  get source(): string {
    return this.build.source;
  }

  get place(): ProgramPlace {
    return this.build.place;
  }

  edit(source: string): void {
    const build = this.#compile(source);
    if (build.place !== this.place)
      throw new FrustaError(`${this.name}: a ${this.place} cannot become a ${build.place}`);
    this.#takeUp(build);
    this.changes++;
  }

  judge(build: Build, hasEnded: boolean): void {
    if (build !== this.build) return;
    if (hasEnded) this.#lastGood = this.build;
    else if (this.#lastGood) this.#takeUp(this.#lastGood);
  }

  #compile(text: string): ProgramBuild {
    if (typeof text !== 'string')
      throw new FrustaError(`${this.name}: expected the text of a program, found ${shown(text)}`);
    return buildProgram({ name: this.name, text });
  }

  #takeUp(build: ProgramBuild): void {
    this.build = build;
    for (const name of Object.keys(this.#values)) delete this.#values[name];
    for (const { name, type, bits } of build.uniforms) {
      const given = this.#given.get(name);
      const value = given !== undefined && suits(() => scalarsFor(type, given)) ? given : valueOfBits(type, bits);
      Object.defineProperty(this.#values, name, { value, writable: true, enumerable: true, configurable: true });
    }
  }

  #assign(name: string, value: UniformValue): true {
    const { uniforms } = this.build;
    try {
      within(['uniforms', name], () => {
        const uniform = uniforms.find((one) => one.name === name);
        if (!uniform)
          throw new FrustaError(
            `there is no such uniform${hint(
              name,
              uniforms.map((one) => one.name),
            )}`,
          );
        scalarsFor(uniform.type, value);
      });
    } catch (error) {
      throw inFile(this.name, error);
    }
    this.#values[name] = value;
    this.#given.set(name, value);
    this.changes++;
    return true;
  }
}

function suits(check: () => unknown): boolean {
  try {
    check();
    return true;
  } catch {
    return false;
  }
}

/**
 * Compiles GLSL ES 3.00. The functions that it defines say what it is: `mainImage` makes a picture or an effect;
 * `vertex`, `surface` and `finish` a material's program; and `update` a system. A mistake in it is a `ProgramError`.
 */
export function glsl(source: string, options: ProgramOptions = {}): Program {
  const { name = 'program.glsl', uniforms = {} } = checkOptions('glsl', options, ['name', 'uniforms']);
  const program = new CompiledProgram(name, source);
  for (const [key, value] of Object.entries(uniforms)) program.uniforms[key] = value;
  return program;
}

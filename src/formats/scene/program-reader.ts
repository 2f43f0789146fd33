import { check, FieldError, formatPath, type Path, under, within } from '../../description/check.ts';
import { type Program, type ProgramPlace, programSchema, type UniformValue } from '../../description/program.ts';
import { isProgramFile, loadPrograms, readProgram } from './program-file.ts';
import { named, type References } from './references.ts';
import type { ProgramEntry, ProgramReference, WithReference } from './scene-file.ts';

type ReadTexture = (reference: unknown, path: Path) => Promise<UniformValue | undefined>;

/** A file's value with its textures read. They stand where the uniform's own value, `blank`, has `null`. */
async function withTextures(value: unknown, blank: unknown, path: Path, read: ReadTexture): Promise<unknown> {
  if (blank === null && value !== null) return (await read(value, path)) ?? null;
  if (typeof value !== 'object' || !value || typeof blank !== 'object' || !blank) return value;
  const entries: [string, unknown][] = [];
  for (const [key, item] of Object.entries(value)) {
    const inner = Object.hasOwn(blank, key) ? Reflect.get(blank, key) : undefined;
    entries.push([key, await withTextures(item, inner, [...path, Array.isArray(value) ? Number(key) : key], read)]);
  }
  return Array.isArray(value) ? entries.map(([, item]) => item) : Object.fromEntries(entries);
}

/** Compiles the GLSL of a scene file, and gives it its uniforms. */
export class ProgramReader {
  readonly #references: References;
  readonly #readTexture: ReadTexture;
  /** The programs whose uniforms are being read. */
  readonly #open = new Set<ProgramEntry>();

  constructor(references: References, readTexture: ReadTexture) {
    this.#references = references;
    this.#readTexture = readTexture;
  }

  /** By name, by path or in place. */
  async read(reference: ProgramReference, place: ProgramPlace, at: Path): Promise<Program> {
    const references = this.#references;
    const isPath = typeof reference === 'string' && isProgramFile(reference) && !references.file.programs?.[reference];
    const [entry, path] = references.lookUp<ProgramEntry>('programs', isPath ? { file: reference } : reference, at);
    if (this.#open.has(entry)) throw new FieldError(at, 'a program cannot show a texture that it paints');
    const program = await references.once(isPath ? `program ${reference}` : entry, async () => {
      const compiled = await this.#compile(entry, path);
      await this.#giveUniforms(compiled, entry, path);
      return named(compiled, isPath ? undefined : reference);
    });
    return within(at, () => check(programSchema(place), program));
  }

  /** A list of effects or systems, each with its program. */
  async readIn<Holder>(holders: WithReference<Holder>[], place: ProgramPlace, path: Path): Promise<Holder[]> {
    const resolved: Holder[] = [];
    for (const [index, holder] of holders.entries())
      resolved.push({
        ...holder,
        program: await this.read(holder.program, place, [...path, index, 'program']),
      } as Holder);
    return resolved;
  }

  async #compile(entry: ProgramEntry, path: Path): Promise<Program> {
    if ('source' in entry)
      return (await loadPrograms()).glsl([entry.source].flat().join('\n'), { name: formatPath([...path, 'source']) });
    const bytes = await this.#references.read(entry.file).catch((error) => Promise.reject(under(path, error)));
    return readProgram({ name: entry.file, bytes });
  }

  async #giveUniforms(program: Program, entry: ProgramEntry, path: Path): Promise<void> {
    const { uniforms = {} } = entry;
    this.#open.add(entry);
    const values = await withTextures(uniforms, { ...program.uniforms }, [...path, 'uniforms'], this.#readTexture);
    this.#open.delete(entry);
    for (const [name, value] of Object.entries(values as object))
      within(path, () => Reflect.set(program.uniforms, name, value));
  }
}

// GLSL in a scene file, or as a scene by itself.
import { FrustaError } from '../../base/error.ts';
import { check, formatPath, type Path, under, within } from '../../description/check.ts';
import { type Program, type ProgramPlace, programSchema, type UniformValue } from '../../description/program.ts';
import type { Scene } from '../../description/scene.ts';
import type { Source } from '../source.ts';
import { loadPrograms, readProgram } from './program-file.ts';

export type ProgramEntry = { uniforms?: Record<string, unknown> } & ({ file: string } | { source: string | string[] });

export async function compileEntry(
  entry: ProgramEntry,
  path: Path,
  read: (file: string) => Promise<Uint8Array>,
): Promise<Program> {
  if ('source' in entry)
    return (await loadPrograms()).glsl([entry.source].flat().join('\n'), { name: formatPath([...path, 'source']) });
  const bytes = await read(entry.file).catch((error) => Promise.reject(under(path, error)));
  return readProgram({ name: entry.file, bytes });
}

export const checkPlace = (program: Program, place: ProgramPlace, path: Path): Program =>
  within(path, () => check(programSchema(place), program));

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

export async function giveUniforms(
  program: Program,
  { uniforms = {} }: ProgramEntry,
  path: Path,
  read: ReadTexture,
): Promise<void> {
  const values = (await withTextures(uniforms, { ...program.uniforms }, [...path, 'uniforms'], read)) as Record<
    string,
    UniformValue
  >;
  for (const [name, value] of Object.entries(values)) within(path, () => Reflect.set(program.uniforms, name, value));
}

/** A picture fills the frame. A material is shown on a ball. */
export async function readProgramAsScene(source: Source): Promise<Scene> {
  const program = await readProgram(source);
  const scene = { name: source.name, warnings: [] };
  if (program.place === 'picture') return { ...scene, settings: { picture: program }, entities: [] };
  if (program.place === 'system') throw new FrustaError(`${source.name} is a system, which needs a scene to run in`);
  return {
    ...scene,
    settings: { background: 0.15, antialias: true },
    entities: [
      { mesh: { shape: 'sphere', radius: 1, segments: 128 }, material: { shading: 'pbr', program } },
      { light: {}, transform: { rotation: [-40, 40, 0] } },
      { camera: { fov: 35 }, orbit: { radius: 4.5, elevation: 15 } },
    ],
  };
}

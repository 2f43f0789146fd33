import { FrustaError } from '../../base/error.ts';
import type { Image } from '../../base/image.ts';
import { checkLimit } from '../../base/limits.ts';
import { shown } from '../../base/shown.ts';
import { suggest } from '../../base/suggest.ts';
import { check, FieldError, formatPath, inFile, type Path, under, within } from '../../description/check.ts';
import type { MaterialDescription } from '../../description/material.ts';
import { TEXTURE_FIELDS, type TextureField } from '../../description/material.ts';
import type { Model } from '../../description/model.ts';
import { origins } from '../../description/origins.ts';
import type { Effect, Program, ProgramPlace, SceneSystem } from '../../description/program.ts';
import { checkNesting, RESOLVED, type Scene, type SceneEntity } from '../../description/scene.ts';
import { buildShape, prepareShape, type ShapeDescription } from '../../description/shape.ts';
import { blankImage, type TextureDescription } from '../../description/texture.ts';
import type { Brep } from '../../geometry/brep.ts';
import { type Font, readFont } from '../../geometry/solids/font.ts';
import { readImage } from '../image/read-image.ts';
import { readModel } from '../read-model.ts';
import type { Source } from '../source.ts';
import { decodeText, firstLegacyLine } from '../text/decode-text.ts';
import { fromDataUrl } from './data-url.ts';
import { parseJson } from './parse-json.ts';
import { isProgramFile, loadPrograms } from './program-file.ts';
import { checkPlace, compileEntry, giveUniforms, type ProgramEntry, readProgramAsScene } from './read-program.ts';
import {
  laterReferenceEntries,
  NAMED_SECTIONS,
  SCENE_VERSION,
  type Section,
  sceneFileSchema,
  targetSize,
  textureReference,
} from './scene-schema.ts';

type ProgramReference = string | ProgramEntry;
type TextureEntry = Omit<TextureDescription, 'image'> & {
  file?: string;
  camera?: string | number;
  program?: ProgramReference;
  size?: [number, number];
};
type MaterialEntry = Omit<MaterialDescription, TextureField | 'program'> & { program?: ProgramReference } & Partial<
    Record<TextureField, string | TextureEntry>
  >;

type Textured = { texture?: string | TextureEntry };

/** The fields of `laterReferenceEntries`, once they have passed it. */
interface LaterEntries {
  paint: string | MaterialEntry;
  trail: Textured;
  text: string | { font?: string };
  children: EntityEntry[];
}

interface EntityEntry extends Partial<Record<keyof LaterEntries, unknown>> {
  name?: unknown;
  parent?: string | number;
  mesh?: string | ShapeDescription;
  material?: string | MaterialEntry | (string | MaterialEntry)[];
  model?: string;
  camera?: { target?: unknown };
  particles?: Textured;
  sound?: { clip?: unknown };
}

type WithReference<Holder> = Omit<Holder, 'program'> & { program: ProgramReference };

interface SceneFile {
  settings?: Omit<Scene['settings'], 'picture' | 'effects'> & {
    picture?: ProgramReference | null;
    effects?: WithReference<Effect>[];
  };
  programs?: Record<string, ProgramEntry>;
  systems?: WithReference<SceneSystem>[];
  meshes?: Record<string, ShapeDescription>;
  textures?: Record<string, TextureEntry>;
  materials?: Record<string, MaterialEntry>;
  entities: EntityEntry[];
}

function parseSceneFile(source: Source): SceneFile {
  const json = parseJson(decodeText(source.bytes, source.name));
  const version = (json as { version?: unknown } | null)?.version;
  if (typeof version === 'number' && version > SCENE_VERSION) {
    throw new FieldError(
      ['version'],
      `this is a version ${version} scene, and this Frusta reads up to version ${SCENE_VERSION}: update Frusta`,
    );
  }
  return check(sceneFileSchema, json) as SceneFile;
}

/** JSON is Unicode. A file that is not can still be read, but only by guessing its code page. */
function encodingWarnings({ name, bytes }: Source): string[] {
  const line = firstLegacyLine(bytes);
  if (line === undefined) return [];
  return [`${name}: line ${line} is not UTF-8, and is read as Windows-1252: save the file as UTF-8`];
}

function named<Thing extends object>(thing: Thing, reference: unknown): Thing {
  if (typeof reference === 'string') origins.names.set(thing, reference);
  return thing;
}

/** Turns a file's names and paths into the things that they stand for, each of them made once. */
class Resolver {
  readonly warnings: string[] = [];
  readonly #source: Source;
  readonly #file: SceneFile;
  readonly #made = new Map<unknown, unknown>();
  /** The programs whose uniforms are being read. */
  readonly #open = new Set<unknown>();
  readonly #placesByName = new Map<string, number[]>();

  constructor(source: Source, file: SceneFile) {
    this.#source = source;
    this.#file = file;
    for (const [place, { name }] of file.entities.entries()) {
      if (typeof name === 'string')
        this.#placesByName.set(name, [...(this.#placesByName.get(name) ?? []).slice(0, 1), place]);
    }
  }

  async #once<Value>(key: unknown, make: () => Promise<Value>): Promise<Value> {
    if (!this.#made.has(key)) this.#made.set(key, await make());
    return this.#made.get(key) as Value;
  }

  /** An entry that is given in place or by name, and its own path in the file. */
  #lookUp<Entry>(section: Section, reference: string | Entry, path: Path): [Entry, Path] {
    if (typeof reference !== 'string') return [reference, path];
    const entries = this.#file[section] ?? {};
    if (!Object.hasOwn(entries, reference)) {
      const hint = suggest(reference, Object.keys(entries));
      throw new FieldError(path, `expected the name of one of the "${section}", found ${shown(reference)}${hint}`);
    }
    // The validator passes over names such as "constructor".
    if (reference in Object || reference in Object.prototype)
      within([section, reference], () => check<unknown>(NAMED_SECTIONS[section], entries[reference]));
    return [entries[reference] as Entry, [section, reference]];
  }

  async #read(file: string): Promise<Uint8Array> {
    if (file.startsWith('data:')) return fromDataUrl(file);
    if (!this.#source.readSideFile) throw new FrustaError(`${file} cannot be read: only the scene file was given`);
    return this.#source.readSideFile(file.replaceAll('\\', '/'));
  }

  /** What the scene can do without is left out, with a warning, if it cannot be read. */
  async #orWarn<Value>(path: Path, read: () => Promise<Value>): Promise<Value | undefined> {
    try {
      return await read();
    } catch (error) {
      if (!(error instanceof FrustaError)) throw error;
      this.warnings.push(`${this.#source.name}: ${formatPath(path)} is left out: ${error.message}`);
      return undefined;
    }
  }

  parent(reference: string | number, path: Path): number {
    const { length } = this.#file.entities;
    if (typeof reference === 'number') {
      if (reference < length) return reference;
      throw new FieldError(path, `expected a place in "entities", from 0 to ${length - 1}, found ${reference}`);
    }
    const places = this.#placesByName.get(reference) ?? [];
    if (places.length === 1) return places[0];
    if (places.length > 1) throw new FieldError(path, `more than one entity is named ${shown(reference)}`);
    const hint = suggest(reference, this.#placesByName.keys());
    throw new FieldError(path, `expected the name of an entity, found ${shown(reference)}${hint}`);
  }

  mesh(reference: string | ShapeDescription, at: Path): Promise<Brep> {
    const [shape, path] = this.#lookUp('meshes', reference, at);
    return this.#once(shape, async () => {
      try {
        await prepareShape(shape);
        const brep = buildShape(shape);
        if (shape.shape) origins.shapes.set(brep, shape);
        return named(brep, reference);
      } catch (error) {
        throw under(path, error);
      }
    });
  }

  /** The image that an entity's camera draws into. */
  #target(camera: NonNullable<EntityEntry['camera']>, path: Path): Promise<Image> {
    return this.#once(camera, async () => blankImage(...within(path, () => check(targetSize, camera.target))));
  }

  #targetOf(reference: string | number, path: Path): Promise<Image> {
    const entries = [...this.#file.entities];
    for (const { children } of entries) if (Array.isArray(children)) entries.push(...children.filter(Boolean));
    const entry =
      typeof reference === 'number' ? this.#file.entities[reference] : entries.find(({ name }) => name === reference);
    if (entry?.camera?.target !== undefined) return this.#target(entry.camera, [...path, 'target']);
    throw new FieldError(path, `expected an entity whose camera has a "target", found ${shown(reference)}`);
  }

  async #texture(reference: string | TextureEntry, at: Path): Promise<TextureDescription | undefined> {
    const [entry, path] = this.#lookUp('textures', reference, at);
    const { file = '', camera, program, size, ...sampling } = entry;
    if (camera !== undefined)
      return named({ image: await this.#targetOf(camera, [...path, 'camera']), ...sampling }, reference);
    const name = file.startsWith('data:') ? 'the embedded image' : file;
    const image = await (program
      ? this.#once(entry, async () =>
          (await loadPrograms()).paintedImage(await this.#program(program, 'picture', [...path, 'program']), size),
        )
      : this.#once(`image ${file}`, () =>
          this.#orWarn(path, async () => readImage({ name, bytes: await this.#read(file) })),
        ));
    return image && named({ image, ...sampling }, reference);
  }

  /** By name, by path or in place. */
  async #program(reference: ProgramReference, place: ProgramPlace, at: Path): Promise<Program> {
    const isPath = typeof reference === 'string' && isProgramFile(reference) && !this.#file.programs?.[reference];
    const [entry, path] = this.#lookUp<ProgramEntry>('programs', isPath ? { file: reference } : reference, at);
    if (this.#open.has(entry)) throw new FieldError(at, 'a program cannot show a texture that it paints');
    const program = await this.#once(isPath ? `program ${reference}` : entry, async () => {
      const compiled = await compileEntry(entry, path, (file) => this.#read(file));
      this.#open.add(entry);
      await giveUniforms(compiled, entry, path, (value, where) =>
        this.#texture(within(where, () => check(textureReference, value)) as TextureEntry, where),
      );
      this.#open.delete(entry);
      return named(compiled, isPath ? undefined : reference);
    });
    return checkPlace(program, place, at);
  }

  async withPrograms<Holder>(holders: WithReference<Holder>[], place: ProgramPlace, path: Path): Promise<Holder[]> {
    const resolved: Holder[] = [];
    for (const [index, holder] of holders.entries())
      resolved.push({
        ...holder,
        program: await this.#program(holder.program, place, [...path, index, 'program']),
      } as Holder);
    return resolved;
  }

  async settings(): Promise<Scene['settings']> {
    const { picture, effects, ...plain } = this.#file.settings ?? {};
    return {
      ...plain,
      ...(picture !== undefined && {
        picture: picture === null ? null : await this.#program(picture, 'picture', ['settings', 'picture']),
      }),
      ...(effects && { effects: await this.withPrograms(effects, 'picture', ['settings', 'effects']) }),
    };
  }

  material(reference: string | MaterialEntry, at: Path): Promise<MaterialDescription> {
    const [entry, path] = this.#lookUp('materials', reference, at);
    return this.#once(entry, async () => {
      const material = { ...entry } as MaterialDescription;
      for (const field of TEXTURE_FIELDS) {
        if (entry[field] !== undefined) material[field] = await this.#texture(entry[field], [...path, field]);
      }
      if (entry.program) material.program = await this.#program(entry.program, 'material', [...path, 'program']);
      return named(material, reference);
    });
  }

  model(file: string, path: Path): Promise<Model> {
    return this.#once(`model ${file}`, async () => {
      try {
        const embedded = file.startsWith('data:');
        const folder = embedded ? '' : file.replace(/[^/\\]*$/, '');
        const bytes = await this.#read(file);
        const model = await readModel({
          name: embedded ? 'the embedded model' : file,
          bytes,
          readSideFile: (side) => this.#read(folder + side),
        });
        origins.paths.set(model, file);
        this.warnings.push(...model.warnings);
        return model;
      } catch (error) {
        throw under(path, error);
      }
    });
  }

  #clip(file: string, path: Path): Promise<Uint8Array | undefined> {
    return this.#once(`sound ${file}`, async () => {
      const bytes = await this.#orWarn(path, () => this.#read(file));
      if (bytes) origins.paths.set(bytes, file);
      return bytes;
    });
  }

  #font(file: string, path: Path): Promise<Font | undefined> {
    return this.#once(`font ${file}`, async () => {
      const name = file.startsWith('data:') ? 'the embedded font' : file;
      const font = await this.#orWarn(path, async () => readFont({ name, bytes: await this.#read(file) }));
      if (font) origins.paths.set(font, file);
      return font;
    });
  }

  /** A sheet goes with its texture, if that is left out. */
  async #textured(options: Textured, at: Path): Promise<object> {
    if (options.texture === undefined) return options;
    const path = [...at, 'texture'];
    within(path, () => check(textureReference, options.texture));
    const texture = await this.#texture(options.texture, path);
    return texture ? { ...options, texture } : { ...options, texture, ...('sheet' in options && { sheet: undefined }) };
  }

  readonly #later: { [Name in keyof LaterEntries]: (value: LaterEntries[Name], path: Path) => Promise<unknown> } = {
    paint: (reference, path) => this.material(reference, path),
    trail: (trail, path) => this.#textured(trail, path),
    text: async (text, path) =>
      typeof text === 'string' || text.font === undefined
        ? text
        : { ...text, font: await this.#font(text.font, [...path, 'font']) },
    children: async (entries, path) => {
      within(path.slice(0, 3), () => checkNesting(path.length / 2));
      const children: SceneEntity[] = [];
      for (const [index, entry] of entries.entries()) children.push(await this.entity(entry, [...path, index]));
      return children;
    },
  };

  /** What a later field stands for, or the mistake in it. Neither matters if the field is the program's own. */
  async #resolveLater<Name extends keyof LaterEntries>(name: Name, value: unknown, path: Path): Promise<unknown> {
    try {
      within(path, () => check<unknown>(laterReferenceEntries[name], value));
      return await this.#later[name](value as LaterEntries[Name], path);
    } catch (error) {
      return error instanceof Error ? error : new FieldError(path, String(error));
    }
  }

  async entity({ parent, mesh, material, model, ...rest }: EntityEntry, path: Path): Promise<SceneEntity> {
    const entity: SceneEntity = rest;
    for (const name of Object.keys(this.#later) as (keyof LaterEntries)[]) {
      if (rest[name] === undefined || rest[name] === null) continue;
      entity[RESOLVED] = { ...entity[RESOLVED], [name]: await this.#resolveLater(name, rest[name], [...path, name]) };
    }
    if (parent !== undefined) entity.parent = this.parent(parent, [...path, 'parent']);
    if (mesh !== undefined) entity.mesh = await this.mesh(mesh, [...path, 'mesh']);
    if (model !== undefined) entity.model = await this.model(model, [...path, 'model']);
    if (rest.camera?.target !== undefined)
      entity.camera = { ...rest.camera, target: await this.#target(rest.camera, [...path, 'camera', 'target']) };
    if (rest.particles) entity.particles = await this.#textured(rest.particles, [...path, 'particles']);
    if (typeof rest.sound?.clip === 'string') {
      const clip = await this.#clip(rest.sound.clip, [...path, 'sound']);
      entity.sound = clip && { ...rest.sound, clip };
    }
    if (Array.isArray(material)) {
      const materials: MaterialDescription[] = [];
      for (const [index, one] of material.entries())
        materials.push(await this.material(one, [...path, 'material', index]));
      entity.material = materials;
    } else if (material !== undefined) {
      entity.material = await this.material(material, [...path, 'material']);
    }
    return entity;
  }
}

/** Reads a scene file, with the textures, models and programs that it names. A file of GLSL makes a scene by itself. */
export async function readScene(source: Source): Promise<Scene> {
  checkLimit(source.name, source.bytes.length, 'bytes');
  if (isProgramFile(source.name)) return readProgramAsScene(source);
  try {
    const file = parseSceneFile(source);
    checkLimit('entities', file.entities.length, 'nodes');
    const resolver = new Resolver(source, file);
    const entities: SceneEntity[] = [];
    for (const [place, entry] of file.entities.entries()) {
      entities.push(await resolver.entity(entry, ['entities', place]));
      if (place % 256 === 0) source.onProgress?.(place / file.entities.length);
    }
    const settings = await resolver.settings();
    const systems = file.systems && (await resolver.withPrograms<SceneSystem>(file.systems, 'system', ['systems']));
    source.onProgress?.(1);
    const warnings = [...encodingWarnings(source), ...resolver.warnings];
    return { name: source.name, settings, entities, ...(systems && { systems }), warnings };
  } catch (error) {
    throw inFile(source.name, error);
  }
}

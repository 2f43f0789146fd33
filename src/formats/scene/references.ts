import { FrustaError } from '../../base/error.ts';
import { shown } from '../../base/shown.ts';
import { suggest } from '../../base/suggest.ts';
import { check, FieldError, formatPath, type Path, within } from '../../description/check.ts';
import { origins } from '../../description/origins.ts';
import type { Source } from '../source.ts';
import { fromDataUrl } from './data-url.ts';
import type { SceneFile } from './scene-file.ts';
import { NAMED_SECTIONS, type Section } from './scene-schema.ts';

/** Notes the name by which a thing was asked for, if it was, so that saving gives it the same. */
export function named<Thing extends object>(thing: Thing, reference: unknown): Thing {
  if (typeof reference === 'string') origins.names.set(thing, reference);
  return thing;
}

/** Follows a scene file's names and paths, and keeps what was made of each. */
export class References {
  readonly file: SceneFile;
  readonly warnings: string[] = [];
  readonly #source: Source;
  readonly #made = new Map<unknown, unknown>();

  constructor(source: Source, file: SceneFile) {
    this.#source = source;
    this.file = file;
  }

  async once<Value>(key: unknown, make: () => Promise<Value>): Promise<Value> {
    if (!this.#made.has(key)) this.#made.set(key, await make());
    return this.#made.get(key) as Value;
  }

  /** An entry that is given in place or by name, and its own path in the file. */
  lookUp<Entry>(section: Section, reference: string | Entry, path: Path): [Entry, Path] {
    if (typeof reference !== 'string') return [reference, path];
    const entries = this.file[section] ?? {};
    if (!Object.hasOwn(entries, reference)) {
      const hint = suggest(reference, Object.keys(entries));
      throw new FieldError(path, `expected the name of one of the "${section}", found ${shown(reference)}${hint}`);
    }
    // The validator passes over names such as "constructor".
    if (reference in Object || reference in Object.prototype)
      within([section, reference], () => check<unknown>(NAMED_SECTIONS[section], entries[reference]));
    return [entries[reference] as Entry, [section, reference]];
  }

  async read(file: string): Promise<Uint8Array> {
    if (file.startsWith('data:')) return fromDataUrl(file);
    if (!this.#source.readSideFile) throw new FrustaError(`${file} cannot be read: only the scene file was given`);
    return this.#source.readSideFile(file.replaceAll('\\', '/'));
  }

  /** A file for another reader. Messages call one that is embedded by its `kind`. */
  async open(file: string, kind: string): Promise<Source> {
    const isEmbedded = file.startsWith('data:');
    const folder = isEmbedded ? '' : file.replace(/[^/\\]*$/, '');
    return {
      name: isEmbedded ? `the embedded ${kind}` : file,
      bytes: await this.read(file),
      readSideFile: (side) => this.read(folder + side),
    };
  }

  /** What the scene can do without is left out, with a warning, if it cannot be read. */
  async orWarn<Value>(path: Path, read: () => Promise<Value>): Promise<Value | undefined> {
    try {
      return await read();
    } catch (error) {
      if (!(error instanceof FrustaError)) throw error;
      this.warnings.push(`${this.#source.name}: ${formatPath(path)} is left out: ${error.message}`);
      return undefined;
    }
  }
}

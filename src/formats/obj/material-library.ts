import { baseName } from '../../base/base-name.ts';
import type { MaterialDescription } from '../../description/material.ts';
import type { Brep } from '../../geometry/brep.ts';
import { canBeLit, plainMaterial } from '../mesh/plain-material.ts';
import { SideFiles } from '../mesh/side-files.ts';
import type { Source } from '../source.ts';
import { quote } from '../text/quote.ts';
import { type MtlEntry, parseMtl } from './parse-mtl.ts';
import { toMaterial } from './to-material.ts';

/** A name as it may be spelled in the other file: in another case, with other blanks, or with a comment. */
const loosely = (name: string): string =>
  name
    .replace(/ #\D.*/, '')
    .replace(/[\s_"]+/g, ' ')
    .trim()
    .toLowerCase();

/** The materials of an OBJ file. Only those that it uses have their textures read. */
export class MaterialLibrary {
  readonly files: SideFiles;
  readonly #source: Source;
  readonly #entries = new Map<string, MtlEntry>();
  readonly #looseEntries = new Map<string, MtlEntry>();
  readonly #materials = new Map<string, MaterialDescription>();
  #isComplete = true;
  #hasLibrary = false;

  constructor(source: Source) {
    this.#source = source;
    this.files = new SideFiles(source);
  }

  /** Reads what one `mtllib` names. Blanks separate files only after `.mtl`, since a name may hold blanks too. */
  async load(statement: string): Promise<void> {
    // A model and its library are often renamed together.
    const namesake = baseName(this.#source.name).replace(/(?:\.\w+)?$/, '.mtl');
    for (const written of statement.replace(/(\.mtl"?) +#.*/i, '$1').split(/(?<=\.mtl"?) +/i)) {
      // The first failure leaves a warning, whether or not the namesake stands in.
      const file = (await this.files.read(written)) ?? (await this.files.find([namesake])).file;
      this.#hasLibrary = true;
      if (file) this.#add(file.path, file.bytes);
      else this.#isComplete = false;
    }
  }

  /** The material of this name, fitted to what the mesh has. */
  async material(name: string, mesh: Brep): Promise<MaterialDescription> {
    const key = [name, Boolean(mesh.uvs), Boolean(mesh.colors), canBeLit(mesh)].join('\n');
    const known = this.#materials.get(key);
    if (known) return known;
    const entry = this.#find(name);
    const material = plainMaterial(mesh, entry && (await toMaterial(entry, mesh.uvs && this.files)));
    this.#materials.set(key, material);
    return material;
  }

  #add(path: string, bytes: Uint8Array): void {
    const { entries, warnings } = parseMtl({ name: path, bytes });
    for (const warning of warnings) this.files.warn(warning);
    for (const entry of entries) {
      if (!this.#entries.has(entry.name)) this.#entries.set(entry.name, entry);
      if (!this.#looseEntries.has(loosely(entry.name))) this.#looseEntries.set(loosely(entry.name), entry);
    }
  }

  #find(name: string): MtlEntry | undefined {
    const entry = this.#entries.get(name) ?? this.#looseEntries.get(loosely(name));
    // Scans often name a library of one material, and never say `usemtl`.
    if (!entry && !name && this.#entries.size === 1) return [...this.#entries.values()][0];
    const isExpected = this.#hasLibrary && this.#isComplete && !/^(?:|\(null\)|none|default)$/i.test(name);
    if (!entry && isExpected) this.files.warn(`no material library has ${quote(name)}`);
    return entry;
  }
}

import type { Image } from '../../base/image.ts';
import { check, type Path, within } from '../../description/check.ts';
import { type MaterialDescription, TEXTURE_FIELDS } from '../../description/material.ts';
import type { TextureDescription } from '../../description/texture.ts';
import { readImage } from '../image/read-image.ts';
import type { EntityIndex } from './entity-index.ts';
import { loadPrograms } from './program-file.ts';
import { ProgramReader } from './program-reader.ts';
import { named, type References } from './references.ts';
import type { MaterialEntry, Textured, TextureEntry } from './scene-file.ts';
import { textureReference } from './scene-schema.ts';

/** Reads a scene file's materials and textures. Programs come with them, since each may name the other. */
export class LookReader {
  readonly programs: ProgramReader;
  readonly #references: References;
  readonly #index: EntityIndex;

  constructor(references: References, index: EntityIndex) {
    this.#references = references;
    this.#index = index;
    this.programs = new ProgramReader(references, (value, path) => this.#uncheckedTexture(value, path));
  }

  material(reference: string | MaterialEntry, at: Path): Promise<MaterialDescription> {
    const [entry, path] = this.#references.lookUp('materials', reference, at);
    return this.#references.once(entry, async () => {
      const material = { ...entry } as MaterialDescription;
      for (const field of TEXTURE_FIELDS) {
        if (entry[field] !== undefined) material[field] = await this.#texture(entry[field], [...path, field]);
      }
      if (entry.program) material.program = await this.programs.read(entry.program, 'material', [...path, 'program']);
      return named(material, reference);
    });
  }

  /** A sheet goes with its texture, if that is left out. */
  async textured(options: Textured, at: Path): Promise<object> {
    if (options.texture === undefined) return options;
    const texture = await this.#uncheckedTexture(options.texture, [...at, 'texture']);
    return texture ? { ...options, texture } : { ...options, texture, ...('sheet' in options && { sheet: undefined }) };
  }

  /** For the places that the file's schema does not look into. */
  #uncheckedTexture(value: unknown, path: Path): Promise<TextureDescription | undefined> {
    return this.#texture(within(path, () => check(textureReference, value)) as string | TextureEntry, path);
  }

  async #texture(reference: string | TextureEntry, at: Path): Promise<TextureDescription | undefined> {
    const [entry, path] = this.#references.lookUp('textures', reference, at);
    const { file: _file, camera: _camera, program: _program, size: _size, ...sampling } = entry;
    const image = await this.#image(entry, path);
    return image && named({ image, ...sampling }, reference);
  }

  async #image(entry: TextureEntry, path: Path): Promise<Image | undefined> {
    const references = this.#references;
    const { file = '', camera, program, size } = entry;
    if (camera !== undefined) return this.#index.targetOf(camera, [...path, 'camera']);
    if (program) {
      return references.once(entry, async () =>
        (await loadPrograms()).paintedImage(await this.programs.read(program, 'picture', [...path, 'program']), size),
      );
    }
    return references.once(`image ${file}`, () =>
      references.orWarn(path, async () => readImage(await references.open(file, 'image'))),
    );
  }
}

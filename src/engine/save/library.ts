import { baseName } from '../../base/base-name.ts';
import type { Image } from '../../base/image.ts';
import type { MaterialDescription } from '../../description/material.ts';
import { TEXTURE_FIELDS } from '../../description/material.ts';
import { origins } from '../../description/origins.ts';
import type { Program, UniformValue } from '../../description/program.ts';
import { describeMesh } from '../../description/shape.ts';
import type { TextureDescription } from '../../description/texture.ts';
import { writePng } from '../../formats/image/write-png.ts';
import { toDataUrl } from '../../formats/scene/data-url.ts';
import type { Brep } from '../../geometry/brep.ts';
import { identityOf } from '../../raster/shared-cache.ts';

/** One of a file's tables of named things. */
class Section {
  readonly entries = new Map<string, unknown>();
  readonly #names = new Map<unknown, string>();
  readonly #nextNumbers = new Map<string, number>();

  /** The name of the entry for `key`, which is made when first asked for: `wanted`, with a number if that is taken. */
  nameOf(key: unknown, wanted: string, describe: () => unknown): string {
    const known = this.#names.get(key);
    if (known !== undefined) return known;
    let name = wanted;
    for (let number = this.#nextNumbers.get(wanted) ?? 2; this.entries.has(name); number++) {
      name = `${wanted}-${number}`;
      this.#nextNumbers.set(wanted, number + 1);
    }
    this.#names.set(key, name);
    // Taken first, since describing one thing may name others.
    this.entries.set(name, undefined).set(name, describe());
    return name;
  }
}

/** Collects a scene's meshes, materials and textures. What is small, unnamed and used once is written in place. */
export class Library {
  /** How the file refers to the camera that draws into an image. */
  readonly cameras = new Map<Image, string | number | undefined>();
  readonly #sections = {
    materials: new Section(),
    meshes: new Section(),
    textures: new Section(),
    programs: new Section(),
  };
  readonly #uses = new Map<unknown, number>();
  readonly #urls = new Map<Image, string>();

  /** `used` has each mesh and material as often as entities use it. */
  constructor(used: readonly unknown[]) {
    for (const thing of used) this.#uses.set(thing, (this.#uses.get(thing) ?? 0) + 1);
  }

  /** The sections that have entries. */
  get sections(): Record<string, unknown> {
    const filled = Object.entries(this.#sections).filter(([, { entries }]) => entries.size > 0);
    return Object.fromEntries(filled.map(([name, { entries }]) => [name, Object.fromEntries(entries)]));
  }

  #standsAlone(thing: object): boolean {
    return this.#uses.get(thing) === 1 && !origins.names.has(thing);
  }

  mesh(brep: Brep): unknown {
    const shape = origins.shapes.get(brep);
    if (shape && this.#standsAlone(brep)) return shape;
    const wanted = origins.names.get(brep) ?? shape?.shape ?? 'mesh';
    return this.#sections.meshes.nameOf(brep, wanted, () => shape ?? describeMesh(brep));
  }

  material(material: MaterialDescription): unknown {
    const describe = (): unknown => {
      const entry: Record<string, unknown> = {
        ...material,
        shader: undefined,
        program: material.program && this.program(material.program),
      };
      for (const field of TEXTURE_FIELDS) if (material[field]) entry[field] = this.texture(material[field]);
      return entry;
    };
    if (this.#standsAlone(material)) return describe();
    return this.#sections.materials.nameOf(material, origins.names.get(material) ?? 'material', describe);
  }

  /** Its text goes line by line, which keeps the file readable. */
  program(program: Program): string {
    const describe = (value: UniformValue): unknown => {
      if (typeof value !== 'object' || !value) return value;
      if (Symbol.iterator in value) return Array.from(value, describe);
      if ((value.image as Image | undefined)?.data) return this.texture(value as TextureDescription);
      return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, describe(item)]));
    };
    const wanted = origins.names.get(program) ?? (baseName(program.name).replace(/\W.*/, '') || 'program');
    return this.#sections.programs.nameOf(program, wanted, () => ({
      source: program.source.split('\n'),
      uniforms: describe(program.uniforms),
    }));
  }

  texture(texture: TextureDescription): string {
    const { image, ...sampling } = texture;
    const name = origins.names.get(texture);
    const key = JSON.stringify([name, identityOf(image), sampling]);
    return this.#sections.textures.nameOf(key, name ?? 'texture', () => {
      const camera = this.cameras.get(image);
      if (camera !== undefined) return { ...sampling, camera };
      const painter = origins.painters.get(image);
      if (painter) return { ...sampling, program: this.program(painter), size: [image.width, image.height] };
      const file = this.#urls.get(image) ?? toDataUrl('image/png', writePng(image));
      this.#urls.set(image, file);
      return { ...sampling, file };
    });
  }
}

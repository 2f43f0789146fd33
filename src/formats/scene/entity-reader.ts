import type { Path } from '../../description/check.ts';
import type { MaterialDescription } from '../../description/material.ts';
import { RESOLVED, type SceneEntity } from '../../description/scene.ts';
import { EntityIndex } from './entity-index.ts';
import { resolveLaterFields } from './later-fields.ts';
import { LookReader } from './look-reader.ts';
import { clipAt, meshAt, modelAt } from './read-assets.ts';
import type { References } from './references.ts';
import type { EntityEntry } from './scene-file.ts';

/** Turns a scene file's entries into entities as `spawn` takes them. */
export class EntityReader {
  readonly references: References;
  readonly looks: LookReader;
  readonly #index: EntityIndex;

  constructor(references: References) {
    this.references = references;
    this.#index = new EntityIndex(references.file.entities);
    this.looks = new LookReader(references, this.#index);
  }

  async entity({ parent, mesh, material, model, ...rest }: EntityEntry, path: Path): Promise<SceneEntity> {
    const { references, looks } = this;
    const entity: SceneEntity = rest;
    const resolved = await resolveLaterFields(rest, path, this);
    if (resolved) entity[RESOLVED] = resolved;
    if (parent !== undefined) entity.parent = this.#index.placeOf(parent, [...path, 'parent']);
    if (mesh !== undefined) entity.mesh = await meshAt(references, mesh, [...path, 'mesh']);
    if (model !== undefined) entity.model = await modelAt(references, model, [...path, 'model']);
    if (rest.camera?.target !== undefined)
      entity.camera = { ...rest.camera, target: this.#index.target(rest.camera, [...path, 'camera', 'target']) };
    if (rest.particles) entity.particles = await looks.textured(rest.particles, [...path, 'particles']);
    if (typeof rest.sound?.clip === 'string') {
      const clip = await clipAt(references, rest.sound.clip, [...path, 'sound']);
      entity.sound = clip && { ...rest.sound, clip };
    }
    if (Array.isArray(material)) {
      const materials: MaterialDescription[] = [];
      for (const [index, one] of material.entries())
        materials.push(await looks.material(one, [...path, 'material', index]));
      entity.material = materials;
    } else if (material !== undefined) {
      entity.material = await looks.material(material, [...path, 'material']);
    }
    return entity;
  }
}

import type { Image } from '../../base/image.ts';
import { memoize } from '../../base/memoize.ts';
import { shown } from '../../base/shown.ts';
import { suggest } from '../../base/suggest.ts';
import { check, FieldError, type Path, within } from '../../description/check.ts';
import { blankImage } from '../../description/texture.ts';
import type { EntityEntry } from './scene-file.ts';
import { targetSize } from './scene-schema.ts';

type CameraEntry = NonNullable<EntityEntry['camera']>;

/** Stands for a name that several entities have. */
const AMBIGUOUS = -1;

/** The first entity of each name, `children` included. */
function findByNames(entities: readonly EntityEntry[]): Map<unknown, EntityEntry> {
  const entries = [...entities];
  for (const { children } of entries)
    if (Array.isArray(children)) for (const child of children) if (child) entries.push(child);
  return new Map(entries.reverse().map((entry) => [entry.name, entry]));
}

/** Finds the entities that a scene file refers to, by name or by place. */
export class EntityIndex {
  readonly #entities: readonly EntityEntry[];
  readonly #places = new Map<string, number>();
  readonly #targets = new Map<CameraEntry, Image>();
  readonly #byName = memoize(findByNames);

  constructor(entities: readonly EntityEntry[]) {
    this.#entities = entities;
    for (const [place, { name }] of entities.entries())
      if (typeof name === 'string') this.#places.set(name, this.#places.has(name) ? AMBIGUOUS : place);
  }

  placeOf(reference: string | number, path: Path): number {
    const { length } = this.#entities;
    if (typeof reference === 'number') {
      if (reference < length) return reference;
      throw new FieldError(path, `expected a place in "entities", from 0 to ${length - 1}, found ${reference}`);
    }
    const place = this.#places.get(reference);
    if (place === AMBIGUOUS) throw new FieldError(path, `more than one entity is named ${shown(reference)}`);
    if (place !== undefined) return place;
    const hint = suggest(reference, this.#places.keys());
    throw new FieldError(path, `expected the name of an entity, found ${shown(reference)}${hint}`);
  }

  /** The image that a camera draws into. */
  target(camera: CameraEntry, path: Path): Image {
    const image = this.#targets.get(camera) ?? blankImage(...within(path, () => check(targetSize, camera.target)));
    this.#targets.set(camera, image);
    return image;
  }

  targetOf(reference: string | number, path: Path): Image {
    const entry =
      typeof reference === 'number' ? this.#entities[reference] : this.#byName(this.#entities).get(reference);
    if (entry?.camera?.target !== undefined) return this.target(entry.camera, [...path, 'target']);
    throw new FieldError(path, `expected an entity whose camera has a "target", found ${shown(reference)}`);
  }
}

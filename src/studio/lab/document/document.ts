// The lab's one source of truth. A document is never changed: each edit makes a new one that shares the rest.
import type { EntityDescription, MaterialDescription, Scene } from 'frusta';

/** An entity of the document, which refers to others by their place in the list. Unknown fields ride along. */
export type Entry = Omit<EntityDescription, 'parent' | 'follow'> & {
  parent?: number;
  follow?: { target: string | number };
};

export interface LabDocument extends Omit<Scene, 'entities'> {
  entities: readonly Readonly<Entry>[];
}

export type Edit = (document: LabDocument) => LabDocument;

/** Whether an entry belongs among the bodies: all do but bare cameras and lights. */
export const isBody = ({ mesh, model, light, camera }: Entry): boolean => Boolean(mesh ?? model) || !(light ?? camera);

export function labelOf({ entities }: LabDocument, place: number): string {
  const { name, light, camera } = entities[place];
  return name || `${light ? 'light' : camera ? 'camera' : 'entity'} ${place}`;
}

/** One of the engine's messages, with the name that the lab shows in place of a path such as `entities[8].camera`. */
export const byName = (document: LabDocument, message: string): string =>
  message.replace(/entities\[(\d+)\](?:\.([^\s:]+))?/g, (path, place, field) => {
    if (!document.entities[place]) return path;
    const label = labelOf(document, Number(place));
    return field && field !== label ? `the ${field} of “${label}”` : `“${label}”`;
  });

/** The entry, then its parent, and so on up. */
export function lineageOf({ entities }: LabDocument, place: number): number[] {
  const lineage = [place];
  for (const member of lineage) if (entities[member].parent !== undefined) lineage.push(entities[member].parent);
  return lineage;
}

export const subtreeOf = (document: LabDocument, root: number): number[] =>
  [...document.entities.keys()].filter((place) => lineageOf(document, place).includes(root));

/** `cube`, or else `cube(2)`, `cube(3)` and so on. */
export function freeName(entities: readonly Entry[], wanted: string): string {
  const taken = new Set(entities.map(({ name }) => name));
  let name = wanted;
  for (let number = 2; taken.has(name); number++) name = `${wanted}(${number})`;
  return name;
}

export const changeEntry =
  (place: number, change: Partial<Entry>): Edit =>
  (document) => ({ ...document, entities: document.entities.with(place, { ...document.entities[place], ...change }) });

/** Those that follow it do so by its name, and so take the new one. */
export const renameEntry =
  (place: number, wanted: string): Edit =>
  (document) => {
    const old = document.entities[place].name;
    const name = wanted ? freeName(document.entities.toSpliced(place, 1), wanted) : undefined;
    const entities = document.entities.map((entry) =>
      name && entry.follow && entry.follow.target === old
        ? { ...entry, follow: { ...entry.follow, target: name } }
        : entry,
    );
    return changeEntry(place, { name })({ ...document, entities });
  };

export const changeSettings =
  (change: Scene['settings']): Edit =>
  (document) => ({ ...document, settings: { ...document.settings, ...change } });

/** Changes each material of an entry and of those below it. */
export const changeMaterials =
  (root: number, change: (material: MaterialDescription) => MaterialDescription): Edit =>
  (document) => {
    const members = new Set(subtreeOf(document, root));
    const changed = ({ material = {} }: Entry): Entry['material'] =>
      Array.isArray(material) ? material.map(change) : change(material as MaterialDescription);
    const entities = document.entities.map((entry, place) =>
      members.has(place) && entry.mesh ? { ...entry, material: changed(entry) } : entry,
    );
    return { ...document, entities };
  };

/** Adds an entry and its parts, whose parents count from it. */
export const addEntries =
  ([root, ...parts]: readonly Entry[]): Edit =>
  (document) => {
    const { entities } = document;
    const named = { ...root, name: freeName(entities, root.name ?? 'body') };
    const placed = parts.map((part) => ({ ...part, parent: entities.length + (part.parent ?? 0) }));
    return { ...document, entities: [...entities, named, ...placed] };
  };

/** Removes an entry and all below it. */
export const removeEntry =
  (root: number): Edit =>
  (document) => {
    const removed = new Set(subtreeOf(document, root));
    const kept = [...document.entities.keys()].filter((place) => !removed.has(place));
    const newPlaces = new Map(kept.map((place, newPlace) => [place, newPlace]));
    const renumbered = (entry: Readonly<Entry>): Entry => {
      const { parent, follow } = entry;
      const moved = parent === undefined ? entry : { ...entry, parent: newPlaces.get(parent) };
      if (typeof follow?.target !== 'number') return moved;
      const target = newPlaces.get(follow.target);
      return { ...moved, follow: target === undefined ? undefined : { ...follow, target } };
    };
    return { ...document, entities: kept.map((place) => renumbered(document.entities[place])) };
  };

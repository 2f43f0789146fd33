// The entities as the lines of a tree, some of whose branches are open.
import type { Engine, Entity } from 'frusta';

export interface Line {
  entity: Entity;
  depth: number;
  /** Its place among its siblings, from 1, and their number. */
  place: number;
  siblings: number;
  /** Nothing for a leaf. */
  isOpen?: boolean;
}

const KINDS = { camera: 'Camera', light: 'Light', mesh: 'Mesh', model: 'Model' };
const OWN_LOOKS = { particles: 'Particles', trail: 'Trail', text: 'Text' };

/** What an entity draws that is not a mesh with a material. */
export const ownLookOf = (entity: Entity): string | undefined => firstOf(OWN_LOOKS, entity);

export const kindOf = (entity: Entity): string => firstOf(KINDS, entity) ?? ownLookOf(entity) ?? 'Group';

export const titleOf = (entity: Entity): string => entity.name || `${kindOf(entity)} ${entity.id}`;

function firstOf(kinds: Partial<typeof KINDS & typeof OWN_LOOKS>, entity: Entity): string | undefined {
  return Object.entries(kinds).find(([field]) => entity.get(field as keyof typeof kinds) !== undefined)?.[1];
}

export function ancestorsOf(entity: Entity): Entity[] {
  const ancestors: Entity[] = [];
  for (let above = entity.parent; above; above = above.parent) ancestors.push(above);
  return ancestors;
}

const linesFor = (entities: readonly Entity[], depth: number): Line[] =>
  entities.map((entity, index) => ({ entity, depth, place: index + 1, siblings: entities.length }));

/** With a search, the entities whose titles hold it, in a flat list. */
export function outline(engine: Engine, open: WeakSet<Entity>, search: string): Line[] {
  const [{ entities }, wanted] = [engine, search.trim().toLowerCase()];
  const isTop = (entity: Entity): boolean => (wanted ? titleOf(entity).toLowerCase().includes(wanted) : !entity.parent);
  // A few named things would be lost among a forest of nameless ones.
  const tops = entities.filter(isTop).sort((a, b) => Number(!a.name) - Number(!b.name));
  const waiting = linesFor(tops, 0).reverse();
  const lines: Line[] = [];
  // With a list and not by recursion, since a chain of joints may be any length.
  for (let line = waiting.pop(); line; line = waiting.pop()) {
    const children = wanted ? [] : line.entity.children;
    const isOpen = children.length > 0 ? open.has(line.entity) : undefined;
    lines.push({ ...line, isOpen });
    if (isOpen) for (const child of linesFor(children, line.depth + 1).reverse()) waiting.push(child);
  }
  return lines;
}

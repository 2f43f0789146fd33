import { FrustaError } from '../base/error.ts';
import type { SceneSystem } from './program.ts';
import type { Settings } from './settings.ts';

/** The fields of an entity that an engine has only after `addPhysics`. */
export const PHYSICS_FIELDS: readonly string[] = ['body', 'collider', 'character'];

/** A scene file once it is read: its meshes, textures and models are in memory, and its entities refer to them directly. */
export interface Scene {
  /** What messages call it. */
  name: string;
  settings: Partial<Settings>;
  /** As `spawn` takes them, except that a `parent` is a place in this list, as the `target` of a `follow` may be. The engine checks their other fields. */
  entities: readonly { parent?: number; [field: string]: unknown }[];
  /** They are added in this order. */
  systems?: readonly SceneSystem[];
  warnings: readonly string[];
}

/**
 * A reader cannot tell a field that was built in after the first release from a program's own of that name. So it
 * leaves the value as written, and under this key puts what the built-in field would make of it, or the mistake.
 */
export const RESOLVED = Symbol('resolved');

export type SceneEntity = Scene['entities'][number] & { [RESOLVED]?: Record<string, unknown> };

const MOST_GENERATIONS = 100;

/** For `children` within `children`. A description that holds itself would never end. */
export function checkNesting(depth: number): void {
  if (depth > MOST_GENERATIONS) throw new FrustaError(`children are nested more than ${MOST_GENERATIONS} deep`);
}

/** Whether an engine needs `addPhysics` before it can load the scene. */
export function needsPhysics({ entities }: Scene): boolean {
  const waiting = new Set<Record<string, unknown>>(entities.map(Object));
  for (const entity of waiting) {
    if (PHYSICS_FIELDS.some((field) => field in entity)) return true;
    if (Array.isArray(entity.children)) for (const child of entity.children) waiting.add(Object(child));
  }
  return false;
}

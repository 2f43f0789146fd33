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
  warnings: readonly string[];
}

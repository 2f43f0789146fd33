import type { MaterialDescription } from '../src/description/material.ts';

/** By entity id: one material, or one for each of the mesh's `faceMaterials`. It is changed through the entity. */
export type MaterialStore = Readonly<MaterialDescription | readonly MaterialDescription[]>[];

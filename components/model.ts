import type { DeformedMesh } from '../src/animation/deformed-mesh.ts';
import type { Model, ModelNode } from '../src/description/model.ts';
import type { Brep } from '../src/geometry/brep.ts';

/** A model under an entity. */
export interface PlacedModel {
  model: Model;
  /** The entity of each of its nodes, or 0 for one that has been removed. */
  nodes: number[];
  /** The place of the variant that it shows. */
  variant?: number;
}

/** A node whose mesh follows a skin or morph targets. */
export interface Deformed {
  node: ModelNode;
  rest: Brep;
  /** The entity's own copy, which is what is drawn. */
  mesh: DeformedMesh;
  /** Shared with the PlacedModel. */
  nodes: readonly number[];
  weights: number[];
  previousWeights: number[];
}

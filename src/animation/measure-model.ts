import type { Model } from '../description/model.ts';
import { boundsOf, triangleCount, vertexCount } from '../geometry/brep.ts';
import { type Bounds, EMPTY, union } from '../math/bounds.ts';
import { drawnShapes } from './drawn-shapes.ts';

/** Counts over every instance, and the box around them in the space of the model. */
export interface ModelMeasures {
  triangles: number;
  vertices: number;
  /** Empty if nothing is drawn. */
  bounds: Bounds;
}

/** Counts and bounds every instance, in world space and at rest: default morph weights, and joints as the file has them. */
export function measureModel(model: Pick<Model, 'nodes'>): ModelMeasures {
  const measures = { triangles: 0, vertices: 0, bounds: EMPTY };
  for (const { shape, matrix } of drawnShapes(model)) {
    measures.triangles += triangleCount(shape);
    measures.vertices += vertexCount(shape);
    measures.bounds = union(measures.bounds, boundsOf(shape, matrix));
  }
  return measures;
}

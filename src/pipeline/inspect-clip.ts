import type { World } from '../../components/world.ts';
import { afterClip } from '../../systems/clip/clip-space.ts';
import type { Vec4 } from '../math/vec3.ts';
import { type Cut, type Face, readVisible, type Visible } from '../raster/buffers/index.ts';
import { BACK_FACE } from '../raster/layout/index.ts';

/** A cluster as `clip` left it, in clip space. */
export interface ClippedCluster extends Cut {
  visible: Visible;
  /** Those of `faces` that are pieces of a face that was cut. */
  pieces: Face[];
  /** Those of `vertices` that cutting made. */
  newVertices: Vec4[];
  /** How many of its own faces were cut. */
  cutCount: number;
  /** How many lay wholly outside a plane. */
  removedCount: number;
}

const countOrigins = (faces: readonly Face[]): number => new Set(faces.map(({ number }) => number % BACK_FACE)).size;

/** What `clip` made of each visible cluster, in the main view of the latest frame. */
export function inspectClip({ view: { pass } }: World): ClippedCluster[] {
  return readVisible(pass).map((visible) => {
    const { cluster } = visible;
    const { vertices, faces } = afterClip(pass, visible);
    const isNew = (vertex: number): boolean => vertex >= cluster.vertexCount;
    const pieces = faces.filter(({ a, b, c }) => [a, b, c].some(isNew));
    const made = new Set(pieces.flatMap(({ a, b, c }) => [a, b, c].filter(isNew)));
    return {
      visible,
      vertices,
      faces,
      pieces,
      newVertices: [...made].map((vertex) => vertices[vertex]),
      cutCount: countOrigins(pieces),
      removedCount: cluster.faceCount - countOrigins(faces),
    };
  });
}

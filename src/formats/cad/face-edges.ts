import type { Brep } from '../../geometry/brep.ts';
import { gather, weldPositions } from '../../geometry/vertices.ts';
import type { OcctMesh } from './start-occt.ts';

/**
 * The edges between a solid's faces, as a mesh of lines. An angle could not find them all: a fillet meets its
 * neighbours without one. The seam where a cylinder meets itself is no edge.
 */
export function faceEdges({ positions, corners }: Brep, faces: OcctMesh['brep_faces']): Brep {
  const welded = weldPositions(positions);
  const vertexCount = welded.length;
  const edges = new Set<number>();
  for (const { first, last } of faces) {
    const unpaired = new Set<number>();
    for (let corner = 3 * first; corner < 3 * (last + 1); corner++) {
      const from = welded[corners[corner]];
      const to = welded[corners[corner % 3 === 2 ? corner - 2 : corner + 1]];
      const edge = Math.min(from, to) * vertexCount + Math.max(from, to);
      if (from !== to && !unpaired.delete(edge)) unpaired.add(edge);
    }
    for (const edge of unpaired) edges.add(edge);
  }
  const ends = [...edges].flatMap((edge) => [Math.floor(edge / vertexCount), edge % vertexCount]);
  const places = new Map([...new Set(ends)].map((vertex, place) => [vertex, place]));
  return {
    positions: gather(positions, 3, Uint32Array.from(places.keys())),
    corners: new Uint32Array(0),
    lines: Uint32Array.from(ends, (vertex) => places.get(vertex) as number),
  };
}

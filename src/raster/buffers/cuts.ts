// What is left of the clusters that `clip` has cut.
import { times } from '../../base/times.ts';
import type { Vec4 } from '../../math/vec3.ts';
import * as layout from '../layout/index.ts';
import { alignUp } from '../layout/record.ts';
import type { Pass } from '../pass.ts';
import { readInFours, wordInFours } from './arrays.ts';
import { type Face, readFace } from './meshes.ts';
import type { Visible } from './visible.ts';

/** A cluster's vertices in clip space, and the faces that are left of it. */
export interface Cut {
  vertices: Vec4[];
  faces: Face[];
}

/** The output of `clip`: for each visible cluster, what takes its place, if anything does. */
export function writeCuts(pass: Pass, cuts: readonly (Cut | undefined)[]): void {
  const { heap } = pass.raster;
  const vertexBytes = (cut: Cut): number => (alignUp(cut.vertices.length, 4) / 4) * layout.Vectors.size;
  const faceSlots = (cut: Cut): number => alignUp(cut.faces.length, 4);
  const addresses = pass.arenas.clip.divide(
    cuts.map((cut) => (cut ? layout.Cut.size + vertexBytes(cut) + faceSlots(cut) * layout.Face.size : 0)),
  );
  cuts.forEach((cut, index) => {
    layout.VisibleCluster.at(heap, pass.record.visible, index).cut = cut ? addresses[index] : 0;
    if (!cut) return;
    const vertices = addresses[index] + layout.Cut.size;
    const faces = vertices + vertexBytes(cut);
    heap.u8.fill(0, vertices, faces + faceSlots(cut) * layout.Face.size);
    Object.assign(layout.Cut.at(heap, addresses[index]), {
      vertexCount: cut.vertices.length,
      faceCount: cut.faces.length,
      vertices,
      faces,
    });
    for (const [i, vertex] of cut.vertices.entries()) {
      for (let component = 0; component < 4; component++)
        heap.f32[wordInFours(vertices, 4, i) + 4 * component] = vertex[component];
    }
    for (const [i, face] of cut.faces.entries()) Object.assign(layout.Face.at(heap, faces, i), readFace(face));
  });
}

/** What `clip` left of a cluster, or nothing if it is whole. */
export function readCut(pass: Pass, visible: Visible): Cut | undefined {
  const [{ heap }, { record }] = [pass.raster, visible];
  if (record.cut === 0) return undefined;
  const cut = layout.Cut.at(heap, record.cut);
  return {
    vertices: readInFours(heap, cut.vertices, 4, cut.vertexCount),
    faces: times(cut.faceCount, (index) => readFace(layout.Face.at(heap, cut.faces, index))),
  };
}

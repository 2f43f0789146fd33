// Faces on the screen and the tiles' bins, which `project` writes.
import { times } from '../../base/times.ts';
import * as layout from '../layout/index.ts';
import type { Pass } from '../pass.ts';
import { type Face, readFace } from './meshes.ts';
import type { Visible } from './visible.ts';

/** Pixels, with `right` and `bottom` included. */
export interface Box {
  left: number;
  top: number;
  right: number;
  bottom: number;
}

/** In 256ths of a pixel from the centre of the top left one. */
export interface ScreenVertex {
  x: number;
  y: number;
  depth: number;
}

/** A cluster on the screen: the faces that hold a sample, each with the box of those that it may hold. */
export interface Projected {
  vertices: ScreenVertex[];
  faces: (Face & { box: Box })[];
}

const readBox = ({ left, top, right, bottom }: Box): Box => ({ left, top, right, bottom });

/** The smallest box that holds all of these. */
export function boxAround(boxes: readonly Box[]): Box {
  return {
    left: Math.min(...boxes.map((box) => box.left)),
    top: Math.min(...boxes.map((box) => box.top)),
    right: Math.max(...boxes.map((box) => box.right)),
    bottom: Math.max(...boxes.map((box) => box.bottom)),
  };
}

/** The output of `project`: each visible cluster on the screen, and for each tile the numbers of the clusters in it. */
export function writeProjected(pass: Pass, clusters: readonly Projected[], bins: readonly (readonly number[])[]): void {
  const { heap } = pass.raster;
  const entries = bins.flat();
  const sizes = clusters.flatMap(({ vertices, faces }) => [
    vertices.length * layout.ScreenVertex.size,
    faces.length * layout.ScreenFace.size,
  ]);
  const addresses = pass.arenas.project.divide([...sizes, 4 * entries.length]);
  clusters.forEach(({ vertices, faces }, index) => {
    const record = layout.VisibleCluster.at(heap, pass.record.visible, index);
    record.vertices = addresses[2 * index];
    record.faces = addresses[2 * index + 1];
    record.faceCount = faces.length;
    record.nearest = Math.max(
      ...faces.flatMap(({ a, b, c }) => [vertices[a].depth, vertices[b].depth, vertices[c].depth]),
    );
    Object.assign(record.box, boxAround(faces.map((face) => face.box)));
    for (const [i, { x, y, depth }] of vertices.entries())
      Object.assign(layout.ScreenVertex.at(heap, record.vertices, i), { x, y, depth });
    for (const [i, face] of faces.entries()) {
      const target = layout.ScreenFace.at(heap, record.faces, i);
      Object.assign(target.face, readFace(face));
      Object.assign(target.box, readBox(face.box));
    }
  });
  pass.record.bins = addresses[sizes.length];
  heap.i32.set(entries, pass.record.bins / 4);
  const starts = heap.i32.subarray(pass.record.binStarts / 4);
  for (const [tile, bin] of bins.entries()) starts[tile + 1] = starts[tile] + bin.length;
}

/** What `project` made of a visible cluster. */
export function readProjected(pass: Pass, visible: Visible): Projected {
  const [{ heap }, { record }] = [pass.raster, visible];
  const faces = times(record.faceCount, (index) => {
    const { face, box } = layout.ScreenFace.at(heap, record.faces, index);
    return { ...readFace(face), box: readBox(box) };
  });
  const vertices = times(Math.max(0, ...faces.map(({ a, b, c }) => Math.max(a, b, c) + 1)), (index) => {
    const { x, y, depth } = layout.ScreenVertex.at(heap, record.vertices, index);
    return { x, y, depth };
  });
  return { vertices, faces };
}

/** The numbers of the visible clusters that touch a tile. Tiles count across, then down. */
export function readBin(pass: Pass, tile: number): number[] {
  const [{ heap }, { record }] = [pass.raster, pass];
  const [start, end] = heap.i32.subarray(record.binStarts / 4 + tile, record.binStarts / 4 + tile + 2);
  return Array.from(heap.i32.subarray(record.bins / 4 + start, record.bins / 4 + end));
}

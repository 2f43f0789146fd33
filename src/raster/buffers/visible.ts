// The visible list, which `cull` writes.

import { FrustaError } from '../../base/error.ts';
import { times } from '../../base/times.ts';
import * as mat4 from '../../math/mat4.ts';
import type { Cluster, Part } from '../assets/part.ts';
import * as layout from '../layout/index.ts';
import type { Of } from '../layout/record.ts';
import type { Pass } from '../pass.ts';
import { type Face, modelViewOf } from './meshes.ts';

/** One cluster of one entity. */
export interface Candidate {
  entity: number;
  part: Part;
  cluster: Cluster;
  /** Whether it may cross a plane of the view volume, so that `clip` has to look at it. [true] */
  crossing?: boolean;
}

/** An entry of the visible list. */
export interface Visible extends Required<Candidate> {
  /** Its place in the list. */
  index: number;
  /** Whether its model-view matrix mirrors. */
  mirrored: boolean;
  /** @internal */
  record: Of<typeof layout.VisibleCluster>;
}

/** What the visibility buffer holds for a face. */
export const faceIdOf = (visible: Visible, face: Face): number => (visible.index << layout.FACE_ID_BITS) | face.number;

/** Beyond this, a face's id would not fit in 31 bits. */
const MOST_VISIBLE = 1 << (31 - layout.FACE_ID_BITS);

export function checkVisibleCount(count: number): void {
  if (count > MOST_VISIBLE)
    throw new FrustaError(`${count} clusters are in view, and the most is ${MOST_VISIBLE}: about a billion faces`);
}

/** The output of `cull`. It is put in order from near to far here. */
export function writeVisible(pass: Pass, candidates: readonly Candidate[]): void {
  checkVisibleCount(candidates.length);
  const bits = new DataView(new ArrayBuffer(4));
  const entries = candidates.map(({ entity, part, cluster, crossing = true }) => {
    const modelView = modelViewOf(pass, entity);
    const { x, y, z } = cluster.bounds;
    bits.setFloat32(0, -mat4.transformPoint(modelView, [x, y, z])[2]);
    return {
      entity,
      part: part.address,
      cluster: cluster.address,
      distanceRank: Math.max(bits.getInt32(0), 0) >> layout.DISTANCE_SHIFT,
      crossing: Number(crossing || cluster.flawed !== 0),
      mirrored: Number(mat4.determinant(modelView) < 0),
      cut: 0,
      faceCount: 0,
    };
  });
  entries.sort((a, b) => a.distanceRank - b.distanceRank);
  const [list] = pass.arenas.cull.divide([entries.length * layout.VisibleCluster.size]);
  for (const [index, entry] of entries.entries())
    Object.assign(layout.VisibleCluster.at(pass.raster.heap, list, index), entry);
  pass.record.visible = list;
  pass.record.visibleCount = entries.length;
}

/** Nothing if there is no such entry, or if its entity's mesh has been freed since the frame was drawn. */
export function visibleAt(pass: Pass, index: number): Visible | undefined {
  if (!(index >= 0 && index < pass.record.visibleCount)) return undefined;
  const { heap, assets } = pass.raster;
  const record = layout.VisibleCluster.at(heap, pass.record.visible, index);
  const part = assets.parts.get(record.part);
  const cluster = layout.Cluster.at(heap, record.cluster);
  return (
    part && {
      index,
      record,
      part,
      cluster,
      entity: record.entity,
      crossing: !!record.crossing,
      mirrored: !!record.mirrored,
    }
  );
}

/** The whole visible list, from near to far. */
export const readVisible = (pass: Pass): Visible[] =>
  times(pass.record.visibleCount, (i) => visibleAt(pass, i) ?? []).flat();

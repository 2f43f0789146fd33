import type { MorphTarget, Skin } from '../../description/model.ts';
import { vertexCount } from '../../geometry/brep.ts';
import { gather, gatherVertices, sequence } from '../../geometry/vertices.ts';
import type { Body } from './bodies.ts';

type JointSet = Pick<Skin, 'vertexJoints' | 'vertexWeights'>;

function gatherBody({ mesh, skin, morph, ...looks }: Body, sources: Uint32Array, corners: Uint32Array): Body {
  const gatherJoints = ({ vertexJoints, vertexWeights }: JointSet): JointSet => ({
    vertexJoints: new Uint16Array(gather(new Float32Array(vertexJoints), 4, sources)),
    vertexWeights: gather(vertexWeights, 4, sources),
  });
  const gatherTarget = ({ positions, normals }: MorphTarget): MorphTarget => ({
    positions: positions && gather(positions, 3, sources),
    normals: normals && gather(normals, 3, sources),
  });
  return {
    mesh: { ...mesh, ...gatherVertices(mesh, sources), corners },
    ...looks,
    skin: skin && { ...skin, ...gatherJoints(skin), moreJoints: skin.moreJoints?.map(gatherJoints) },
    morph: morph && { ...morph, targets: morph.targets.map(gatherTarget) },
  };
}

/**
 * Copies vertices, with their joints and morph targets, until all the corners at each are of one kind. `kinds` has a
 * number for each corner, and the result has one for each vertex: 0 where no face uses it.
 */
export function splitVertices(body: Body, kinds: Uint32Array): { body: Body; vertexKinds: Uint32Array } {
  const count = vertexCount(body.mesh);
  const corners = body.mesh.corners.slice();
  const sources = sequence(count + corners.length);
  const vertexKinds = new Uint32Array(sources.length);
  const isTaken = new Uint8Array(count);
  /** For each vertex, the latest of its copies, or 0. */
  const latestCopy = new Uint32Array(count);
  let total = count;
  for (let corner = 0; corner < corners.length; corner++) {
    const original = corners[corner];
    let vertex = original;
    if (isTaken[original] && vertexKinds[original] !== kinds[corner]) {
      // Only the latest copy is tried, which keeps the time linear.
      vertex = latestCopy[original];
      if (vertex === 0 || vertexKinds[vertex] !== kinds[corner]) vertex = total++;
      latestCopy[original] = vertex;
    }
    isTaken[original] = 1;
    sources[vertex] = original;
    vertexKinds[vertex] = kinds[corner];
    corners[corner] = vertex;
  }
  return {
    body: total === count ? body : gatherBody(body, sources.subarray(0, total), corners),
    vertexKinds: vertexKinds.subarray(0, total),
  };
}

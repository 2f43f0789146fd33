import type { MorphTarget, Skin } from '../description/model.ts';
import type { Vertices } from '../geometry/brep.ts';
import { storeUnit } from '../geometry/vertices.ts';

export interface Deformation {
  morph?: { targets: readonly MorphTarget[]; weights: ArrayLike<number> };
  /** It acts only together with `jointMatrices`. */
  skin?: Skin;
  /** Sixteen numbers for each of the skin's joints, as `skinMatrices` writes them. */
  jointMatrices?: Float32Array;
}

/** The weighted sum of one vertex's joint matrices. */
const blended = new Float64Array(16);

function addScaled(sum: Float32Array, offsets: Float32Array, weight: number): void {
  for (let i = 0; i < sum.length; i++) sum[i] += weight * offsets[i];
}

function addJoints(set: Pick<Skin, 'vertexJoints' | 'vertexWeights'>, matrices: Float32Array, first: number): void {
  for (let slot = first; slot < first + 4; slot++) {
    const joint = 16 * set.vertexJoints[slot];
    const weight = set.vertexWeights[slot];
    for (let i = 0; i < 15 && weight > 0; i++) blended[i] += weight * matrices[joint + i];
  }
}

function blendJoints({ vertexJoints, vertexWeights, moreJoints }: Skin, matrices: Float32Array, vertex: number): void {
  const first = 4 * vertex;
  const jointA = 16 * vertexJoints[first];
  const jointB = 16 * vertexJoints[first + 1];
  const jointC = 16 * vertexJoints[first + 2];
  const jointD = 16 * vertexJoints[first + 3];
  const weightA = vertexWeights[first];
  const weightB = vertexWeights[first + 1];
  const weightC = vertexWeights[first + 2];
  const weightD = vertexWeights[first + 3];
  for (let i = 0; i < 15; i++) {
    const firstPair = weightA * matrices[jointA + i] + weightB * matrices[jointB + i];
    blended[i] = firstPair + weightC * matrices[jointC + i] + weightD * matrices[jointD + i];
  }
  if (moreJoints) for (const set of moreJoints) addJoints(set, matrices, first);
}

/** Moves a point (w = 1) or a direction (w = 0) by the blended matrix. */
function move(vectors: Float32Array, at: number, w: 0 | 1): void {
  const x = vectors[at];
  const y = vectors[at + 1];
  const z = vectors[at + 2];
  for (let i = 0; i < 3; i++) {
    vectors[at + i] = blended[i] * x + blended[4 + i] * y + blended[8 + i] * z + blended[12 + i] * w;
  }
}

function normalizeAll(vectors: Float32Array, step: number): void {
  for (let at = 0; at < vectors.length; at += step) {
    storeUnit(vectors, at, vectors[at], vectors[at + 1], vectors[at + 2]);
  }
}

/**
 * Morphs `rest`, then skins it by linear blending, into the `positions`, `normals` and `tangents` of `out`.
 * Those that either side lacks are left out. `out` must not share these arrays with `rest`.
 */
export function deform(rest: Vertices, { morph, skin, jointMatrices }: Deformation, out: Vertices): void {
  const { positions } = out;
  const normals = rest.normals && out.normals;
  const tangents = rest.tangents && out.tangents;
  positions.set(rest.positions);
  if (rest.normals) normals?.set(rest.normals);
  if (rest.tangents) tangents?.set(rest.tangents);

  for (let i = 0; morph && i < morph.targets.length; i++) {
    const target = morph.targets[i];
    const weight = morph.weights[i];
    if (weight && target.positions) addScaled(positions, target.positions, weight);
    if (weight && target.normals && normals) addScaled(normals, target.normals, weight);
  }

  for (let vertex = 0; skin && jointMatrices && 3 * vertex < positions.length; vertex++) {
    blendJoints(skin, jointMatrices, vertex);
    move(positions, 3 * vertex, 1);
    // As on GPUs, normals take the matrix itself, which is exact for joints that scale evenly.
    if (normals) move(normals, 3 * vertex, 0);
    if (tangents) move(tangents, 4 * vertex, 0);
  }

  if (normals) normalizeAll(normals, 3);
  if (tangents) normalizeAll(tangents, 4);
}

// Meshes and images in the form that OpenGL and WebGL draw fastest.
import type { Brep, Image } from 'frusta';
import { edgesOf, facet, triangulate } from 'frusta/geometry';
import { MeshoptEncoder } from 'meshoptimizer';
import type { Material } from '../../src/description/material.ts';

await MeshoptEncoder.ready;

export const ATTRIBUTE_SIZES = { positions: 3, normals: 3, uvs: 2, colors: 4 } as const;
export type Attribute = keyof typeof ATTRIBUTE_SIZES;

export interface PeerMesh extends Pick<Brep, Attribute> {
  /** Triangles, or lines for a wireframe. */
  indices: Uint32Array;
}

export const attributesOf = (mesh: PeerMesh): [Attribute, Float32Array][] =>
  (Object.keys(ATTRIBUTE_SIZES) as Attribute[]).flatMap((name) => (mesh[name] ? [[name, mesh[name]]] : []));

/** Orders triangles for the vertex cache, and vertices by their first use. */
function optimise(mesh: PeerMesh): PeerMesh {
  const optimised = { ...mesh, indices: mesh.indices.slice() };
  const [remap, used] = MeshoptEncoder.reorderMesh(optimised.indices, true, false);
  for (const [name, values] of attributesOf(mesh)) {
    const size = ATTRIBUTE_SIZES[name];
    const moved = new Float32Array(size * used);
    for (const [from, to] of remap.entries())
      if (to < used) moved.set(values.subarray(size * from, size * (from + 1)), size * to);
    optimised[name] = moved;
  }
  return optimised;
}

/** It has only the attributes that the material reads. */
export function toPeerMesh(given: Brep, material: Material): PeerMesh {
  const isLit = material.shading !== 'unlit';
  const brep = isLit && !given.normals ? facet(given) : given;
  const vertices = {
    positions: brep.positions,
    normals: isLit ? brep.normals : undefined,
    uvs: material.texture ? brep.uvs : undefined,
    colors: material.vertexColors ? brep.colors : undefined,
  };
  if (material.style === 'wireframe') return { ...vertices, indices: edgesOf(brep) };
  return optimise({ ...vertices, indices: triangulate(brep).indices });
}

/** Puts meshes that have the same attributes end to end. */
export function joinMeshes(meshes: readonly PeerMesh[]): PeerMesh {
  const lengthOf = (name: keyof PeerMesh): number => meshes.reduce((sum, mesh) => sum + (mesh[name]?.length ?? 0), 0);
  const joined = { indices: new Uint32Array(lengthOf('indices')) } as PeerMesh;
  for (const [name] of attributesOf(meshes[0])) joined[name] = new Float32Array(lengthOf(name));
  let [firstVertex, firstIndex] = [0, 0];
  for (const mesh of meshes) {
    for (const [name, values] of attributesOf(mesh)) joined[name]?.set(values, ATTRIBUTE_SIZES[name] * firstVertex);
    for (const index of mesh.indices) joined.indices[firstIndex++] = firstVertex + index;
    firstVertex += mesh.positions.length / 3;
  }
  return joined;
}

/** Writes a mesh's positions and normals into `target`, moved by a matrix whose scale is the same each way. */
export function bake(mesh: PeerMesh, matrix: ArrayLike<number>, target: PeerMesh, firstVertex: number): void {
  transform(mesh.positions, matrix, 1, 1, target.positions, 3 * firstVertex);
  if (!mesh.normals || !target.normals) return;
  const scale = Math.sqrt(matrix[0] * matrix[0] + matrix[1] * matrix[1] + matrix[2] * matrix[2]);
  transform(mesh.normals, matrix, 0, 1 / scale, target.normals, 3 * firstVertex);
}

function transform(
  from: Float32Array,
  matrix: ArrayLike<number>,
  w: number,
  factor: number,
  to: Float32Array,
  start: number,
): void {
  for (let axis = 0; axis < 3; axis++) {
    const byX = factor * matrix[axis];
    const byY = factor * matrix[4 + axis];
    const byZ = factor * matrix[8 + axis];
    const shift = w * matrix[12 + axis];
    for (let at = 0; at < from.length; at += 3)
      to[start + at + axis] = byX * from[at] + byY * from[at + 1] + byZ * from[at + 2] + shift;
  }
}

/** RGBA rows in the other order: GL has the bottom row first. */
export function flipRows({ width, height, data }: Image): Uint8Array {
  const flipped = new Uint8Array(data.length);
  const stride = 4 * width;
  for (let row = 0; row < height; row++)
    flipped.set(data.subarray(stride * row, stride * (row + 1)), stride * (height - 1 - row));
  return flipped;
}

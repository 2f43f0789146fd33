import type { Accessor, Primitive, PrimitiveTarget } from '@gltf-transform/core';
import { memoize } from '../../base/memoize.ts';
import type { MorphTarget } from '../../description/model.ts';
import type { Brep } from '../../geometry/brep.ts';
import { linearToSrgb } from '../../math/color.ts';
import { flipUvs } from './conventions.ts';
import { checkShape, readFloats } from './read-floats.ts';
import { readTopology } from './read-topology.ts';

/** What a primitive's material asks of its vertices. */
export interface VertexNeeds {
  /** The glTF sets that become `uvs` and `uvs2`. */
  uvSets: readonly number[];
  /** A linear colour to multiply the vertex colours by. */
  tint?: readonly number[];
}

export type MeshReader = (
  place: string,
  primitive: Primitive,
  needs: VertexNeeds,
) => { mesh: Brep; targets: MorphTarget[] };

function readColors(accessor: Accessor, tint: readonly number[] = [1, 1, 1]): Float32Array {
  const linear = readFloats(accessor);
  const size = accessor.getElementSize();
  const colors = new Float32Array(4 * accessor.getCount());
  for (let from = 0, to = 0; to < colors.length; from += size, to += 4) {
    for (let i = 0; i < 3; i++) colors[to + i] = linearToSrgb(linear[from + i] * tint[i]);
    colors[to + 3] = size === 4 ? linear[from + 3] : 1;
  }
  return colors;
}

/** Primitives often index one large set of vertices, so each accessor is converted once. */
export function createMeshReader(): MeshReader {
  const floatsOf = memoize(readFloats);
  const uvsOf = memoize((accessor: Accessor) => flipUvs(readFloats(accessor)));
  const colorsOf = memoize((accessor: Accessor) => readColors(accessor));

  return (place, primitive, { uvSets: [firstSet = 0, secondSet], tint }) => {
    const count = Math.floor(primitive.getAttribute('POSITION')?.getCount() ?? 0);
    const read = (
      owner: Primitive | PrimitiveTarget,
      semantic: string,
      sizes: number[],
      convert = floatsOf,
    ): Float32Array | undefined => {
      const accessor = owner.getAttribute(semantic);
      return accessor ? convert(checkShape(`${place}: ${semantic}`, accessor, count, ...sizes)) : undefined;
    };
    const readUvs = (set: number): Float32Array | undefined =>
      read(primitive, `TEXCOORD_${set}`, [2], uvsOf) ?? read(primitive, 'TEXCOORD_0', [2], uvsOf);

    const normals = read(primitive, 'NORMAL', [3]);
    const mesh: Brep = {
      positions: read(primitive, 'POSITION', [3]) ?? new Float32Array(0),
      normals,
      tangents: normals && read(primitive, 'TANGENT', [4]),
      uvs: readUvs(firstSet),
      uvs2: secondSet === undefined ? undefined : readUvs(secondSet),
      colors: read(primitive, 'COLOR_0', [3, 4], tint ? (accessor) => readColors(accessor, tint) : colorsOf),
      ...readTopology(place, primitive, count),
    };
    const targets = primitive.listTargets().map((target) => ({
      positions: read(target, 'POSITION', [3]),
      normals: normals && read(target, 'NORMAL', [3]),
    }));
    return { mesh, targets };
  };
}

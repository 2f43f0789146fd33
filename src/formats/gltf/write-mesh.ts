import type { Accessor, Document, GLTF, Material, Mesh } from '@gltf-transform/core';
import { memoize } from '../../base/memoize.ts';
import type { MaterialDescription } from '../../description/material.ts';
import type { Brep } from '../../geometry/brep.ts';
import { groupByKey } from '../../geometry/group-by-key.ts';
import { separateFaces } from '../../geometry/separate-faces.ts';
import { triangulate } from '../../geometry/triangulate.ts';
import { srgbToLinear } from '../../math/color.ts';
import { flipUvs, MODE } from './conventions.ts';

interface Batch {
  mode: GLTF.MeshPrimitiveMode;
  indices: Uint32Array;
  material: MaterialDescription;
}

/** The triangles of each material, then the loose lines and points, which take the first. */
function toBatches(brep: Brep, materials: readonly MaterialDescription[]): Batch[] {
  const { indices, faces } = triangulate(brep);
  const slots = new Uint32Array(indices.length / 3).map((_, triangle) =>
    Math.min(brep.faceMaterials?.[faces ? faces[triangle] : triangle] ?? 0, materials.length - 1),
  );
  const { starts, members } = groupByKey(slots, materials.length);
  const batches = materials.map((material, slot): Batch => {
    const order = material.winding === 'cw' ? [0, 2, 1] : [0, 1, 2];
    const corners = new Uint32Array(3 * (starts[slot + 1] - starts[slot]));
    for (let i = 0; i < corners.length; i++)
      corners[i] = indices[3 * members[starts[slot] + Math.floor(i / 3)] + order[i % 3]];
    return { mode: MODE.triangles, indices: corners, material };
  });
  if (brep.lines) batches.push({ mode: MODE.lines, indices: brep.lines, material: materials[0] });
  if (brep.points) batches.push({ mode: MODE.points, indices: brep.points, material: materials[0] });
  return batches.filter((batch) => batch.indices.length > 0);
}

/** A mesh with a primitive for each batch, all on the same vertices. glTF allows no empty mesh, so that gives null. */
export function writeMesh(
  graph: Document,
  source: Brep,
  materials: readonly MaterialDescription[],
  materialOf: (description: MaterialDescription) => Material,
): Mesh | null {
  const brep = source.faceColors ? separateFaces(source) : source;
  const batches = toBatches(brep, materials);
  if (batches.length === 0) return null;

  const buffer = graph.getRoot().listBuffers()[0];
  const store = (type: GLTF.AccessorType, values: Float32Array | Uint32Array | undefined): Accessor | null =>
    values ? graph.createAccessor('', buffer).setType(type).setArray(values.slice()) : null;
  const attributes = {
    POSITION: store('VEC3', brep.positions),
    NORMAL: store('VEC3', brep.normals),
    TANGENT: store('VEC4', brep.normals && brep.tangents),
    TEXCOORD_0: store('VEC2', brep.uvs && flipUvs(brep.uvs)),
    TEXCOORD_1: store('VEC2', brep.uvs && brep.uvs2 && flipUvs(brep.uvs2)),
  };
  const colorsOf = memoize((colors: Float32Array) =>
    store(
      'VEC4',
      colors.map((value, i) => (i % 4 < 3 ? srgbToLinear(value) : value)),
    ),
  );

  const mesh = graph.createMesh();
  for (const { mode, indices, material } of batches) {
    const primitive = graph.createPrimitive().setMode(mode).setIndices(store('SCALAR', indices));
    for (const [semantic, accessor] of Object.entries(attributes)) primitive.setAttribute(semantic, accessor);
    // glTF shows whatever colours a primitive has.
    if (brep.colors && material.vertexColors) primitive.setAttribute('COLOR_0', colorsOf(brep.colors));
    mesh.addPrimitive(primitive.setMaterial(materialOf(material)));
  }
  return mesh;
}

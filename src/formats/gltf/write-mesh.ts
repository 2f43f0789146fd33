import type { Accessor, Document, GLTF, Material, Mesh } from '@gltf-transform/core';
import { memoize } from '../../base/memoize.ts';
import type { MaterialDescription } from '../../description/material.ts';
import type { Brep } from '../../geometry/brep.ts';
import { cornerFaces } from '../../geometry/corners.ts';
import { groupByKey } from '../../geometry/group-by-key.ts';
import { triangulate } from '../../geometry/triangulate.ts';
import { gather, storeUnit } from '../../geometry/vertices.ts';
import { srgbToLinear } from '../../math/color.ts';
import { type Body, outfitsOf, slotOf } from '../mend/bodies.ts';
import { splitVertices } from '../mend/split-vertices.ts';
import { flipUvs, MODE } from './conventions.ts';
import type { VariantWriter } from './write-variants.ts';

const PLAIN: MaterialDescription = {};
const COLORED: MaterialDescription = { vertexColors: true };

interface Batch {
  mode: GLTF.MeshPrimitiveMode;
  indices: Uint32Array;
  material: MaterialDescription;
  /** The material's place in its list. */
  slot: number;
}

/** The triangles of each material, then the loose lines and points, which take the first. */
function toBatches(brep: Brep, materials: readonly MaterialDescription[]): Batch[] {
  const { indices, faces } = triangulate(brep);
  const slots = new Uint32Array(indices.length / 3).map((_, triangle) =>
    slotOf(brep, faces ? faces[triangle] : triangle, materials.length),
  );
  const { starts, members } = groupByKey(slots, materials.length);
  const batches = materials.map((material, slot): Batch => {
    const order = material.winding === 'cw' ? [0, 2, 1] : [0, 1, 2];
    const corners = new Uint32Array(3 * (starts[slot + 1] - starts[slot]));
    for (let i = 0; i < corners.length; i++)
      corners[i] = indices[3 * members[starts[slot] + Math.floor(i / 3)] + order[i % 3]];
    return { mode: MODE.triangles, indices: corners, material, slot };
  });
  if (brep.lines) batches.push({ mode: MODE.lines, indices: brep.lines, material: materials[0], slot: 0 });
  if (brep.points) batches.push({ mode: MODE.points, indices: brep.points, material: materials[0], slot: 0 });
  return batches.filter((batch) => batch.indices.length > 0);
}

export function store(
  graph: Document,
  type: GLTF.AccessorType,
  values: Float32Array | Uint32Array | Uint16Array | undefined,
): Accessor | null {
  const [buffer] = graph.getRoot().listBuffers();
  return values ? graph.createAccessor('', buffer).setType(type).setArray(values.slice()) : null;
}

function listMaterials({ mesh, material }: Body): MaterialDescription[] {
  const listed = [material ?? []].flat();
  return listed.length > 0 ? listed : [mesh.colors || mesh.faceColors ? COLORED : PLAIN];
}

/** glTF allows no other length, not even on a face without area. */
function unitNormals(normals: Float32Array): Float32Array {
  const units = normals.slice();
  for (let at = 0; at < units.length; at += 3) {
    const square = units[at] * units[at] + units[at + 1] * units[at + 1] + units[at + 2] * units[at + 2];
    if (Math.abs(square - 1) < 1e-4) continue;
    if (square > 0 && square < Infinity) storeUnit(units, at, units[at], units[at + 1], units[at + 2]);
    else units.set([0, 1, 0], at);
  }
  return units;
}

function withVertexColors(given: Body): Body {
  const { faceColors } = given.mesh;
  if (!faceColors) return given;
  const { body, vertexKinds } = splitVertices(given, cornerFaces(given.mesh));
  return { ...body, mesh: { ...body.mesh, colors: gather(faceColors, 4, vertexKinds) } };
}

/** A mesh with a primitive for each batch, all on the same vertices. glTF allows no empty mesh, so that gives null. */
export function writeMesh(
  graph: Document,
  body: Body,
  materialOf: (description: MaterialDescription) => Material,
  writeVariants: VariantWriter,
): Mesh | null {
  const { mesh: brep, skin, morph } = withVertexColors(body);
  const batches = toBatches(brep, listMaterials(body));
  if (batches.length === 0) return null;

  const attributes: Record<string, Accessor | null> = {
    POSITION: store(graph, 'VEC3', brep.positions),
    NORMAL: store(graph, 'VEC3', brep.normals && unitNormals(brep.normals)),
    TANGENT: store(graph, 'VEC4', brep.normals && brep.tangents),
    TEXCOORD_0: store(graph, 'VEC2', brep.uvs && flipUvs(brep.uvs)),
    TEXCOORD_1: store(graph, 'VEC2', brep.uvs && brep.uvs2 && flipUvs(brep.uvs2)),
  };
  for (const [set, { vertexJoints, vertexWeights }] of (skin ? [skin, ...(skin.moreJoints ?? [])] : []).entries()) {
    attributes[`JOINTS_${set}`] = store(graph, 'VEC4', vertexJoints);
    attributes[`WEIGHTS_${set}`] = store(graph, 'VEC4', vertexWeights);
  }
  const targets = (morph?.targets ?? []).map(({ positions = new Float32Array(brep.positions.length), normals }) =>
    graph
      .createPrimitiveTarget()
      .setAttribute('POSITION', store(graph, 'VEC3', positions))
      .setAttribute('NORMAL', store(graph, 'VEC3', brep.normals && normals)),
  );
  const colorsOf = memoize((colors: Float32Array) =>
    store(
      graph,
      'VEC4',
      colors.map((value, i) => (i % 4 < 3 ? srgbToLinear(value) : value)),
    ),
  );

  const mesh = graph.createMesh();
  for (const { mode, indices, material, slot } of batches) {
    const primitive = graph
      .createPrimitive()
      .setMode(mode)
      .setIndices(store(graph, 'SCALAR', indices));
    for (const [semantic, accessor] of Object.entries(attributes)) primitive.setAttribute(semantic, accessor);
    for (const target of targets) primitive.addTarget(target);
    // glTF shows whatever colours a primitive has.
    if (brep.colors && material.vertexColors) primitive.setAttribute('COLOR_0', colorsOf(brep.colors));
    const [, ...outfits] = outfitsOf(body);
    writeVariants(
      primitive,
      outfits.map((outfit) => materialOf(outfit[slot % outfit.length])),
    );
    mesh.addPrimitive(primitive.setMaterial(materialOf(material)));
  }
  return mesh;
}

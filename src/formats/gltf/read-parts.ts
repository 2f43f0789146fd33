import type { Material, Mesh, Primitive } from '@gltf-transform/core';
import { memoize } from '../../base/memoize.ts';
import type { MaterialDescription } from '../../description/material.ts';
import type { MorphTarget } from '../../description/model.ts';
import type { Brep } from '../../geometry/brep.ts';
import { MODE, toLinear } from './conventions.ts';
import { createMeshReader } from './mesh-reader.ts';
import type { GltfFile } from './open-gltf.ts';
import { readMaterial } from './read-material.ts';
import { createTextureReader } from './texture-reader.ts';

/** A primitive, converted. */
export interface Part {
  place: string;
  primitive: Primitive;
  mesh: Brep;
  material: MaterialDescription;
  targets: readonly MorphTarget[];
}

/** Converts the primitives of the `shown` meshes, with their materials and images. */
export async function readParts(file: GltfFile, shown: ReadonlySet<Mesh | null>): Promise<Map<Mesh | null, Part[]>> {
  const { source, graph, warnings } = file;
  const readMesh = createMeshReader();
  const readTexture = createTextureReader(file);
  const defaultMaterial = graph.createMaterial();
  const materialOf = memoize((material: Material) => readMaterial(material, readTexture));
  const unlit = memoize((base: MaterialDescription): MaterialDescription => ({ ...base, shading: 'unlit' }));
  const colored = memoize((base: MaterialDescription): MaterialDescription => ({ ...base, vertexColors: true }));

  async function readPart(place: string, primitive: Primitive): Promise<Part> {
    const { description, uvSets } = await materialOf(primitive.getMaterial() ?? defaultMaterial);
    const hasNoNormal = primitive.getMode() < MODE.triangles && !primitive.getAttribute('NORMAL');
    const material = hasNoNormal ? unlit(description) : description;
    // Under `unlit` vertex colours replace `diffuse`, where glTF multiplies the two.
    const tint = material.shading === 'unlit' ? toLinear(material.diffuse ?? 1) : undefined;
    const { mesh, targets } = readMesh(place, primitive, { uvSets, tint });
    return { place, primitive, mesh, targets, material: mesh.colors ? colored(material) : material };
  }

  const partsByMesh = new Map<Mesh | null, Part[]>();
  for (const [meshIndex, mesh] of graph.getRoot().listMeshes().entries()) {
    if (!shown.has(mesh)) continue;
    const parts: Part[] = [];
    for (const [index, primitive] of mesh.listPrimitives().entries()) {
      const place = `${source.name}: meshes[${meshIndex}].primitives[${index}]`;
      if (primitive.getAttribute('POSITION')) parts.push(await readPart(place, primitive));
      else warnings.add(`${place}: has no positions, and is left out`);
    }
    partsByMesh.set(mesh, parts);
    source.onProgress?.(partsByMesh.size / (shown.size + 1));
  }
  return partsByMesh;
}

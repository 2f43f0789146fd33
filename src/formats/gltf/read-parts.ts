import type { Material, Mesh, Primitive } from '@gltf-transform/core';
import { memoize } from '../../base/memoize.ts';
import type { MaterialDescription } from '../../description/material.ts';
import type { MorphTarget } from '../../description/model.ts';
import type { Brep } from '../../geometry/brep.ts';
import { MODE, toLinear } from './conventions.ts';
import { createMeshReader } from './mesh-reader.ts';
import type { GltfFile } from './open-gltf.ts';
import { readMaterial } from './read-material.ts';
import { createMappingReader } from './read-variants.ts';
import { createTextureReader } from './texture-reader.ts';

/** A primitive, converted. */
export interface Part {
  place: string;
  primitive: Primitive;
  mesh: Brep;
  material: MaterialDescription;
  variants?: readonly MaterialDescription[];
  targets: readonly MorphTarget[];
}

/** Converts the primitives of the `shown` meshes, with their materials and images. */
export async function readParts(file: GltfFile, shown: ReadonlySet<Mesh | null>): Promise<Map<Mesh | null, Part[]>> {
  const { source, graph, warnings } = file;
  const readMesh = createMeshReader();
  const readTexture = createTextureReader(file);
  const readMapping = createMappingReader(file);
  const defaultMaterial = graph.createMaterial();
  const materialOf = memoize((material: Material) => readMaterial(material, readTexture));
  const unlit = memoize((base: MaterialDescription): MaterialDescription => ({ ...base, shading: 'unlit' }));
  const colored = memoize((base: MaterialDescription): MaterialDescription => ({ ...base, vertexColors: true }));

  /** The materials of one primitive share its two sets of coordinates, which the earlier ones choose. */
  async function readTogether(
    materials: Material[],
  ): Promise<{ looks: MaterialDescription[]; uvSets: readonly number[] }> {
    const looks: MaterialDescription[] = [];
    let uvSets: readonly number[] = [];
    for (const material of materials) {
      const alone = await materialOf(material);
      const agrees = alone.uvSets.every((set, place) => (uvSets[place] ?? set) === set);
      const read = agrees ? alone : await readMaterial(material, readTexture, uvSets);
      if (read.uvSets.length > uvSets.length) uvSets = read.uvSets;
      looks.push(read.description);
    }
    return { looks, uvSets };
  }

  async function readPart(place: string, primitive: Primitive, mapped?: (Material | undefined)[]): Promise<Part> {
    const own = primitive.getMaterial() ?? defaultMaterial;
    const { looks, uvSets } = await readTogether([own, ...(mapped ?? []).map((material) => material ?? own)]);
    const hasNoNormal = primitive.getMode() < MODE.triangles && !primitive.getAttribute('NORMAL');
    const shown = hasNoNormal ? looks.map(unlit) : looks;
    // Under `unlit` vertex colours replace `diffuse`, where glTF multiplies the two.
    const [tint, ...otherTints] = shown.map(({ shading, diffuse = 1 }) => toLinear(shading === 'unlit' ? diffuse : 1));
    const isTinted = shown[0].shading === 'unlit';
    const { mesh, targets } = readMesh(place, primitive, { uvSets, tint: isTinted ? tint : undefined });
    if (mesh.colors && otherTints.some((other) => String(other) !== String(tint)))
      warnings.add(`${place}: its variants do not change the colour of unlit vertices`);
    const [material, ...variants] = mesh.colors ? shown.map(colored) : shown;
    return { place, primitive, mesh, targets, material, variants: mapped && variants };
  }

  const partsByMesh = new Map<Mesh | null, Part[]>();
  for (const [meshIndex, mesh] of graph.getRoot().listMeshes().entries()) {
    if (!shown.has(mesh)) continue;
    const parts: Part[] = [];
    for (const [index, primitive] of mesh.listPrimitives().entries()) {
      const place = `${source.name}: meshes[${meshIndex}].primitives[${index}]`;
      if (primitive.getAttribute('POSITION'))
        parts.push(await readPart(place, primitive, readMapping(meshIndex, index)));
      else warnings.add(`${place}: has no positions, and is left out`);
    }
    partsByMesh.set(mesh, parts);
    source.onProgress?.(partsByMesh.size / (shown.size + 1));
  }
  return partsByMesh;
}

import type { Material } from '@gltf-transform/core';
import { checkLimit } from '../../base/limits.ts';
import type { GltfFile } from './open-gltf.ts';

export function variantNames({ json }: GltfFile): string[] {
  const variants = json.extensions?.KHR_materials_variants?.variants ?? [];
  return variants.map(({ name }, index) => name || `variant ${index}`);
}

/** For a primitive, by its place in the JSON: its material under each variant that gives it one. */
export type MappingReader = (mesh: number, primitive: number) => (Material | undefined)[] | undefined;

export function createMappingReader(file: GltfFile): MappingReader {
  const { length } = variantNames(file);
  const materials = file.graph.getRoot().listMaterials();
  let choices = 0;
  return (mesh, primitive) => {
    const { mappings = [] } = file.json.meshes[mesh].primitives[primitive].extensions?.KHR_materials_variants ?? {};
    if (mappings.length === 0 || length === 0) return undefined;
    choices += length;
    checkLimit(`${file.source.name}: meshes[${mesh}], counted once for each variant`, choices, 'nodes');
    const chosen = Array.from({ length }, (): Material | undefined => undefined);
    for (const { material, variants } of mappings)
      for (const variant of variants) chosen[variant] ??= materials[material];
    return chosen;
  };
}

import type { Document, Material, Primitive } from '@gltf-transform/core';
import { KHRMaterialsVariants } from '@gltf-transform/extensions';

/** Gives a primitive a material for each variant, in their order. */
export type VariantWriter = (primitive: Primitive, materials: readonly Material[]) => void;

export function createVariantWriter(graph: Document, names: readonly string[] = []): VariantWriter {
  if (names.length === 0) return () => {};
  const extension = graph.createExtension(KHRMaterialsVariants);
  const variants = names.map((name) => extension.createVariant(name));
  return (primitive, materials) => {
    if (materials.length === 0) return;
    const mappings = extension.createMappingList();
    for (const material of new Set(materials.slice(0, variants.length))) {
      const mapping = extension.createMapping().setMaterial(material);
      for (const [index, variant] of variants.entries()) if (materials[index] === material) mapping.addVariant(variant);
      mappings.addMapping(mapping);
    }
    primitive.setExtension(KHRMaterialsVariants.EXTENSION_NAME, mappings);
  };
}

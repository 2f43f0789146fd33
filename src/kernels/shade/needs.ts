// What a material needs in a given pass. Nothing else is interpolated or computed.
import { FogMode, Layer, Lighting, Material, Pass, Sampler, Shading, Varying } from '../generated/layout';
import { needsFootprint } from './sample';

/** Shadows have edges within a face, so they move even flat and Gouraud lighting to the pixels. */
export function isLitPerPixel(material: Material, lighting: Lighting): bool {
  return (
    material.shading >= Shading.PHONG ||
    (material.shading > Shading.UNLIT && <bool>lighting.shadowed && <bool>material.receiveShadows)
  );
}

export function isLitPerVertex(material: Material, lighting: Lighting): bool {
  return material.shading > Shading.UNLIT && !isLitPerPixel(material, lighting);
}

export function isFogged(material: Material, lighting: Lighting): bool {
  return <bool>material.fog && lighting.fog.mode !== FogMode.NONE;
}

function varyingsOfSampler(sampler: Sampler): i32 {
  if (!sampler.levels.exists) return 0;
  return (sampler.uvSet ? Varying.UV2 : Varying.UV) | (needsFootprint(sampler) ? Varying.FOOTPRINT : 0);
}

export function varyingsOf(material: Material, pass: Pass): i32 {
  const lighting = pass.lighting;
  let varyings = varyingsOfSampler(material.texture);
  if (material.vertexColors || material.fadesWithDepth || isLitPerVertex(material, lighting)) varyings |= Varying.COLOR;
  if (varyings & Varying.COLOR && material.layer !== Layer.SOLID) varyings |= Varying.ALPHA;
  if (isFogged(material, lighting)) varyings |= Varying.DEPTH;
  if (isLitPerPixel(material, lighting) || material.shader)
    varyings |= Varying.DEPTH | Varying.POSITION | Varying.NORMAL;
  if (material.shader) varyings |= Varying.UV;
  if (material.shading !== Shading.PBR) return varyings;
  varyings |= varyingsOfSampler(material.metalRoughnessMap) | varyingsOfSampler(material.occlusionMap);
  varyings |= varyingsOfSampler(material.emissionMap) | varyingsOfSampler(material.normalMap);
  varyings |= varyingsOfSampler(material.filmThicknessMap) | varyingsOfSampler(material.transmissionMap);
  return material.normalMap.levels.exists ? varyings | Varying.TANGENT : varyings;
}

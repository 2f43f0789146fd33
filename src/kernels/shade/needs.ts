// What a material needs in a given pass. Nothing else is interpolated or computed.
import {
  Batch,
  FogMode,
  Layer,
  Lighting,
  Material,
  Packet,
  Pass,
  Sampler,
  Shading,
  Varying,
} from '../generated/layout';
import { needsFootprint } from './sample';

export function packetCount(batch: Batch): i32 {
  return <i32>((batch.end.address - batch.packets.address) / Packet.SIZE);
}

/** Shadows have edges within a face, and so may a program's surface: they move even flat and Gouraud lighting to the pixels. */
export function isLitPerPixel(material: Material, lighting: Lighting): bool {
  const hasEdges = (lighting.shadowed > 0 && <bool>material.receiveShadows) || material.hookTraits !== 0;
  return material.shading >= Shading.PHONG || (material.shading > Shading.UNLIT && hasEdges);
}

export function isLitPerVertex(material: Material, lighting: Lighting): bool {
  return material.shading > Shading.UNLIT && !isLitPerPixel(material, lighting);
}

/** Whether its rows of pixels are worth trying as even runs. */
export function mayBeEven(material: Material, pass: Pass): bool {
  return material.lobeAngle > 0 && !pass.openness.exists;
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
  if (pass.forNormals) return Varying.DEPTH | Varying.POSITION | Varying.NORMAL;
  let varyings = varyingsOfSampler(material.texture) | material.hookVaryings;
  if (material.vertexColors || material.fadesWithDepth || isLitPerVertex(material, lighting)) varyings |= Varying.COLOR;
  if (varyings & Varying.COLOR && material.layer !== Layer.SOLID) varyings |= Varying.ALPHA;
  if (isFogged(material, lighting)) varyings |= Varying.DEPTH;
  if (isLitPerPixel(material, lighting) || material.shader)
    varyings |= Varying.DEPTH | Varying.POSITION | Varying.NORMAL;
  if (material.shader) varyings |= Varying.UV;
  if (material.shading !== Shading.PBR) return varyings;
  for (let maps = material.maps; maps; maps &= maps - 1)
    varyings |= varyingsOfSampler(material.texture.plus(ctz(maps)));
  return (varyings | material.pbrVaryings) & (lighting.smoothsHighlights ? ~0 : ~Varying.BEND);
}

import type { ExtensionProperty, Material, Texture, TextureInfo } from '@gltf-transform/core';
import type { PBRSpecularGlossiness } from '@gltf-transform/extensions';
import { MATERIAL_DEFAULTS, type MaterialDescription } from '../../description/material.ts';
import type { TextureDescription } from '../../description/texture.ts';
import { toSrgb } from './conventions.ts';
import { getKey, MATERIAL_EXTENSIONS, type MappedField } from './material-extensions.ts';
import { fromSpecularGlossiness } from './specular-glossiness.ts';
import type { TextureReader } from './texture-reader.ts';

type MapReader = (texture: Texture | null, info: TextureInfo | null) => Promise<TextureDescription | undefined>;

const GLOSSY = 'KHR_materials_pbrSpecularGlossiness';

export interface ReadMaterial {
  description: MaterialDescription;
  /** The glTF sets that its textures read as `uvs` and `uvs2`. */
  uvSets: readonly number[];
}

/** Beside a map, a factor is usually 1. If the map is lost, all would glow, or turn to metal or to glass. */
const isLost = (texture: Texture | null, map: TextureDescription | undefined): boolean => texture !== null && !map;

function readAlphaAndSides(material: Material, opacity: number): MaterialDescription {
  const cull = material.getDoubleSided() ? 'none' : 'back';
  if (material.getAlphaMode() === 'BLEND') return { cull, opacity, blend: 'alpha' };
  if (material.getAlphaMode() !== 'MASK') return { cull };
  const cutoff = material.getAlphaCutoff();
  // No alpha reaches a cutoff above 1.
  return cutoff > 1 ? { cull, opacity: 0, alphaTest: 1 } : { cull, opacity, alphaTest: cutoff };
}

async function readBaseColor(material: Material, readMap: MapReader): Promise<MaterialDescription> {
  return {
    ...readAlphaAndSides(material, material.getAlpha()),
    diffuse: toSrgb(material.getBaseColorFactor()),
    texture: await readMap(material.getBaseColorTexture(), material.getBaseColorTextureInfo()),
  };
}

async function readSurface(material: Material, readMap: MapReader): Promise<MaterialDescription> {
  const glossy = material.getExtension<PBRSpecularGlossiness>(GLOSSY);
  if (!glossy) {
    return {
      ...(await readBaseColor(material, readMap)),
      metallic: material.getMetallicFactor(),
      roughness: material.getRoughnessFactor(),
      metalRoughnessMap: await readMap(
        material.getMetallicRoughnessTexture(),
        material.getMetallicRoughnessTextureInfo(),
      ),
    };
  }
  const diffuseMap = await readMap(glossy.getDiffuseTexture(), glossy.getDiffuseTextureInfo());
  const specularTexture = glossy.getSpecularGlossinessTexture();
  const specularMap = await readMap(specularTexture, glossy.getSpecularGlossinessTextureInfo());
  const isMatte = isLost(specularTexture, specularMap);
  const converted = fromSpecularGlossiness({
    diffuse: glossy.getDiffuseFactor(),
    specular: isMatte ? [0, 0, 0] : glossy.getSpecularFactor(),
    glossiness: isMatte ? 0 : glossy.getGlossinessFactor(),
    diffuseMap,
    specularMap,
  });
  return { ...readAlphaAndSides(material, glossy.getDiffuseFactor()[3]), ...converted };
}

async function readExtension(
  holder: ExtensionProperty,
  fields: readonly MappedField[],
  readMap: MapReader,
): Promise<object> {
  const values: Record<string, unknown> = {};
  const [main] = fields;
  for (const { name, property, keys, read } of fields) {
    const [key] = keys;
    if (property.kind === 'texture') {
      const texture = getKey<Texture | null>(holder, key);
      const map = await readMap(texture, getKey(holder, `${key}Info`));
      if (isLost(texture, map) && main.property.map?.[0] === name && main.property.usual === 0) values[main.name] = 0;
      // Beside such a map the index is often so high that all would be a mirror.
      if (isLost(texture, map) && name === 'specularTintMap') values.ior = MATERIAL_DEFAULTS.ior;
      values[name] = map;
    } else if (property.kind === 'pair') values[name] = keys.map((one) => getKey(holder, one));
    else values[name] = read(getKey(holder, key));
  }
  return values;
}

async function readLit(material: Material, readMap: MapReader): Promise<MaterialDescription> {
  const lit: MaterialDescription = {
    shading: 'pbr',
    ...(await readSurface(material, readMap)),
    normalMap: await readMap(material.getNormalTexture(), material.getNormalTextureInfo()),
    normalScale: material.getNormalScale(),
    emission: toSrgb(material.getEmissiveFactor()),
    emissionMap: await readMap(material.getEmissiveTexture(), material.getEmissiveTextureInfo()),
    emissionStrength: 1,
    occlusionMap: await readMap(material.getOcclusionTexture(), material.getOcclusionTextureInfo()),
    occlusionStrength: material.getOcclusionStrength(),
  };
  if (isLost(material.getEmissiveTexture(), lit.emissionMap)) lit.emission = 0;
  if (isLost(material.getMetallicRoughnessTexture(), lit.metalRoughnessMap)) lit.metallic = 0;
  const isAllMetal = lit.metallic === 1 && !lit.metalRoughnessMap;
  const passedOver = [
    ...(isAllMetal ? ['KHR_materials_transmission'] : []),
    // These belong to the fallback, if a file has both.
    ...(material.getExtension(GLOSSY) ? ['KHR_materials_ior', 'KHR_materials_specular'] : []),
  ];
  for (const { name, fields } of MATERIAL_EXTENSIONS) {
    const holder = material.getExtension(name);
    if (holder && !passedOver.includes(name)) Object.assign(lit, await readExtension(holder, fields, readMap));
  }
  return lit;
}

/** The base colour is read first, so that its coordinates become `uvs`, unless some sets are `taken` already. */
export async function readMaterial(
  material: Material,
  readTexture: TextureReader,
  taken: readonly number[] = [],
): Promise<ReadMaterial> {
  const uvSets = [...taken];
  const readMap: MapReader = (texture, info) => readTexture(texture, info, uvSets);
  const description: MaterialDescription = material.getExtension('KHR_materials_unlit')
    ? { shading: 'unlit', ...(await readBaseColor(material, readMap)) }
    : await readLit(material, readMap);
  return { description, uvSets };
}

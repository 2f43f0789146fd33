import type { Material, Texture, TextureInfo } from '@gltf-transform/core';
import type {
  EmissiveStrength,
  IOR,
  Iridescence,
  PBRSpecularGlossiness,
  Transmission,
} from '@gltf-transform/extensions';
import type { MaterialDescription, TextureDescription } from '../../description/material.ts';
import { toSrgb } from './conventions.ts';
import { fromSpecularGlossiness } from './specular-glossiness.ts';
import type { TextureReader } from './texture-reader.ts';

type MapReader = (texture: Texture | null, info: TextureInfo | null) => Promise<TextureDescription | undefined>;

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
  if (material.getAlphaMode() === 'MASK') return { cull, opacity, alphaTest: material.getAlphaCutoff() };
  return { cull };
}

async function readBaseColor(material: Material, readMap: MapReader): Promise<MaterialDescription> {
  return {
    ...readAlphaAndSides(material, material.getAlpha()),
    diffuse: toSrgb(material.getBaseColorFactor()),
    texture: await readMap(material.getBaseColorTexture(), material.getBaseColorTextureInfo()),
  };
}

async function readSurface(material: Material, readMap: MapReader): Promise<MaterialDescription> {
  const glossy = material.getExtension<PBRSpecularGlossiness>('KHR_materials_pbrSpecularGlossiness');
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

async function readFilm(material: Material, readMap: MapReader): Promise<MaterialDescription> {
  const film = material.getExtension<Iridescence>('KHR_materials_iridescence');
  if (!film) return {};
  return {
    iridescence: film.getIridescenceFactor(),
    filmIor: film.getIridescenceIOR(),
    filmThickness: [film.getIridescenceThicknessMinimum(), film.getIridescenceThicknessMaximum()],
    filmThicknessMap: await readMap(film.getIridescenceThicknessTexture(), film.getIridescenceThicknessTextureInfo()),
  };
}

async function readGlass(material: Material, readMap: MapReader): Promise<MaterialDescription> {
  const glass = material.getExtension<Transmission>('KHR_materials_transmission');
  if (!glass) return {};
  const texture = glass.getTransmissionTexture();
  const transmissionMap = await readMap(texture, glass.getTransmissionTextureInfo());
  return { transmission: isLost(texture, transmissionMap) ? 0 : glass.getTransmissionFactor(), transmissionMap };
}

async function readLit(material: Material, readMap: MapReader): Promise<MaterialDescription> {
  const lit: MaterialDescription = {
    shading: 'pbr',
    ...(await readSurface(material, readMap)),
    normalMap: await readMap(material.getNormalTexture(), material.getNormalTextureInfo()),
    normalScale: material.getNormalScale(),
    emission: toSrgb(material.getEmissiveFactor()),
    emissionMap: await readMap(material.getEmissiveTexture(), material.getEmissiveTextureInfo()),
    emissionStrength:
      material.getExtension<EmissiveStrength>('KHR_materials_emissive_strength')?.getEmissiveStrength() ?? 1,
    occlusionMap: await readMap(material.getOcclusionTexture(), material.getOcclusionTextureInfo()),
    occlusionStrength: material.getOcclusionStrength(),
  };
  if (isLost(material.getEmissiveTexture(), lit.emissionMap)) lit.emission = 0;
  if (isLost(material.getMetallicRoughnessTexture(), lit.metalRoughnessMap)) lit.metallic = 0;
  const ior = material.getExtension<IOR>('KHR_materials_ior')?.getIOR();
  if (ior) lit.ior = ior;
  const isAllMetal = lit.metallic === 1 && !lit.metalRoughnessMap;
  return { ...lit, ...(await readFilm(material, readMap)), ...(!isAllMetal && (await readGlass(material, readMap))) };
}

/** The base colour is read first, so that its coordinates become `uvs`. */
export async function readMaterial(material: Material, readTexture: TextureReader): Promise<ReadMaterial> {
  const uvSets: number[] = [];
  const readMap: MapReader = (texture, info) => readTexture(texture, info, uvSets);
  const description: MaterialDescription = material.getExtension('KHR_materials_unlit')
    ? { shading: 'unlit', ...(await readBaseColor(material, readMap)) }
    : await readLit(material, readMap);
  return { description, uvSets };
}

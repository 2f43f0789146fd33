import type { Image } from '../../base/image.ts';
import type { MaterialDescription } from '../../description/material.ts';
import type { TextureDescription } from '../../description/texture.ts';
import { clamp } from '../../math/elementary.ts';
import type { Vec3 } from '../../math/vec3.ts';
import { roughnessOf } from '../mesh/gloss.ts';
import type { SideFiles } from '../mesh/side-files.ts';
import { parseNumber } from '../text/parse-number.ts';
import { quote } from '../text/quote.ts';
import { applyAlphaMap } from './apply-alpha-map.ts';
import { toNormalMap } from './bump-map.ts';
import { packFinish } from './finish-map.ts';
import type { MtlEntry, MtlMap } from './parse-mtl.ts';

const WHITE: Vec3 = [1, 1, 1];
const isGrey = ([r, g, b]: Vec3): boolean => r === g && g === b;
const isBlack = (color: Vec3): boolean => Math.max(...color) === 0;

function argumentOf({ options }: MtlMap, option: string, index: number, fallback: number): number {
  const value = parseNumber(options.get(option)?.[index] ?? '') ?? Number.NaN;
  return Number.isFinite(value) ? value : fallback;
}

function toTexture(image: Image, map: MtlMap): TextureDescription {
  const { options } = map;
  const argument = (option: string, index: number, fallback: number): number =>
    argumentOf(map, option, index, fallback);
  const texture: TextureDescription = { image };
  if (options.get('-clamp')?.[0] === 'on') texture.wrap = 'clamp';
  if (options.has('-s') || options.has('-o')) {
    texture.transform = [argument('-s', 0, 1), 0, 0, argument('-s', 1, 1), argument('-o', 0, 0), argument('-o', 1, 0)];
  }
  return texture;
}

async function loadTexture(
  map: MtlMap | undefined,
  folder: string,
  files: SideFiles,
): Promise<TextureDescription | undefined> {
  const image = map && (await files.image(map.path, folder));
  return image && toTexture(image, map);
}

function opacityOf({ d, tr }: MtlEntry): MaterialDescription {
  const opacity = d ?? 1 - (tr ?? 0);
  // Exporters disagree on which way `d` and `Tr` run, but none means a material to be invisible.
  return opacity > 0 && opacity < 1 ? { opacity, blend: 'alpha' } : {};
}

function highlightOf({ ks, ns = 32, illum = 2 }: MtlEntry): MaterialDescription {
  // With an exponent below 1 the highlight would whiten all that is lit.
  return ks && ns >= 1 && illum >= 2 ? { specular: ks, shininess: Math.min(ns, 1000) } : {};
}

async function reliefOf({ norm, bump, disp, folder }: MtlEntry, files: SideFiles): Promise<MaterialDescription> {
  const map = norm ?? bump ?? disp;
  const texture = await loadTexture(map, folder, files);
  if (!map || !texture) return {};
  const normalMap = norm ? texture : { ...texture, image: toNormalMap(texture.image) };
  return { normalMap, normalScale: argumentOf(map, '-bm', 0, 1) };
}

async function glowOf({ ke, map_ke, folder }: MtlEntry, files: SideFiles): Promise<MaterialDescription> {
  const emissionMap = await loadTexture(map_ke, folder, files);
  return emissionMap ? { emissionMap, emission: ke && !isBlack(ke) ? ke : WHITE } : {};
}

async function finishOf(
  entry: MtlEntry,
  files: SideFiles,
  roughness: number,
  metallic: number,
): Promise<MaterialDescription> {
  const { isFromBlender, ns: exponent = 32, folder } = entry;
  // Blender writes its roughness as `map_Ns`, and its metalness as `map_refl`.
  const maps = isFromBlender
    ? [entry.map_pr ?? entry.map_ns, undefined, entry.map_ks, entry.map_pm ?? entry.refl]
    : [entry.map_pr, entry.map_ns, entry.map_ks, entry.map_pm];
  const textures: (TextureDescription | undefined)[] = [];
  for (const map of maps) textures.push(await loadTexture(map, folder, files));
  const layout = textures.find(Boolean);
  if (!layout) return {};
  const [roughnessMap, exponentMap, specularMap, metalMap] = textures.map((texture) => texture?.image);
  const image = packFinish({ roughness, metallic, exponent, roughnessMap, exponentMap, specularMap, metalMap });
  return { metalRoughnessMap: { ...layout, image }, roughness: 1, metallic: 1 };
}

/** A classic material has one map, so any other makes it a `pbr` one, as `Pr` and `Pm` do. */
async function surfaceOf(entry: MtlEntry, files: SideFiles | undefined): Promise<MaterialDescription> {
  const { pr, pm, refl, decal, isFromBlender } = entry;
  const highlight = highlightOf(entry.map_ks ? { ...entry, ks: WHITE } : entry);
  const roughness = clamp(pr ?? (pm === undefined ? roughnessOf(highlight) : 0.5), 0, 1);
  const metallic = clamp(pm ?? 0, 0, 1);
  const maps = files && {
    ...(await reliefOf(entry, files)),
    ...(await glowOf(entry, files)),
    ...(await finishOf(entry, files, roughness, metallic)),
  };
  if (refl && !isFromBlender) files?.warn(`the reflection map ${quote(refl.path)} is not drawn`);
  if (decal) files?.warn(`the decal map ${quote(decal.path)} is not drawn`);
  const isPhysical = pr !== undefined || pm !== undefined || Object.keys(maps ?? {}).length > 0;
  return isPhysical ? { shading: 'pbr', roughness, metallic, ...maps } : highlightOf(entry);
}

/** What an MTL entry should look like. Without `files`, for a mesh that has no texture coordinates, maps are left out. */
export async function toMaterial(entry: MtlEntry, files?: SideFiles): Promise<MaterialDescription> {
  const { ka, kd, ke, folder } = entry;
  const material: MaterialDescription = opacityOf(entry);
  const colorMap = entry.map_kd ?? entry.map_ka;
  const texture = files && (await loadTexture(colorMap, folder, files));
  const mask = files && (await loadTexture(entry.map_d, folder, files));
  if (texture) material.texture = texture;
  if (mask) {
    const { image, isCutOut } = applyAlphaMap(texture?.image, mask.image);
    material.texture = { ...(texture ?? mask), image };
    if (isCutOut && !material.blend) material.alphaTest = 0.5;
    else material.blend = 'alpha';
  }

  // Beside a map, a black `Kd` says only that the map is to be used alone.
  const isPlaceholder = !kd || (colorMap && isBlack(kd));
  const diffuse = isPlaceholder ? texture && WHITE : kd;
  if (diffuse) material.diffuse = diffuse;
  // A grey `Ka` is an exporter's default, which would wash the colour out of the shadows or turn them black.
  const ambient = ka && !isGrey(ka) ? ka : diffuse;
  if (ambient) material.ambient = ambient;
  // With a map, `Ke` is the map's scale, and alone it would make the whole surface glow.
  if (ke && !isBlack(ke) && !entry.map_ke) material.emission = ke;
  return { ...material, ...(await surfaceOf(entry, files)) };
}

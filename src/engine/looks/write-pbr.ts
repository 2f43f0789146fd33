// What the kernels need to know of a `pbr` material besides its plain values.
import {
  type Material,
  PROPERTIES,
  PROPERTY_LIST,
  TEXTURE_FIELDS,
  type TextureField,
} from '../../description/material.ts';
import type { MaterialRecord } from '../../raster/assets/part.ts';
import { type AcquireTexture, writeSampler } from '../../raster/assets/sampler.ts';
import { Blend, Glass, Layer, Varying } from '../../raster/layout/index.ts';
import { LAYERS, needsTangents } from '../../raster/pbr-features.ts';
import { identityOf } from '../../raster/shared-cache.ts';

/** Smoother glass than this blurs by less than a pixel. */
const CLEAR_ROUGHNESS = 0.05;

/** A rougher surface's highlights are wider than any pixel. */
const GLITTERING_ROUGHNESS = 0.6;

const ALPHA_MAPS = new Set(PROPERTY_LIST.flatMap(([, { map }]) => (map?.[1] === 'a' ? [map[0]] : [])));
/** The first step is done with these. */
const SURFACE_MAPS = new Set<TextureField>([
  'texture',
  'metalRoughnessMap',
  'normalMap',
  'emissionMap',
  'clearcoatNormalMap',
]);

/** These change no sum of light. */
const COLOR_MAPS: readonly TextureField[] = ['texture', 'emissionMap'];

const hasLayers = (material: Material): boolean => Object.values(LAYERS).some((has) => has(material));

export const isSeenThrough = (material: Material): boolean =>
  material.shading === 'pbr' && (material.shadowOnly || LAYERS.transmission(material));

function glassOf(material: Material): number {
  if (!LAYERS.transmission(material) || material.shadowOnly) return Glass.NONE;
  const mayBlur = material.roughness > CLEAR_ROUGHNESS || material.program !== undefined;
  if (material.ior === 1 || !(mayBlur || LAYERS.volume(material))) return Glass.THIN;
  const { blend, alphaTest, stencil, program, smoothLines } = material;
  return blend !== 'none' || alphaTest > 0 || stencil || program || smoothLines ? Glass.REFRACTING : Glass.WHOLE;
}

function writeMaps(record: MaterialRecord, material: Material, layer: number, acquire: AcquireTexture): void {
  const ignoresOpacity = layer === Layer.SOLID && !material.program;
  const places = new Map<string, number>();
  const leaders = new Map<string, TextureField>();
  for (const [place, field] of TEXTURE_FIELDS.entries()) {
    const texture = material[field];
    if (!texture) continue;
    const squared = PROPERTIES[field].space === 'srgb';
    const readsAlpha = ALPHA_MAPS.has(field) && !(field === 'texture' && ignoresOpacity);
    writeSampler(record[field], texture, acquire, squared);
    // glTF packs several properties into one image, which is then filtered once.
    const key = JSON.stringify([{ ...texture, image: identityOf(texture.image) }, squared, readsAlpha]);
    const twin = place - (places.get(key) ?? place);
    Object.assign(record[field], { readsAlpha: Number(readsAlpha), twin, alike: 0 });
    places.set(key, place);
    const shape = JSON.stringify({ ...texture, image: [texture.image.width, texture.image.height] });
    const leader = leaders.get(shape) ?? field;
    leaders.set(shape, leader);
    if (!twin) record[leader].alike |= 1 << place;
    record.maps |= 1 << place;
    if (!SURFACE_MAPS.has(field)) record.lightingMaps |= 1 << place;
  }
}

function lobeAngleOf(material: Material, layer: number): number {
  const { roughness, clearcoat, clearcoatRoughness, program } = material;
  const mayHave = hasLayers(material) ? [] : COLOR_MAPS;
  const hasMaps = TEXTURE_FIELDS.some((field) => material[field] && !mayHave.includes(field));
  const hasDetail = program || hasMaps || needsTangents(material);
  if (layer !== Layer.SOLID || hasDetail || LAYERS.volume(material)) return 0;
  const least = Math.min(
    roughness,
    clearcoat > 0 ? clearcoatRoughness : 1,
    LAYERS.sheen(material) ? material.sheenRoughness : 1,
  );
  return least * least;
}

export function writePbr(record: MaterialRecord, material: Material, layer: number, acquire: AcquireTexture): void {
  writeMaps(record, material, layer, acquire);
  record.glass = glassOf(material);
  record.lobeAngle = lobeAngleOf(material, layer);
  record.hasLayers = Number(hasLayers(material));
  // A volume is as thick as its entity is large.
  record.pbrVaryings = (needsTangents(material) ? Varying.TANGENT : 0) | (LAYERS.volume(material) ? Varying.ENTITY : 0);
  const { roughness, metalRoughnessMap, clearcoat, program } = material;
  if (roughness < GLITTERING_ROUGHNESS || metalRoughnessMap || clearcoat > 0 || program)
    record.pbrVaryings |= Varying.BEND;
  if (material.shadowOnly) record.blend = Blend.ALPHA;
}

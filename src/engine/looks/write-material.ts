import { discards } from '../../../systems/programs/hooks.ts';
import { withDefaults } from '../../description/check.ts';
import type { Material } from '../../description/material.ts';
import { PBR, PROPERTY_LIST, type TextureField } from '../../description/material.ts';
import type { TextureDescription } from '../../description/texture.ts';
import { type Color, srgbToLinear, toRgb } from '../../math/color.ts';
import type { MaterialRecord } from '../../raster/assets/part.ts';
import { type AcquireTexture, writeSampler } from '../../raster/assets/sampler.ts';
import { Blend, Layer, Shading, Stencil } from '../../raster/layout/index.ts';
import { packColor } from '../../raster/surface.ts';
import type { Paint } from './coats.ts';

const STENCILS: Record<string, number> = { write: Stencil.WRITE, equal: Stencil.EQUAL, notEqual: Stencil.NOT_EQUAL };

const isGlass = ({ shading, transmission }: Material): boolean => shading === 'pbr' && transmission > 0;

function layerOf({ material, elements, fades }: Paint): number {
  const { stencil, blend, alphaTest, smoothLines } = material;
  if (stencil && 'write' in stencil) return Layer.MASK;
  if (blend !== 'none' || fades || isGlass(material) || (smoothLines && (elements === 'edges' || elements === 'lines')))
    return Layer.BLENDED;
  return stencil || alphaTest > 0 || discards(material.program) ? Layer.CUTOUT : Layer.SOLID;
}

/** Copies each property to its field, as its kind is stored. */
function writeProperties(record: MaterialRecord, material: Material, acquire: AcquireTexture): void {
  const isPbr = material.shading === 'pbr';
  const vectorOf = (name: string): Float32Array => Reflect.get(record, name).floats;
  for (const [name, { kind, options }] of PROPERTY_LIST) {
    const value = material[name];
    if (value === undefined || kind === 'other' || (!isPbr && name in PBR)) continue;
    if (kind === 'texture') writeSampler(record[name as TextureField], value as TextureDescription, acquire);
    else if (kind === 'pair') vectorOf(name).set(value as readonly number[]);
    else if (kind === 'color')
      vectorOf(name).set(isPbr ? toRgb(value as Color).map(srgbToLinear) : toRgb(value as Color));
    else Reflect.set(record, name, options ? options.indexOf(value) : Number(value));
  }
}

function writeSide(record: MaterialRecord, paint: Paint, material: Material, acquire: AcquireTexture): void {
  const { elements } = paint;
  const [stencil, stencilValue] = Object.entries(material.stencil ?? {})[0] ?? ['', 0];
  const layer = layerOf(paint);
  writeProperties(record, material, acquire);
  Object.assign(record, {
    layer,
    sides: paint.sides,
    clockwise: Number(material.winding === 'cw'),
    reflectedRay: Number(material.specularModel === 'phong'),
    stencil: STENCILS[stencil] ?? Stencil.NONE,
    stencilValue,
    castShadows: Number(material.castShadows && elements === 'faces' && layer !== Layer.BLENDED && !material.stencil),
    fadesWithDepth: Number(paint.fades ?? false),
    smoothLines: Number(material.smoothLines && (elements === 'edges' || elements === 'lines')),
    leastAlpha: Math.ceil(255 * material.alphaTest),
    shines: Number(toRgb(material.specular).some((value) => value !== 0)),
    textureTint: packColor(toRgb(material.textureColor)),
    strokeWidth: elements === 'corners' || elements === 'points' ? material.pointSize : material.lineWidth,
    depthOffset: paint.depthOffset ?? 0,
    reflectivity: elements === 'faces' ? material.reflectivity : 0,
  });
  record.diffuse.a = material.opacity;
  if (paint.backdrop) record.shading = Shading.BACKDROP;
  if (!isGlass(material) || material.alphaTest === 0) return;
  // Clear glass has too little alpha to pass the test, so its cut-out is blended.
  record.leastAlpha = 0;
  if (material.blend === 'none') record.blend = Blend.ALPHA;
}

export function writeMaterial(
  front: MaterialRecord,
  back: MaterialRecord,
  paint: Paint,
  acquire: AcquireTexture,
): void {
  writeSide(front, paint, paint.material, acquire);
  writeSide(back, paint, withDefaults(paint.material, paint.material.back ?? {}), acquire);
  front.back = back.address;
}

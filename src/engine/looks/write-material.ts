import { discards } from '../../../systems/programs/hooks.ts';
import { withDefaults } from '../../description/check.ts';
import type { Material } from '../../description/material.ts';
import { PBR, PROPERTY_LIST } from '../../description/material.ts';
import { type Color, srgbToLinear, toRgb } from '../../math/color.ts';
import type { MaterialRecord } from '../../raster/assets/part.ts';
import { type AcquireTexture, writeSampler } from '../../raster/assets/sampler.ts';
import { Layer, Shading, Stencil } from '../../raster/layout/index.ts';
import { packColor } from '../../raster/surface.ts';
import type { Paint } from './coats.ts';
import { isSeenThrough, writePbr } from './write-pbr.ts';

const STENCILS: Record<string, number> = { write: Stencil.WRITE, equal: Stencil.EQUAL, notEqual: Stencil.NOT_EQUAL };

function layerOf({ material, elements, fades }: Paint): number {
  const { stencil, blend, alphaTest, smoothLines } = material;
  if (stencil && 'write' in stencil) return Layer.MASK;
  if (
    blend !== 'none' ||
    fades ||
    isSeenThrough(material) ||
    (smoothLines && (elements === 'edges' || elements === 'lines'))
  )
    return Layer.BLENDED;
  return stencil || alphaTest > 0 || discards(material.program) ? Layer.CUTOUT : Layer.SOLID;
}

/** Copies each property to its field, as its kind is stored. */
function writeProperties(record: MaterialRecord, material: Material): void {
  const isPbr = material.shading === 'pbr';
  const vectorOf = (name: string): Float32Array => Reflect.get(record, name).floats;
  for (const [name, { kind, options }] of PROPERTY_LIST) {
    const value = material[name];
    if (value === undefined || kind === 'other' || kind === 'texture' || (!isPbr && name in PBR)) continue;
    if (kind === 'pair') vectorOf(name).set(value as readonly number[]);
    else if (kind === 'color')
      vectorOf(name).set(isPbr ? toRgb(value as Color).map(srgbToLinear) : toRgb(value as Color));
    else Reflect.set(record, name, options ? options.indexOf(value) : Number(value));
  }
}

function writeSide(record: MaterialRecord, paint: Paint, material: Material, acquire: AcquireTexture): void {
  const { elements } = paint;
  const [stencil, stencilValue] = Object.entries(material.stencil ?? {})[0] ?? ['', 0];
  const layer = layerOf(paint);
  writeProperties(record, material);
  if (material.shading === 'pbr') writePbr(record, material, layer, acquire);
  else if (material.texture) writeSampler(record.texture, material.texture, acquire);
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

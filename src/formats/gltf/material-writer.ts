import type { Document, Material, Texture, TextureInfo } from '@gltf-transform/core';
import { KHRMaterialsUnlit, KHRTextureTransform } from '@gltf-transform/extensions';
import type { Image } from '../../base/image.ts';
import { memoize } from '../../base/memoize.ts';
import type { MaterialDescription } from '../../description/material.ts';
import type { TextureDescription } from '../../description/texture.ts';
import { type Color, toRgb } from '../../math/color.ts';
import { atan2, clamp, cos, sin } from '../../math/elementary.ts';
import { writePng } from '../image/write-png.ts';
import { FILTERS, flipTransform, toLinear, type UvTransform, WRAPS } from './conventions.ts';
import { getKey, MATERIAL_EXTENSIONS, type MappedField, setKey } from './material-extensions.ts';

function toFactor(color: Color): [number, number, number] {
  const [r, g, b] = toLinear(color);
  return [clamp(r, 0, 1), clamp(g, 0, 1), clamp(b, 0, 1)];
}

/** A classic highlight's exponent n matches a microfacet lobe whose roughness is the fourth root of 2 / (n + 2). */
function roughnessOf({ shading, roughness = 0.5, specular = 0, shininess = 32 }: MaterialDescription): number {
  if (shading === 'pbr') return clamp(roughness, 0, 1);
  return Math.max(...toRgb(specular)) > 0 ? Math.sqrt(Math.sqrt(2 / (shininess + 2))) : 1;
}

/** glTF has no shear, so any is lost. */
function writeTransform(graph: Document, info: TextureInfo, transform: UvTransform): void {
  const [a, b, c, d, e, f] = flipTransform(transform);
  const rotation = atan2(0 - b, a);
  const written = graph.createExtension(KHRTextureTransform).createTransform().setOffset([e, f]).setRotation(rotation);
  written.setScale([Math.sqrt(a * a + b * b), c * sin(rotation) + d * cos(rotation)]);
  info.setExtension(KHRTextureTransform.EXTENSION_NAME, written);
}

function writeSampling(graph: Document, info: TextureInfo, map: TextureDescription): void {
  const { wrap = 'repeat', mag = 'linear', min = 'linear-mipmap-linear', uvSet = 0 } = map;
  const [wrapU, wrapV] = typeof wrap === 'string' ? [wrap, wrap] : wrap;
  info.setWrapS(WRAPS[wrapU]).setWrapT(WRAPS[wrapV]).setTexCoord(uvSet);
  info.setMagFilter(FILTERS[mag]).setMinFilter(FILTERS[min]);
  if (map.transform) writeTransform(graph, info, map.transform);
}

function writeFactors(graph: Document, description: MaterialDescription): Material {
  const { shading, diffuse = 0.8, opacity = 1, alphaTest, blend = 'none' } = description;
  const isReplaced = (description.vertexColors && shading !== 'pbr') || description.textureMode === 'replace';
  const material = graph
    .createMaterial()
    .setBaseColorFactor([...toFactor(isReplaced ? 1 : diffuse), clamp(opacity, 0, 1)])
    .setMetallicFactor(shading === 'pbr' ? clamp(description.metallic ?? 0, 0, 1) : 0)
    .setRoughnessFactor(roughnessOf(description))
    .setEmissiveFactor(toFactor(description.emission ?? 0))
    .setNormalScale(description.normalScale ?? 1)
    .setOcclusionStrength(description.occlusionStrength ?? 1)
    .setDoubleSided((description.cull ?? 'back') !== 'back');
  if (blend !== 'none') material.setAlphaMode('BLEND');
  else if (alphaTest !== undefined) material.setAlphaMode('MASK').setAlphaCutoff(alphaTest);

  if (shading === 'unlit') {
    material.setExtension(KHRMaterialsUnlit.EXTENSION_NAME, graph.createExtension(KHRMaterialsUnlit).createUnlit());
  }
  return material;
}

type Attach = (map: TextureDescription | undefined, setTexture: (texture: Texture) => TextureInfo | null) => void;

function writeExtensions(graph: Document, material: Material, description: MaterialDescription, attach: Attach): void {
  for (const { name, create, fields } of MATERIAL_EXTENSIONS) {
    const given = ({ name, property }: MappedField): unknown => description[name] ?? property.usual;
    if (given(fields[0]) === fields[0].property.usual) continue;
    const holder = create(graph);
    material.setExtension(name, holder);
    for (const field of fields) {
      const [value, { kind }, [key]] = [given(field), field.property, field.keys];
      if (kind === 'texture') {
        attach(value as TextureDescription | undefined, (texture) => {
          setKey(holder, key, texture);
          return getKey(holder, `${key}Info`);
        });
      } else if (kind === 'color') setKey(holder, key, toLinear(value as Color));
      else for (const [place, one] of [value].flat().entries()) setKey(holder, field.keys[place], one);
    }
  }
}

/** Each material, and each image, is written once. */
export function createMaterialWriter(graph: Document): (description: MaterialDescription) => Material {
  const textureOf = memoize((image: Image) => graph.createTexture().setMimeType('image/png').setImage(writePng(image)));
  const attach: Attach = (map, setTexture) => {
    const info = map && setTexture(textureOf(map.image));
    if (info) writeSampling(graph, info, map);
  };
  return memoize((description) => {
    const material = writeFactors(graph, description);
    attach(description.texture, (texture) => material.setBaseColorTexture(texture).getBaseColorTextureInfo());
    if (description.shading !== 'pbr') return material;
    attach(description.metalRoughnessMap, (texture) =>
      material.setMetallicRoughnessTexture(texture).getMetallicRoughnessTextureInfo(),
    );
    attach(description.normalMap, (texture) => material.setNormalTexture(texture).getNormalTextureInfo());
    attach(description.occlusionMap, (texture) => material.setOcclusionTexture(texture).getOcclusionTextureInfo());
    attach(description.emissionMap, (texture) => material.setEmissiveTexture(texture).getEmissiveTextureInfo());
    writeExtensions(graph, material, description, attach);
    return material;
  });
}

import type { Document, Material, Texture, TextureInfo } from '@gltf-transform/core';
import { KHRMaterialsUnlit, KHRTextureTransform } from '@gltf-transform/extensions';
import type { Image } from '../../base/image.ts';
import { memoize } from '../../base/memoize.ts';
import { type MaterialDescription, TEXTURE_FIELDS } from '../../description/material.ts';
import type { TextureDescription } from '../../description/texture.ts';
import type { Color } from '../../math/color.ts';
import { atan2, clamp, cos, sin } from '../../math/elementary.ts';
import type { EncodedImage } from '../image/encode-image.ts';
import { differsFromUsual } from '../losses.ts';
import { roughnessOf } from '../mesh/gloss.ts';
import { FILTERS, flipTransform, toLinear, type UvTransform, WRAPS } from './conventions.ts';
import { getKey, MATERIAL_EXTENSIONS, type MappedField, setKey } from './material-extensions.ts';

function toFactor(color: Color): [number, number, number] {
  const [r, g, b] = toLinear(color);
  return [clamp(r, 0, 1), clamp(g, 0, 1), clamp(b, 0, 1)];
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
    if (!fields.some(({ name }) => differsFromUsual(description, name))) continue;
    const holder = create(graph);
    material.setExtension(name, holder);
    for (const field of fields) {
      const [value, { kind }, [key]] = [given(field), field.property, field.keys];
      if (kind === 'texture') {
        attach(value as TextureDescription | undefined, (texture) => {
          setKey(holder, key, texture);
          return getKey(holder, `${key}Info`);
        });
      } else if (kind === 'pair')
        for (const [place, one] of [value].flat().entries()) setKey(holder, field.keys[place], one);
      else setKey(holder, key, field.write(value));
    }
  }
}

/** `shininess` is kept as a roughness. */
export const WRITTEN_PROPERTIES: readonly string[] = [
  ...['diffuse', 'opacity', 'emission', 'shininess', 'blend', 'alphaTest', 'texture', 'metallic', 'roughness'],
  ...['metalRoughnessMap', 'normalMap', 'normalScale', 'occlusionMap', 'occlusionStrength', 'emissionMap'],
  ...MATERIAL_EXTENSIONS.flatMap(({ fields }) => fields.map(({ name }) => name)),
];

/** Values of those properties that glTF does not have. */
export function materialLosses(description: MaterialDescription): string[] {
  const shears = TEXTURE_FIELDS.some((field) => {
    const [a, b, c, d] = description[field]?.transform ?? [1, 0, 0, 1];
    return Math.abs(a * c + b * d) > 1e-6 * Math.abs(a * d - b * c);
  });
  return [...(description.blend === 'add' ? ['additive blending'] : []), ...(shears ? ['the shear of textures'] : [])];
}

/** Each material, and each image, is written once. */
export function createMaterialWriter(
  graph: Document,
  files: ReadonlyMap<Image, EncodedImage>,
): (description: MaterialDescription) => Material {
  const textureOf = memoize((image: Image) => {
    const { type, bytes } = files.get(image) as EncodedImage;
    return graph.createTexture().setMimeType(type).setImage(bytes);
  });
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

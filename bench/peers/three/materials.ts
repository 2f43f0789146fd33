// The cheapest of three.js's own materials and lights that show what Frusta's do.
import type { Color, LightDescription, TextureDescription } from 'frusta';
import { toRgb } from 'frusta/math';
import * as three from 'three';
import type { Material } from '../../../src/description/material.ts';
import { flipRows } from '../peer-mesh.ts';

const SHADOW = { size: 1024, reach: 2, normalBias: 0.02 };

/** For fog and fall-off. They cost less than the ones that they replace. */
export function takeOpenGlFormulas(): void {
  const chunks = three.ShaderChunk;
  chunks.fog_fragment = chunks.fog_fragment.replace(
    'smoothstep( fogNear, fogFar, vFogDepth )',
    'saturate( ( vFogDepth - fogNear ) / ( fogFar - fogNear ) )',
  );
  chunks.lights_pars_begin = chunks.lights_pars_begin.replace(
    /getDistanceAttenuation\( lightDistance, pointLight[^;]*/,
    '1.0 / ( pointLight.distance + pointLight.decay * lightDistance * lightDistance )',
  );
}

export const colorOf = (color: Color): three.Color => new three.Color().setRGB(...toRgb(color), three.SRGBColorSpace);

const textures = new WeakMap<TextureDescription, three.Texture>();

function textureOf(description?: TextureDescription, colorSpace: string = three.NoColorSpace): three.Texture | null {
  if (!description) return null;
  const { image } = description;
  const texture = textures.get(description) ?? new three.DataTexture(flipRows(image), image.width, image.height);
  textures.set(description, texture);
  const sampling = { magFilter: three.LinearFilter, minFilter: three.LinearMipmapLinearFilter, generateMipmaps: true };
  const wrapping = { wrapS: three.RepeatWrapping, wrapT: three.RepeatWrapping };
  return Object.assign(texture, sampling, wrapping, { colorSpace, needsUpdate: true });
}

export function materialOf(material: Material): three.Material {
  const { shading, vertexColors, blend, opacity, shininess, texture } = material;
  const common = {
    color: colorOf(vertexColors ? 1 : material.diffuse),
    vertexColors,
    opacity,
    transparent: blend !== 'none',
    depthWrite: blend === 'none',
    blending: blend === 'add' ? three.AdditiveBlending : three.NormalBlending,
  };
  if (material.style === 'wireframe') return new three.LineBasicMaterial(common);
  if (shading === 'pbr') {
    const metalRoughness = textureOf(material.metalRoughnessMap);
    return new three.MeshStandardMaterial({
      ...common,
      map: textureOf(texture, three.SRGBColorSpace),
      normalMap: textureOf(material.normalMap),
      metalness: material.metallic,
      roughness: material.roughness,
      metalnessMap: metalRoughness,
      roughnessMap: metalRoughness,
    });
  }
  const classic = { ...common, map: textureOf(texture) };
  if (shading === 'unlit') return new three.MeshBasicMaterial(classic);
  if (!material.specular) return new three.MeshLambertMaterial(classic);
  // three.js brightens a highlight as it narrows.
  const specular = colorOf(material.specular).multiplyScalar(8 / (shininess + 2));
  return new three.MeshPhongMaterial({ ...classic, specular, shininess });
}

/** three.js divides diffuse light by π. */
export function lightOf(description: LightDescription): three.Light {
  const { type, diffuse = 1, intensity = 1, attenuation = [1, 0, 0], shadow } = description;
  const [constant, , square] = attenuation;
  if (type === 'point') return new three.PointLight(colorOf(diffuse), Math.PI * intensity, constant, square);
  const light = new three.DirectionalLight(colorOf(diffuse), Math.PI * intensity);
  const { size, reach, normalBias } = SHADOW;
  light.castShadow = Boolean(shadow);
  light.shadow.mapSize.set(size, size);
  light.shadow.normalBias = normalBias;
  light.shadow.camera = new three.OrthographicCamera(-reach, reach, reach, -reach, -2 * reach, 5 * reach);
  return light;
}

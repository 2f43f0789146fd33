// Specular-glossiness materials, recast as metallic-roughness ones.

import type { Image } from '../../base/image.ts';
import type { MaterialDescription } from '../../description/material.ts';
import type { TextureDescription } from '../../description/texture.ts';
import { linearToSrgb, srgbToLinear } from '../../math/color.ts';
import { clamp } from '../../math/elementary.ts';
import { derive } from '../image/image-store.ts';
import { toRgba } from '../image/to-rgba.ts';

/** What any non-metal reflects head on. */
const DIELECTRIC = 0.04;
const ENCODING_STEPS = 4095;
const WHITE: Image = { width: 1, height: 1, data: Uint8Array.of(255, 255, 255, 255) };

/** Two images as RGBA of one size, the second taken to lie over the first. A missing one is white. */
function align(first: Image = WHITE, second: Image = WHITE): [Image, Image] {
  const { width, height } = first.width * first.height > second.width * second.height ? first : second;
  const stretch = (image: Image): Image => {
    const texels = new Uint32Array(new Uint8Array(toRgba(image)).buffer);
    const stretched = new Uint32Array(width * height);
    for (let y = 0; y < height; y++) {
      const row = image.width * Math.floor((y * image.height) / height);
      for (let x = 0; x < width; x++) stretched[y * width + x] = texels[row + Math.floor((x * image.width) / width)];
    }
    return { width, height, data: new Uint8Array(stretched.buffer) };
  };
  return [stretch(first), stretch(second)];
}

/** The metalness under which one base colour gives both this diffuse and this specular brightness. */
function solveMetallic(diffuse: number, specular: number): number {
  if (specular <= DIELECTRIC) return 0;
  const b = (diffuse * (1 - specular)) / (1 - DIELECTRIC) + specular - 2 * DIELECTRIC;
  return clamp((Math.sqrt(b * b + 4 * DIELECTRIC * (specular - DIELECTRIC)) - b) / (2 * DIELECTRIC), 0, 1);
}

export interface SpecularGlossiness {
  /** Linear, as `specular` is. */
  diffuse: readonly number[];
  specular: readonly number[];
  glossiness: number;
  diffuseMap?: TextureDescription;
  specularMap?: TextureDescription;
}

/** Converts texel by texel, since one map may hold both metal and paint. Without maps there is one texel. */
export function fromSpecularGlossiness(surface: SpecularGlossiness): MaterialDescription {
  const { diffuseMap, specularMap } = surface;
  const [base, finish] = align(diffuseMap?.image, specularMap?.image);
  const decoded = Float32Array.from({ length: 256 }, (_, byte) => srgbToLinear(byte / 255));
  const encoded = Uint8ClampedArray.from(
    { length: ENCODING_STEPS + 1 },
    (_, i) => 255 * linearToSrgb(i / ENCODING_STEPS),
  );
  const [diffuse, specular] = [new Float64Array(3), new Float64Array(3)];
  for (let at = 0; at < base.data.length; at += 4) {
    for (let i = 0; i < 3; i++) {
      diffuse[i] = surface.diffuse[i] * decoded[base.data[at + i]];
      specular[i] = surface.specular[i] * decoded[finish.data[at + i]];
    }
    const metallic = solveMetallic(
      Math.max(diffuse[0], diffuse[1], diffuse[2]),
      Math.max(specular[0], specular[1], specular[2]),
    );
    for (let i = 0; i < 3; i++) {
      const color = Math.min(diffuse[i] + metallic * specular[i], 1);
      base.data[at + i] = encoded[Math.round(color * ENCODING_STEPS)];
    }
    finish.data[at + 1] = 255.5 - clamp(surface.glossiness, 0, 1) * finish.data[at + 3];
    finish.data[at + 2] = 255 * metallic + 0.5;
  }

  const layout = diffuseMap ?? specularMap;
  if (!layout) {
    const [red, green, blue] = base.data;
    return {
      diffuse: [red / 255, green / 255, blue / 255],
      roughness: finish.data[1] / 255,
      metallic: finish.data[2] / 255,
    };
  }
  const factors = `${surface.diffuse} ${surface.specular} ${surface.glossiness}`;
  const shared = (name: string, image: Image): Image =>
    derive(`${name} ${factors}`, [diffuseMap?.image, specularMap?.image], () => image);
  return {
    diffuse: 1,
    metallic: 1,
    roughness: 1,
    texture: { ...layout, image: shared('base colour', base) },
    metalRoughnessMap: { ...layout, image: shared('finish', finish) },
  };
}

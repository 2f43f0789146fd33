import type { Image } from '../../base/image.ts';
import { memoize } from '../../base/memoize.ts';
import type { MaterialDescription } from '../../description/material.ts';
import type { TextureDescription } from '../../description/texture.ts';
import { type Color, linearToSrgb, srgbToLinear, toRgb } from '../../math/color.ts';
import { clamp } from '../../math/elementary.ts';
import { CHANNEL, channelOf, hasAlpha } from '../image/channel-of.ts';
import { encodeImage } from '../image/encode-image.ts';
import { exponentOfRoughness } from '../mesh/gloss.ts';
import { spellFloat, TextWriter } from '../text/text-writer.ts';

/** What other programs that read OBJ can open. */
const ENDINGS: Record<string, string> = {
  'image/png': 'png',
  'image/jpeg': 'jpg',
  'image/bmp': 'bmp',
  'image/tga': 'tga',
};

const spellNumber = (value: number): string => spellFloat(Math.fround(value));
const spellColor = (color: Color): string => toRgb(color).map(spellNumber).join(' ');

function spellOptions({ wrap, transform }: TextureDescription): string {
  const clamps = [wrap].flat().every((one) => one === 'clamp') ? '-clamp on ' : '';
  if (!transform) return clamps;
  const [scaleU, , , scaleV, u, v] = transform.map(spellNumber);
  return `${clamps}-s ${scaleU} ${scaleV} 1 -o ${u} ${v} 0 `;
}

function classicLines({ shading, ambient, specular = 0, shininess = 32, emission = 0 }: MaterialDescription): string[] {
  if (shading === 'unlit') return ['illum 0'];
  const tint = ambient === undefined ? [] : [`Ka ${spellColor(ambient)}`];
  return [
    ...tint,
    `Ks ${spellColor(specular)}`,
    `Ns ${spellNumber(shininess)}`,
    `Ke ${spellColor(emission)}`,
    'illum 2',
  ];
}

/** `Ks` and `Ns` are for the programs that do not know `Pr` and `Pm`. */
function physicalLines(material: MaterialDescription): string[] {
  const { roughness = 0.5, metallic = 0, emission = 0, emissionStrength = 1 } = material;
  const [r, g, b] = toRgb(emission).map((one) => linearToSrgb(clamp(srgbToLinear(one) * emissionStrength, 0, 1)));
  const classic = classicLines({ specular: 0.25, shininess: exponentOfRoughness(roughness), emission: [r, g, b] });
  return [...classic, `Pr ${spellNumber(roughness)}`, `Pm ${spellNumber(metallic)}`];
}

/** Collects an OBJ file's materials, and writes their library and its images. */
export class MtlWriter {
  readonly libraryName: string;
  readonly #stem: string;
  readonly #names = new Map<MaterialDescription, string>();
  readonly #imageNames = new Map<Image, string>();
  readonly #files = new Map<string, Uint8Array>();
  /** A channel times its factor, since `map_Pr` and `map_Pm` replace their numbers. */
  readonly #greyOf = memoize((image: Image) =>
    memoize((channel: number) =>
      memoize((factor: number): Image => {
        const data = channelOf(image, channel).map((level) => level * factor + 0.5);
        return { width: image.width, height: image.height, data, channels: 1 };
      }),
    ),
  );

  /** Side files are named after `stem`, less what would be taken for an option, a comment or a second name. */
  constructor(stem: string) {
    this.#stem = stem.replace(/^-|[\s\p{Cc}#"%\\/]/gu, '_');
    this.libraryName = `${this.#stem}.mtl`;
  }

  nameOf(material: MaterialDescription): string {
    const name = this.#names.get(material) ?? `material_${this.#names.size + 1}`;
    this.#names.set(material, name);
    return name;
  }

  /** The images and the library, by name. */
  async finish(): Promise<Map<string, Uint8Array>> {
    const out = new TextWriter();
    for (const [material, name] of this.#names) {
      const { shading, diffuse = 0.8, opacity = 1, blend = 'none', textureMode } = material;
      out.line(`newmtl ${name}`);
      out.line(`Kd ${spellColor(textureMode === 'replace' ? 1 : diffuse)}`);
      if (blend !== 'none') out.line(`d ${spellNumber(opacity)}`);
      for (const line of shading === 'pbr' ? physicalLines(material) : classicLines(material)) out.line(line);
      for (const [statement, map] of this.#mapsOf(material)) {
        if (map && map.uvSet !== 1) out.line(`${statement} ${spellOptions(map)}${await this.#save(map.image)}`);
      }
      out.line('');
    }
    return this.#files.set(this.libraryName, out.finish());
  }

  #mapsOf(material: MaterialDescription): [statement: string, TextureDescription | undefined][] {
    const { shading, texture, blend = 'none', alphaTest, metalRoughnessMap: finish } = material;
    const isMasked = texture && (blend !== 'none' || alphaTest) && hasAlpha(texture.image);
    const colors: [string, TextureDescription | undefined][] = [
      ['map_Kd', texture],
      ['map_d', isMasked ? texture : undefined],
    ];
    if (shading !== 'pbr') return colors;
    const { roughness = 0.5, metallic = 0, normalScale = 1 } = material;
    const part = (channel: number, factor: number): TextureDescription | undefined =>
      finish && { ...finish, image: this.#greyOf(finish.image)(channel)(factor) };
    return [
      ...colors,
      ['map_Ke', Math.max(...toRgb(material.emission ?? 0)) > 0 ? material.emissionMap : undefined],
      [`map_Bump -bm ${spellNumber(normalScale)}`, material.normalMap],
      [`norm -bm ${spellNumber(normalScale)}`, material.normalMap],
      ['map_Pr', part(CHANNEL.green, roughness)],
      ['map_Pm', part(CHANNEL.blue, metallic)],
    ];
  }

  async #save(image: Image): Promise<string> {
    const known = this.#imageNames.get(image);
    if (known) return known;
    const { bytes, type } = await encodeImage(image, Object.keys(ENDINGS));
    const name = `${this.#stem}-${this.#imageNames.size + 1}.${ENDINGS[type]}`;
    this.#imageNames.set(image, name);
    this.#files.set(name, bytes);
    return name;
  }
}

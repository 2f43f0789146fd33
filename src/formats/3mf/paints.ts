// What a 3MF file's property groups give to a corner of a triangle, after its materials extension.
import type { TextureDescription, Wrap } from '../../description/texture.ts';
import type { Vec4 } from '../../math/vec3.ts';
import { quote } from '../text/quote.ts';
import type { Tags } from './scan-tags.ts';

export interface Picture extends Omit<TextureDescription, 'image'> {
  path: string;
}

export type Paint = { color: Vec4; picture?: undefined } | { picture: Picture; uv: readonly [number, number] };

const WRAPS: Readonly<Record<string, Wrap>> = { mirror: 'mirror', clamp: 'clamp', none: 'clamp' };

/** From `#RRGGBB` or `#RRGGBBAA`. */
export function parseColor(text: string): Vec4 | undefined {
  const digits = /^\s*#(\p{AHex}{2})(\p{AHex}{2})(\p{AHex}{2})(\p{AHex}{2})?\s*$/u.exec(text);
  if (!digits) return undefined;
  const [red, green, blue, alpha] = digits.slice(1).map((pair = 'ff') => Number.parseInt(pair, 16) / 255);
  return [red, green, blue, alpha];
}

const mapColor = (channel: (index: number) => number): Vec4 => [channel(0), channel(1), channel(2), channel(3)];

/** Colours are blended. A texture hides the colours, and the textures under it. */
function layer(under: Paint, over: Paint, method = 'mix'): Paint {
  if (over.picture || under.picture) return over.picture ? over : under;
  const [below, above] = [under.color, over.color];
  if (method === 'multiply') return { color: mapColor((i) => below[i] * above[i]) };
  return { color: mapColor((i) => below[i] + ((i === 3 ? 1 : above[i]) - below[i]) * above[3]) };
}

/** The property groups of one model part. */
export class Paints {
  readonly #groups = new Map<number, Paint[]>();
  readonly #pictures = new Map<number, Picture>();
  /** Adds the tag that has been reached to the group that was opened last. */
  #add?: () => void;

  /** Nothing for a group of a kind that is not read. */
  at(tags: Tags, group: number, index: number): Paint | undefined {
    const paints = this.#groups.get(group);
    if (paints && !paints[index]) throw tags.error(`there is no property ${index} in group ${group}`);
    return paints?.[index];
  }

  /** Takes what is its own, and passes over any other tag. */
  read(tags: Tags): void {
    if (tags.parent !== 'resources') {
      if (['base', 'color', 'tex2coord', 'composite', 'multi'].includes(tags.name)) this.#add?.();
      return;
    }
    if (tags.name === 'texture2d') this.#pictures.set(tags.number('id'), pictureOf(tags));
    const readPaint = this.#readerOf(tags);
    const paints: Paint[] = [];
    if (readPaint) this.#groups.set(tags.number('id'), paints);
    this.#add = readPaint && (() => paints.push(readPaint()));
  }

  #readerOf(tags: Tags): (() => Paint) | undefined {
    const colorIn = (attribute: string) => (): Paint => {
      const text = tags.text(attribute) ?? '';
      const color = parseColor(text);
      if (!color) throw tags.error(`expected a colour such as #FF8000, found ${quote(text)}`);
      return { color };
    };
    const known = (group: number, index: number): Paint => {
      const paint = this.at(tags, group, index);
      if (!paint) throw tags.error(`there is no property group ${group}`);
      return paint;
    };
    switch (tags.name) {
      case 'basematerials':
        return colorIn('displaycolor');
      case 'colorgroup':
        return colorIn('color');
      case 'texture2dgroup': {
        const picture = this.#pictures.get(tags.number('texid'));
        if (!picture) throw tags.error(`there is no texture ${tags.number('texid')}`);
        return () => ({ picture, uv: [tags.number('u'), tags.number('v')] });
      }
      case 'compositematerials': {
        const bases = tags.numbers('matindices').map((index) => known(tags.number('matid'), index));
        const colors = bases.flatMap((base) => (base.picture ? [] : [base.color]));
        return () => ({ color: mix(colors, tags.numbers('values')) });
      }
      case 'multiproperties': {
        const groups = tags.numbers('pids');
        const methods = tags.text('blendmethods')?.match(/\S+/g) ?? [];
        if (groups.length === 0) throw tags.error('<multiproperties> has no pids');
        return () => {
          const indices = tags.numbers('pindices');
          const layers = groups.map((group, place) => known(group, indices[place] ?? 0));
          return layers.reduce((under, over, place) => layer(under, over, methods[place - 1]));
        };
      }
      default:
        return undefined;
    }
  }
}

/** Shares that are all 0 count as equal. */
function mix(colors: readonly Vec4[], shares: readonly number[]): Vec4 {
  const total = colors.reduce((sum, _, place) => sum + (shares[place] ?? 0), 0);
  const shareOf = (place: number): number => (total > 0 ? (shares[place] ?? 0) / total : 1 / colors.length);
  return mapColor((i) => colors.reduce((sum, color, place) => sum + color[i] * shareOf(place), 0));
}

function pictureOf(tags: Tags): Picture {
  const wrapOf = (attribute: string): Wrap => {
    const style = tags.text(attribute) ?? '';
    return Object.hasOwn(WRAPS, style) ? WRAPS[style] : 'repeat';
  };
  const mag = tags.text('filter') === 'nearest' ? 'nearest' : 'linear';
  return { path: tags.text('path') ?? '', wrap: [wrapOf('tilestyleu'), wrapOf('tilestylev')], mag };
}

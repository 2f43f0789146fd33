// What the stress scenes are built with. They keep to what OpenGL 1.x and three.js draw alike.
import { times } from '../../base/times.ts';
import type { Scene } from '../../description/scene.ts';
import type { Settings } from '../../description/settings.ts';
import type { TextureDescription } from '../../description/texture.ts';
import type { EntityDescription } from '../../engine/entity.ts';
import { clamp, lerp } from '../../math/elementary.ts';
import { type Random, seededRandom } from '../../math/random.ts';
import type { Vec3 } from '../../math/vec3.ts';

type Placed = Omit<EntityDescription, 'parent'> & { parent?: number };

/** Fills a stage with work in proportion to `scale`, and returns its settings. */
export type Builder = (stage: Stage, scale: number) => Partial<Settings>;

export class Stage {
  readonly entities: Scene['entities'][number][] = [];
  readonly random: Random;

  constructor(seed: number) {
    this.random = seededRandom(seed);
  }

  /** Returns what its children give as their `parent`. */
  add(entity: Placed): number {
    return this.entities.push({ ...entity }) - 1;
  }

  pick<Item>(items: readonly Item[]): Item {
    return items[Math.floor(this.random(0, items.length))];
  }

  /** Smooth noise from 0 to 1 that repeats with u and v, in octaves from `cells` across upwards. */
  noise(cells: number, octaves = 4): (u: number, v: number) => number {
    const layers = times(octaves, (octave) => noiseLayer(cells << octave, this.random));
    return (u, v) => layers.reduceRight((finer, layer) => lerp(finer, layer(u, v), 0.55), 0.5);
  }
}

/** A count that grows with `factor`. */
export const scaled = (count: number, factor: number, least = 1): number => Math.max(Math.round(count * factor), least);

/** Eases from 0 at `from` to 1 at `to`. */
export function ease(from: number, to: number, value: number): number {
  const t = clamp((value - from) / (to - from), 0, 1);
  return t * t * (3 - 2 * t);
}

function noiseLayer(cells: number, random: Random): (u: number, v: number) => number {
  const values = times(cells * cells, () => random());
  const at = (column: number, row: number): number => values[(row % cells) * cells + (column % cells)];
  const along = (x: number, row: number): number =>
    lerp(at(Math.floor(x), row), at(Math.floor(x) + 1, row), ease(0, 1, x % 1));
  return (u, v) => {
    const row = Math.floor(v * cells);
    return lerp(along(u * cells, row), along(u * cells, row + 1), ease(0, 1, v * cells - row));
  };
}

/** A square RGBA texture. */
export function paint(
  side: number,
  colorAt: (u: number, v: number) => Vec3,
  alphaAt: (u: number, v: number) => number = () => 1,
): TextureDescription {
  const data = new Uint8Array(4 * side * side);
  for (let texel = 0; texel < side * side; texel++) {
    const [u, v] = [((texel % side) + 0.5) / side, 1 - (Math.floor(texel / side) + 0.5) / side];
    const bytes = [...colorAt(u, v), alphaAt(u, v)].map((channel) => Math.round(255 * clamp(channel, 0, 1)));
    data.set(bytes, 4 * texel);
  }
  return { image: { width: side, height: side, data } };
}

// The ground's texture. It is most of the scene's own work at start-up, so nothing is allocated for a texel.
import type { Brep, TextureDescription } from 'frusta';
import { elementary, toRgb } from 'frusta/math';
import { hash, noise, smoothstep } from '../parts/noise.ts';
import { fraction } from '../parts/paint.ts';
import { CELLS, fromTown, stretch, TOWN_RADIUS, woodedness } from './land.ts';

const { lerp } = elementary;

const TEXELS = 720;
/** The water is opaque, so what lies deeper than this is plain sand. */
const UNSEEN_HEIGHT = -0.5;

const pigment = (color: string): Float32Array => Float32Array.from(toRgb(color));
const [SAND, GRASS, MEADOW, WOOD, HEDGE, ROCK, SNOW, STREET] = [
  '#e9d9a6',
  '#79a843',
  '#b2c257',
  '#3f7040',
  '#4a7a38',
  '#8b8894',
  '#ffffff',
  '#c9b596',
].map(pigment);
const CROPS = ['#efc95c', '#9dbd4a', '#e0b04e', '#6fa243', '#c6cf62', '#a48cc8', '#f2dc82', '#b98552', '#86b247'].map(
  pigment,
);

/** Where the middle of each column of texels lies along X, and that of each row along Z. */
const METRES = Float64Array.from({ length: TEXELS }, (_, texel) => stretch((texel + 0.5) / TEXELS));

/** A value that is known at the grid's vertices, read along one row of texels at a time. */
class Field {
  readonly row = new Float32Array(TEXELS);
  /** The grid's rows, each widened to a value for every column of texels. */
  readonly #widened = new Float32Array((CELLS + 1) * TEXELS);

  constructor(valueAt: (vertex: number) => number) {
    const values = new Float32Array(CELLS + 1);
    for (let line = 0; line <= CELLS; line++) {
      for (let cell = 0; cell <= CELLS; cell++) values[cell] = valueAt(line * (CELLS + 1) + cell);
      for (let column = 0; column < TEXELS; column++) {
        const place = ((column + 0.5) * CELLS) / TEXELS;
        const cell = Math.floor(place);
        this.#widened[line * TEXELS + column] = lerp(values[cell], values[cell + 1], place - cell);
      }
    }
  }

  seek(row: number): void {
    // The texture's rows run down, and the grid's up.
    const place = CELLS - ((row + 0.5) * CELLS) / TEXELS;
    const start = Math.floor(place) * TEXELS;
    const share = fraction(place);
    const widened = this.#widened;
    for (let at = start; at < start + TEXELS; at++)
      this.row[at - start] = lerp(widened[at], widened[at + TEXELS], share);
  }
}

/** Lays a share of one colour over another, in place. */
function glaze(color: Float32Array, over: Float32Array, share: number, brightness = 1): void {
  color[0] += (brightness * over[0] - color[0]) * share;
  color[1] += (brightness * over[1] - color[1]) * share;
  color[2] += (brightness * over[2] - color[2]) * share;
}

const crop = new Float32Array(3);

/** A patchwork of furrowed fields between hedges. The colour holds until the next call. */
function cropAt(x: number, z: number, bend: number): Float32Array {
  const along = (0.87 * x + 0.5 * z + 30 * bend) / 46;
  const across = (0.87 * z - 0.5 * x) / 62 + 5 * hash(Math.floor(along), 3);
  const lot = hash(Math.floor(along), Math.floor(across));
  const margin = Math.min(46 * (0.5 - Math.abs(fraction(along) - 0.5)), 62 * (0.5 - Math.abs(fraction(across) - 0.5)));
  const furrow = Math.abs(fraction(lot > 0.5 ? 8 * along : 10 * across) - 0.5);
  glaze(crop, CROPS[Math.floor(lot * CROPS.length)], 1, 0.94 + 0.2 * furrow);
  glaze(crop, HEDGE, smoothstep(2.2, 0.5, margin));
  return crop;
}

type Lie = Record<'height' | 'flatness' | 'woods' | 'patches', Field>;

function paintRow(texels: Uint8ClampedArray, row: number, lie: Lie): void {
  const color = new Float32Array(3);
  const z = METRES[row];
  for (let column = 0; column < TEXELS; column++) {
    const height = lie.height.row[column];
    const grain = hash(column, row);
    glaze(color, height > UNSEEN_HEIGHT ? GRASS : SAND, 1);
    if (height > UNSEEN_HEIGHT) {
      const x = METRES[column];
      const radius = fromTown(x, z);
      const patch = lie.patches.row[column];
      const woods = lie.woods.row[column];
      glaze(color, MEADOW, patch);
      if (woods < 1 && radius > 112 && radius < 640) {
        const farmed = smoothstep(2.5, 3.2, height) * smoothstep(112, 116, radius) * smoothstep(640, 540, radius);
        glaze(color, cropAt(x, z, patch), farmed);
      }
      glaze(color, WOOD, woods);
      if (radius < TOWN_RADIUS + 4) glaze(color, STREET, smoothstep(TOWN_RADIUS + 4, TOWN_RADIUS - 6, radius));
      if (height < 1.7) glaze(color, SAND, smoothstep(1.7, 0.9, height));
    }
    if (height > 60) {
      const altitude = height + 40 * noise((190 * column) / TEXELS, 190 - (190 * row) / TEXELS) + 14 * grain;
      const steepness = 1 - lie.flatness.row[column];
      glaze(color, ROCK, smoothstep(160, 180, altitude + 150 * steepness));
      glaze(color, SNOW, smoothstep(200, 208, altitude - 60 * steepness));
    }
    const at = 3 * (row * TEXELS + column);
    for (let channel = 0; channel < 3; channel++) texels[at + channel] = 255 * (0.95 + 0.07 * grain) * color[channel];
  }
}

export function paintGround({ positions, normals = positions }: Brep): TextureDescription {
  const lie: Lie = {
    height: new Field((vertex) => positions[3 * vertex + 1]),
    flatness: new Field((vertex) => normals[3 * vertex + 1]),
    woods: new Field((vertex) => woodedness(positions[3 * vertex], positions[3 * vertex + 2])),
    patches: new Field((vertex) => noise(positions[3 * vertex] / 70, positions[3 * vertex + 2] / 70)),
  };
  const texels = new Uint8ClampedArray(3 * TEXELS * TEXELS);
  for (let row = 0; row < TEXELS; row++) {
    for (const field of Object.values(lie)) field.seek(row);
    paintRow(texels, row, lie);
  }
  const image = { width: TEXELS, height: TEXELS, channels: 3, data: new Uint8Array(texels.buffer) } as const;
  return { image, min: 'linear-mipmap-nearest' };
}

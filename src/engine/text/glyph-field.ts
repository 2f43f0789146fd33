// A glyph as distances from its edge, which give both a smooth edge and an outline of any width.
import { clamp } from '../../math/elementary.ts';
import type { Vec2 } from '../../math/vec3.ts';
import type { Glyph, Typeface } from './typeface.ts';

/** A rectangle of texels about the pen's place, with +Y up. */
export interface GlyphField {
  left: number;
  bottom: number;
  width: number;
  height: number;
  /** In texels, row by row from the bottom; negative inside. Beyond an outline's reach they may be too large. */
  distances: Float32Array;
}

/** In ems. */
export const OUTLINE_WIDTH = 0.07;

function distanceToSegment(x: number, y: number, [fromX, fromY]: Vec2, [toX, toY]: Vec2): number {
  const [alongX, alongY] = [toX - fromX, toY - fromY];
  const share = clamp(((x - fromX) * alongX + (y - fromY) * alongY) / (alongX * alongX + alongY * alongY || 1), 0, 1);
  const [gapX, gapY] = [x - fromX - share * alongX, y - fromY - share * alongY];
  return Math.sqrt(gapX * gapX + gapY * gapY);
}

/** The whole texels that cover some points, with a margin. */
function boxAround(points: readonly Vec2[], margin: number): Omit<GlyphField, 'distances'> {
  const [xs, ys] = [points.map(([x]) => x), points.map(([, y]) => y)];
  const [left, bottom] = [xs, ys].map((values) => Math.floor(Math.min(...values) - margin));
  const [right, top] = [xs, ys].map((values) => Math.ceil(Math.max(...values) + margin));
  return { left, bottom, width: right - left, height: top - bottom };
}

/** Gives the distances inside closed lines their sign, by counting the crossings to the left of each texel. */
function fill({ left, bottom, width, height, distances }: GlyphField, segments: readonly [Vec2, Vec2][]): void {
  for (let row = 0; row < height; row++) {
    const y = bottom + row + 0.5;
    const turns = new Int32Array(width + 1);
    for (const [[fromX, fromY], [toX, toY]] of segments) {
      if (fromY <= y === toY <= y) continue;
      turns[Math.round(fromX + ((y - fromY) / (toY - fromY)) * (toX - fromX)) - left] += Math.sign(toY - fromY);
    }
    for (let column = 0, winding = 0; column < width; column++) {
      winding += turns[column];
      // Where contours overlap, the nearest line may lie inside, and must not leave a seam there.
      if (winding !== 0)
        distances[row * width + column] = Math.abs(winding) > 1 ? -1 : -distances[row * width + column];
    }
  }
}

function measure({ lines, pen }: Glyph, resolution: number): GlyphField {
  const scaled = lines.map((line) => line.map(([x, y]): Vec2 => [x * resolution, y * resolution]));
  const segments = scaled.flatMap((line) => line.map((to, i): [Vec2, Vec2] => [line[Math.max(i - 1, 0)], to]));
  if (segments.length === 0) return { left: 0, bottom: 0, width: 0, height: 0, distances: new Float32Array() };
  const radius = (pen ?? 0) * resolution;
  const reach = radius + OUTLINE_WIDTH * resolution + 1;
  const box = boxAround(scaled.flat(), reach);
  const field = { ...box, distances: new Float32Array(box.width * box.height).fill(Infinity) };
  for (const segment of segments) {
    const near = boxAround(segment, reach);
    for (let y = near.bottom; y < near.bottom + near.height; y++) {
      for (let x = near.left; x < near.left + near.width; x++) {
        const at = (y - box.bottom) * box.width + x - box.left;
        field.distances[at] = Math.min(field.distances[at], distanceToSegment(x + 0.5, y + 0.5, ...segment) - radius);
      }
    }
  }
  if (pen === undefined) fill(field, segments);
  return field;
}

/** For each typeface. Past this many it starts afresh, so that ever new characters cannot fill the memory. */
const MOST_KEPT = 512;
const kept = new WeakMap<Typeface, Map<string, GlyphField>>();

export function glyphField(typeface: Typeface, character: string, resolution: number): GlyphField {
  const fields = kept.get(typeface) ?? new Map<string, GlyphField>();
  kept.set(typeface, fields);
  const key = `${resolution} ${character}`;
  const field = fields.get(key) ?? measure(typeface.glyphOf(character), resolution);
  if (fields.size > MOST_KEPT) fields.clear();
  fields.set(key, field);
  return field;
}

// Texture lookup and OpenGL 1.x's texture modes. Colours are RGBA in 0..1.
import { clamp, lerp, log } from '../../src/math/elementary.ts';
import type { Vec2 } from '../../src/math/vec3.ts';
import type { MaterialRecord } from '../../src/raster/assets/part.ts';
import type { Heap } from '../../src/raster/heap.ts';
import { Level, Mipmap, TextureMode, Wrap } from '../../src/raster/layout/index.ts';

type Sampler = MaterialRecord['texture'];
export type Rgba = readonly number[];

export const unpackColor = (pixel: number): Rgba => [0, 8, 16, 24].map((shift) => ((pixel >>> shift) & 255) / 255);
export const mixColors = (from: Rgba, to: Rgba, t: number): Rgba => from.map((value, i) => lerp(value, to[i], t));

function wrap(coordinate: number, mode: number): number {
  if (mode === Wrap.REPEAT) return coordinate - Math.floor(coordinate);
  return mode === Wrap.CLAMP ? clamp(coordinate, 0, 1) : Math.abs(coordinate - 2 * Math.round(coordinate / 2));
}

function filterLevel(heap: Heap, sampler: Sampler, number: number, [u, v]: Vec2, nearest: boolean): Rgba {
  const { width, height, rowTexels, texels } = Level.at(heap, sampler.levels, number);
  // Column −1 and row −1 are the border, which holds what the wrap mode would find there.
  const texel = (column: number, row: number): Rgba =>
    unpackColor(heap.u32[texels / 4 + (row + 1) * rowTexels + column + 1]);
  const [x, y] = [wrap(u, sampler.wrapU) * width, wrap(v, sampler.wrapV) * height];
  if (nearest) return texel(Math.min(Math.floor(x), width - 1), Math.min(Math.floor(y), height - 1));
  const [left, below] = [Math.floor(x - 0.5), Math.floor(y - 0.5)];
  const alongRow = (row: number): Rgba => mixColors(texel(left, row), texel(left + 1, row), x - 0.5 - left);
  return mixColors(alongRow(below), alongRow(below + 1), y - 0.5 - below);
}

/** `steps` are how far the texture coordinates move from one pixel to the next, across and down. */
export function sampleTexture(heap: Heap, sampler: Sampler, uv: Vec2, steps: readonly Vec2[]): Rgba {
  const turn = ([u, v]: Vec2): Vec2 => [
    u * sampler.uFromU + v * sampler.uFromV,
    u * sampler.vFromU + v * sampler.vFromV,
  ];
  const place: Vec2 = [turn(uv)[0] + sampler.uShift, turn(uv)[1] + sampler.vShift];
  const { width, height } = Level.at(heap, sampler.levels);
  const squaredSpan = Math.max(0, ...steps.map(turn).map(([u, v]) => u * width * u * width + v * height * v * height));
  if (!(squaredSpan > 1)) return filterLevel(heap, sampler, 0, place, Boolean(sampler.magNearest));
  if (sampler.mipmap === Mipmap.NONE) return filterLevel(heap, sampler, 0, place, Boolean(sampler.minNearest));

  const detail = Math.min(log(squaredSpan) / Math.LN2 / 2, sampler.lastLevel);
  const at = (level: number): Rgba => filterLevel(heap, sampler, level, place, false);
  return sampler.mipmap === Mipmap.NEAREST
    ? at(Math.round(detail))
    : mixColors(at(Math.floor(detail)), at(Math.ceil(detail)), detail % 1);
}

export function applyTexture(material: MaterialRecord, color: Rgba, texel: Rgba): Rgba {
  const [alpha, texelAlpha] = [color[3], texel[3]];
  switch (material.textureMode) {
    case TextureMode.REPLACE:
      return texel.with(3, material.texture.hasAlpha ? texelAlpha : alpha);
    case TextureMode.DECAL:
      return mixColors(color, texel, texelAlpha).with(3, alpha);
    case TextureMode.BLEND:
      return color
        .map((value, i) => lerp(value, unpackColor(material.textureTint)[i], texel[i]))
        .with(3, alpha * texelAlpha);
    default:
      return color.map((value, i) => value * texel[i]);
  }
}

import type { World } from '../../components/world.ts';
import type { Vec4 } from '../../src/math/vec3.ts';
import {
  type Box,
  boxAround,
  type Face,
  type Projected,
  readVisible,
  type ScreenVertex,
  type Visible,
  writeProjected,
} from '../../src/raster/buffers/index.ts';
import { div, mul, round } from '../../src/raster/float32.ts';
import { BACK_FACE, Primitive, Side, SUBPIXELS, TILE_BITS } from '../../src/raster/layout/index.ts';
import type { Pass } from '../../src/raster/pass.ts';
import { afterClip, frontIsClockwise } from '../clip/clip-space.ts';
import { doubleArea, thicknessOf } from '../depth/scan.ts';

/** Divides a vertex in clip space by its w, and rounds it as the kernels do. */
export function toScreen({ width, height }: Pass, [x, y, z, w]: Vec4): ScreenVertex {
  const [halfWidth, halfHeight] = [(width * SUBPIXELS) / 2, (height * SUBPIXELS) / 2];
  const inverse = div(1, w);
  return {
    x: halfWidth - SUBPIXELS / 2 + round(mul(mul(x, inverse), halfWidth)),
    y: halfHeight - SUBPIXELS / 2 - round(mul(mul(y, inverse), halfHeight)),
    depth: mul(z, inverse),
  };
}

/** The pixels of the view whose centres lie within `reach` of the box around some vertices. */
export function samplesAround(pass: Pass, corners: readonly ScreenVertex[], reach = 0): Box {
  const xs = corners.map(({ x }) => x);
  const ys = corners.map(({ y }) => y);
  return {
    left: Math.max(Math.ceil((Math.min(...xs) - reach) / SUBPIXELS), 0),
    top: Math.max(Math.ceil((Math.min(...ys) - reach) / SUBPIXELS), 0),
    right: Math.min(Math.floor((Math.max(...xs) + reach) / SUBPIXELS), pass.width - 1),
    bottom: Math.min(Math.floor((Math.max(...ys) + reach) / SUBPIXELS), pass.height - 1),
  };
}

function projectCluster(pass: Pass, visible: Visible): Projected {
  const { part } = visible;
  const source = afterClip(pass, visible);
  const vertices = source.vertices.map((vertex) => toScreen(pass, vertex));
  const filled = part.primitive === Primitive.TRIANGLES;
  const reach = filled ? 0 : Math.floor((thicknessOf(pass, part.material) * SUBPIXELS) / 2) + SUBPIXELS;

  const faces = source.faces.flatMap(({ a, b, c, number }: Face) => {
    const area = doubleArea(vertices[a], vertices[b], vertices[c]);
    if (filled && area === 0) return [];
    const back = number >= BACK_FACE || (area !== 0 && area < 0 !== frontIsClockwise(visible));
    if (!(part.sides & (back ? Side.BACK : Side.FRONT))) return [];
    const box = samplesAround(pass, [vertices[a], vertices[b], vertices[c]], reach);
    if (!(box.left <= box.right && box.top <= box.bottom)) return [];
    const counterClockwise = filled && area < 0 ? { a: b, b: a, c } : { a, b, c };
    return { ...counterClockwise, number: back ? number | BACK_FACE : number, box };
  });
  return { vertices, faces };
}

export function projectPlain({ view: { pass } }: World): void {
  const clusters = readVisible(pass).map((visible) => projectCluster(pass, visible));
  const bins = Array.from({ length: pass.tileCount }, (): number[] => []);
  clusters.forEach(({ faces }, index) => {
    if (faces.length === 0) return;
    const { left, top, right, bottom } = boxAround(faces.map((face) => face.box));
    for (let row = top >> TILE_BITS; row <= bottom >> TILE_BITS; row++) {
      for (let column = left >> TILE_BITS; column <= right >> TILE_BITS; column++)
        bins[row * pass.tilesAcross + column].push(index);
    }
  });
  writeProjected(pass, clusters, bins);
}

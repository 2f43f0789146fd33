import { createEngine } from 'frusta';
import { stageModel } from 'frusta/formats';

// Several files share it, and without workers it needs no disposing of.
const engine = await createEngine({ threads: 1 });

export const modelOf = (...nodes) => ({ nodes, animations: [], warnings: [] });

/** A staged model's picture, as `frusta render` draws it. */
export function draw(model, { size = 256, seconds = 0, ...options } = {}) {
  engine.resize(size, size);
  engine.load(stageModel(model, { aspect: 1, ...options }));
  engine.advance(seconds);
  const data = engine.render().data.slice();
  const at = (x, y) => [...data.subarray(4 * (y * size + x), 4 * (y * size + x) + 3)];
  const pixels = Array.from({ length: size * size }, (_, i) => at(i % size, Math.floor(i / size)));
  return { data, at, pixels, count: (test) => pixels.filter(test).length };
}

export const isRed = ([r, g, b]) => r > 80 && r > 3 * g && r > 3 * b;
export const isBlue = ([r, g, b]) => isRed([b, g, r]);

export const imageOf = (width, height, texelAt) => ({
  width,
  height,
  data: Uint8Array.from(
    Array.from({ length: width * height }, (_, i) => texelAt(i % width, Math.floor(i / width))).flat(),
  ),
});

/** A rectangle that faces +Z, of `cells` × `cells` quads. */
export function sheet([left, bottom, right, top], { z = 0, cells = 1, uv = [0, 0, 1, 1] } = {}) {
  const side = cells + 1;
  const grid = Array.from({ length: side * side }, (_, i) => [(i % side) / cells, Math.floor(i / side) / cells]);
  const firsts = [...grid.keys()].filter((i) => i % side < cells && i < side * cells);
  return {
    positions: Float32Array.from(grid.flatMap(([s, t]) => [left + s * (right - left), bottom + t * (top - bottom), z])),
    uvs: Float32Array.from(grid.flatMap(([s, t]) => [uv[0] + s * (uv[2] - uv[0]), uv[1] + t * (uv[3] - uv[1])])),
    corners: Uint32Array.from(firsts.flatMap((i) => [i, i + 1, i + side + 1, i, i + side + 1, i + side])),
  };
}

export const paint = (diffuse, rest = {}) => ({ shading: 'unlit', cull: 'none', diffuse, ...rest });

import { createEngine } from 'frusta';
import { afterAll, expect } from 'vitest';
import { Kernel } from '../../src/raster/layout/index.ts';

/** Runs all jobs of these kernels again, as the loss of a worker would. */
export function runTwice({ world }, ...names) {
  const { pool } = world.raster;
  const run = pool.run.bind(pool);
  pool.run = (kernel, ...rest) => {
    run(kernel, ...rest);
    if (names.some((name) => Kernel[name] === kernel)) run(kernel, ...rest);
  };
}

/** One engine for a file's tests. Each call resets it, with a parallel camera on +Z that sees from −1 to 1. */
export async function stageFor(side) {
  const engine = await createEngine({ threads: 1 });
  afterAll(() => engine.dispose());
  engine.resize(side, side);
  return (settings = {}, ...entities) => {
    engine.reset();
    engine.configure(settings);
    engine.spawn({ camera: { projection: 'orthographic', height: 2 }, transform: { position: [0, 0, 10] } });
    for (const entity of entities) engine.spawn(entity);
    return engine;
  };
}

/** The RGBA of the pixel over a point of the XY plane. */
export function colorAt({ width, height, data }, x = 0, y = 0) {
  const at = 4 * (Math.floor(((1 - y) * height) / 2) * width + Math.floor(((x + 1) * width) / 2));
  return [...data.subarray(at, at + 4)];
}

export function expectColor(actual, expected, tolerance = 1) {
  const error = Math.max(...expected.map((value, i) => Math.abs(value - actual[i])));
  expect(error, `${actual} against ${expected}`).toBeLessThanOrEqual(tolerance);
}

/** Faces +Z, with u along +X and v along +Y. */
export const square = (half = 1, z = 0) => ({
  positions: [-half, -half, z, half, -half, z, half, half, z, -half, half, z],
  normals: [0, 0, 1, 0, 0, 1, 0, 0, 1, 0, 0, 1],
  uvs: [0, 0, 1, 0, 1, 1, 0, 1],
  faces: [[0, 1, 2, 3]],
});

/** A texture of one row. */
export const texels = (...colors) => ({
  image: { width: colors.length, height: 1, data: Uint8Array.from(colors.flat()) },
  mag: 'nearest' as const,
});

/** A directional light that comes from the given direction. */
export const lightFrom = (position, light = {}) => ({ light, transform: { position, lookAt: [0, 0, 0] } });

export const channel = (node, path, times, values) => ({
  node,
  path,
  interpolation: 'linear' as const,
  times: new Float32Array(times),
  values: new Float32Array(values.flat()),
});

const translation = (y) => [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, y, 0, 1];

/** A bar from the origin up to y = 0.8, whose tip follows an elbow at y = 0.4. Its morph target moves it 0.5 along +X. */
export function bar(transform = {}) {
  const positions = new Float32Array([0, 0.4, 0.8].flatMap((y) => [-0.05, y, 0, 0.05, y, 0]));
  const perVertex = (values) => Array.from({ length: 6 }, (_, vertex) => values(vertex)).flat();
  const quarterTurn = [0, 0, Math.SQRT1_2, Math.SQRT1_2];
  return {
    warnings: [],
    nodes: [
      { name: 'shoulder' },
      { name: 'elbow', parent: 0, transform: { position: [0, 0.4, 0] as const } },
      {
        name: 'bar',
        transform,
        mesh: { positions, corners: new Uint32Array([0, 1, 3, 0, 3, 2, 2, 3, 5, 2, 5, 4]) },
        material: { shading: 'unlit', diffuse: 1, cull: 'none' } as const,
        morph: { targets: [{ positions: new Float32Array(perVertex(() => [0.5, 0, 0])) }], weights: [0] },
        skin: {
          joints: [0, 1],
          inverseBindMatrices: [translation(0), translation(-0.4)],
          vertexJoints: new Uint16Array(perVertex((vertex) => [Number(vertex >= 2), 0, 0, 0])),
          vertexWeights: new Float32Array(perVertex(() => [1, 0, 0, 0])),
        },
      },
    ],
    animations: [
      { name: 'bend', duration: 1, channels: [channel(1, 'quaternion', [0, 1], [[0, 0, 0, 1], quarterTurn])] },
      { name: 'slide', duration: 1, channels: [channel(2, 'weights', [0, 1], [0, 1])] },
      { name: 'bent', duration: 0, channels: [channel(1, 'quaternion', [0], [quarterTurn])] },
      { name: 'sunk', duration: 0, channels: [channel(0, 'position', [0], [0, -0.6, 0])] },
    ],
  };
}

export const toLinear = (value) => (value <= 0.04045 ? value / 12.92 : ((value + 0.055) / 1.055) ** 2.4);
export const toByte = (value) => 255 * (value <= 0.0031308 ? 12.92 * value : 1.055 * value ** (1 / 2.4) - 0.055);

/** The Khronos PBR Neutral curve, then sRGB. */
export function display(light) {
  const least = Math.min(...light);
  const shifted = light.map((value) => value - (least < 0.08 ? least - 6.25 * least ** 2 : 0.04));
  const peak = Math.max(...shifted);
  if (peak < 0.76) return shifted.map(toByte);
  const newPeak = 1 - 0.24 ** 2 / (peak + 0.24 - 0.76);
  const whiteness = 1 - 1 / (0.15 * (peak - newPeak) + 1);
  return shifted.map((value) => toByte(((value * newPeak) / peak) * (1 - whiteness) + newPeak * whiteness));
}

/** An equirectangular picture, from the light in each direction. */
export function panorama(width, lightFrom) {
  const height = Math.max(width >> 1, 1);
  const radiance = new Float32Array(3 * width * height);
  for (let pixel = 0; pixel < width * height; pixel++) {
    const turn = 2 * Math.PI * (((pixel % width) + 0.5) / width - 0.5);
    const down = (Math.PI * (Math.floor(pixel / width) + 0.5)) / height;
    radiance.set(
      lightFrom([Math.sin(down) * Math.cos(turn), Math.cos(down), Math.sin(down) * Math.sin(turn)]),
      3 * pixel,
    );
  }
  return { width, height, radiance };
}

/** The settings of a furnace. */
export const evenLight = (level) => ({
  environmentMap: { image: panorama(1, () => [level, level, level]), visible: true },
});

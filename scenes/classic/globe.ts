import { type Engine, type Image, seededRandom, sphere, type Vec3 } from 'frusta';
import { elementary, fromPolar, toRgb, vec3 } from 'frusta/math';
import { explain } from './notes.ts';
import { ink, orbitCamera, paint } from './stage.ts';

const { clamp, lerp } = elementary;
const LATTICE = 32;

/** The colour of the ground at each height. */
const GROUND = (
  [
    [-0.3, '#0b2a5c'],
    [-0.04, '#17599c'],
    [0.02, '#3aa3c9'],
    [0.03, '#dccf9a'],
    [0.06, '#5fa04e'],
    [0.17, '#2f6f3c'],
    [0.27, '#8a7554'],
    [0.36, '#f4f4f0'],
  ] as const
).map(([height, color]) => ({ height, color: toRgb(color) }));

/** Octaves of value noise. It fills space, so a sphere cut from it has no seam and no pinched poles. */
function fractalNoise(seed: number, octaves: number): (point: Vec3) => number {
  const random = seededRandom(seed);
  const values = Float32Array.from({ length: LATTICE * LATTICE * LATTICE }, () => random(-1, 1));
  const ease = (t: number): number => t * t * (3 - 2 * t);
  const at = (i: number, j: number, k: number): number =>
    values[((i % LATTICE) * LATTICE + (j % LATTICE)) * LATTICE + (k % LATTICE)];
  // Each blends two of the one before, along one more axis.
  const onLine = (x: number, j: number, k: number): number => lerp(at(x | 0, j, k), at((x | 0) + 1, j, k), ease(x % 1));
  const onPlane = (x: number, y: number, k: number): number =>
    lerp(onLine(x, y | 0, k), onLine(x, (y | 0) + 1, k), ease(y % 1));
  const noise = (x: number, y: number, z: number): number =>
    lerp(onPlane(x, y, z | 0), onPlane(x, y, (z | 0) + 1), ease(z % 1));
  return ([x, y, z]) => {
    let sum = 0;
    for (let scale = 2; scale <= 1 << octaves; scale *= 2)
      sum += noise(scale * (x + 2.3), scale * (y + 2.7), scale * (z + 2.1)) / scale;
    return sum;
  };
}

/** A map in longitude and latitude, from the channels at each point of the unit sphere. */
function mapOf(width: number, channels: 2 | 3, texelAt: (point: Vec3) => readonly number[]): Image {
  const height = width / 2;
  const data = new Uint8Array(channels * width * height);
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) {
      const texel = texelAt(fromPolar(1, (360 * (x + 0.5)) / width, 90 - (180 * (y + 0.5)) / height));
      for (let channel = 0; channel < channels; channel++)
        data[channels * (y * width + x) + channel] = 255 * clamp(texel[channel], 0, 1);
    }
  }
  return { width, height, channels, data };
}

function groundColor(height: number): Vec3 {
  const next = GROUND.findIndex((stop) => stop.height > height);
  if (next <= 0) return GROUND[next === 0 ? 0 : GROUND.length - 1].color;
  const [low, high] = [GROUND[next - 1], GROUND[next]];
  return vec3.lerp(low.color, high.color, (height - low.height) / (high.height - low.height));
}

export default function globe(engine: Engine): void {
  engine.configure({ background: '#080b14', ambient: 0.16, antialias: true });
  orbitCamera(engine, { radius: 4, elevation: 12 });
  engine.spawn({ name: 'sun', light: { intensity: 1.05 }, transform: { rotation: [-25, -40, 0] } });

  const [land, weather] = [fractalNoise(7, 5), fractalNoise(2, 4)];
  const ground = mapOf(512, 3, (point) => {
    const height = land(point);
    const ice = clamp(40 * (Math.abs(point[1]) + 0.25 * height - 0.92), 0, 1);
    return vec3.lerp(groundColor(0.75 * height - 0.02), [0.95, 0.97, 1], ice);
  });
  const clouds = mapOf(256, 2, ([x, y, z]) => [1, clamp(2.6 * weather([x, 2.2 * y, z]) - 0.25, 0, 0.85)]);

  const parent = engine.spawn({ name: 'axis', transform: { rotation: [0, 0, -23] } });
  const mesh = sphere({ radius: 1, segments: 64 });
  engine.spawn({
    name: 'ground',
    parent,
    mesh,
    material: paint('white', { specular: 0.15, texture: { image: ground, wrap: ['repeat', 'clamp'] } }),
    spin: [0, 8, 0],
  });
  engine.spawn({
    name: 'clouds',
    parent,
    mesh,
    material: paint('white', { specular: 0, blend: 'alpha', texture: { image: clouds, wrap: ['repeat', 'clamp'] } }),
    transform: { scale: 1.015 },
    spin: [0, 11, 0],
  });

  const random = seededRandom(1);
  const stars = Array.from({ length: 2500 }, () =>
    fromPolar(60, random(0, 360), elementary.toDegrees(elementary.asin(random(-1, 1)))),
  );
  engine.spawn({
    name: 'stars',
    mesh: { positions: stars.flat(), points: [...stars.keys()] },
    material: ink('#aab6d3', { pointSize: 1.5 }),
  });
  explain(engine, {
    title: 'Texture mapping',
    text: 'Two maps in longitude and latitude, made from noise, are wrapped around spheres. The ground’s has three channels. The clouds’ has grey and alpha, and is blended over it.',
    labels: [
      { text: 'pole: the map’s top row', on: parent, at: [0, 1, 0], lean: [120, -30] },
      { text: 'ground: 512 × 256 texels', at: [-0.7, 0.1, 0.7], lean: [-190, -60] },
      { text: 'clouds: a slightly larger sphere', at: [0.95, -0.35, 0.1], lean: [130, 60] },
    ],
  });
}

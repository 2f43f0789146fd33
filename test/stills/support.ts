import { refine } from 'frusta/stills';
import { colorAt, square, toLinear } from '../looks/support.ts';

export const pbr = (material = {}) => ({ shading: 'pbr', diffuse: 1, ...material });
/** With no highlight, so that it sends back just its colour's share of the light. */
export const matte = (material = {}) => pbr({ roughness: 1, specularStrength: 0, ...material });
export const glowing = (emission, material = {}) => matte({ diffuse: 0, emission, ...material });

export const sheet = (material, half, position, rotation = [0, 0, 0]) => ({
  mesh: square(half),
  material,
  transform: { position, rotation },
});

/** The same light from all around. */
export const evenLight = (level) => ({ image: { width: 2, height: 1, radiance: new Float32Array(6).fill(level) } });

export async function stillOf(engine, options = {}) {
  await refine(engine, options);
  return { ...engine.world.picture, data: engine.world.picture.data.slice() };
}

/** The linear light at a point of a picture whose tones were not mapped. */
export const lightAt = (picture, x = 0, y = 0) =>
  colorAt(picture, x, y)
    .slice(0, 3)
    .map((byte) => toLinear(byte / 255));

export const meanGap = (first, second) =>
  first.data.reduce((sum, byte, index) => sum + Math.abs(byte - second.data[index]), 0) / first.data.length;

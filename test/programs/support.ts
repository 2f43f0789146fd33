import { createEngine } from 'frusta';
import { glsl } from 'frusta/programs';
import { onTestFinished } from 'vitest';

export async function start(options = {}) {
  const engine = await createEngine({ width: 64, height: 48, threads: 1, ...options });
  onTestFinished(() => engine.dispose());
  return engine;
}

/** `c` is the colour, and `p` the pixel. */
export const picture = (body, before = '', uniforms = {}) =>
  glsl(`${before}\nvoid mainImage(out vec4 c, vec2 p) { vec2 uv = p / iResolution.xy; ${body} }`, { uniforms });

export const pixelOf = ({ data, width }, x, y) => [...data.subarray(4 * (y * width + x), 4 * (y * width + x + 1))];

export const greatestDifference = (a, b) =>
  a.data.reduce((most, byte, place) => Math.max(most, Math.abs(byte - b.data[place])), 0);

/** Looks down −Z at x from −2 to 2 and y from −1.5 to 1.5: 16 pixels to a unit. */
export const spawnCamera = (engine) =>
  engine.spawn({
    camera: { projection: 'orthographic', height: 3, near: 1, far: 20 },
    transform: { position: [0, 0, 10] },
  });

/** Red and green below, blue and white above. */
export const QUARTERS = {
  width: 2,
  height: 2,
  data: Uint8Array.of(0, 0, 255, 255, 255, 255, 255, 255, 255, 0, 0, 255, 0, 255, 0, 255),
};

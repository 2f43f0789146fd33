import { type Engine, plane } from 'frusta';
import { toRgb, vec3 } from 'frusta/math';
import { noise } from '../parts/noise.ts';
import { paint } from '../parts/paint.ts';

const WIDTH = 12_000;
/** The ripples' texture repeats this often. */
const TILE = 130;

export function fillRiver(engine: Engine): void {
  const [deep, bright] = ['#075a80', '#2a8fae'].map(toRgb);
  const ripples = paint(128, (u, v) => vec3.lerp(deep, bright, noise(u * 15, v * 55) * noise(u * 4.5, v * 7)));
  const repeats = WIDTH / TILE;
  engine.spawn({
    name: 'water',
    mesh: plane({ size: WIDTH }),
    material: {
      shading: 'unlit',
      diffuse: 1,
      // Folding the texture back on itself hides its seams.
      texture: { ...ripples, wrap: 'mirror', transform: [repeats, 0, 0, repeats, 0, 0] },
      reflectivity: 0.52,
      castShadows: false,
    },
  });
}

// B. E. Bayer, "An optimum method for two-level rendition of continuous-tone pictures", 1973.
import type { Engine } from 'frusta';
import { glsl } from 'frusta/programs';
import { buildIsland } from './island.ts';

/** From night to lamplight. */
const PALETTE = ['#0f142b', '#25274f', '#4b3a70', '#854a7c', '#c4636c', '#f09362', '#ffcb8f', '#fff6dc'];

const dither = /* glsl */ `
uniform vec3 palette[8];
// About how many fat pixels there are from top to bottom.
uniform float rows = 240.0;
const float BAYER[16] = float[](0., 8., 2., 10., 12., 4., 14., 6., 3., 11., 1., 9., 15., 7., 13., 5.);

void mainImage(out vec4 color, vec2 pixel) {
  float side = max(round(iResolution.y / rows), 1.0);
  ivec2 fat = ivec2(pixel / side);
  float brightness = dot(texelFetch(iPrevious, fat * int(side), 0).rgb, vec3(0.3, 0.59, 0.11));
  float threshold = (BAYER[4 * (fat.y & 3) + (fat.x & 3)] + 0.5) / 16.0;
  color = vec4(palette[int(7.0 * brightness + threshold)], 1.0);
}`;

export default function dithered(engine: Engine): void {
  engine.configure({ ambient: 0.24, sky: { zenith: '#000000', horizon: '#484848', ground: '#000000' } });
  buildIsland(engine, (color) => ({ shading: 'phong', ambient: color, diffuse: color, specular: 0.15 }));
  engine.spawn({ light: { shadow: true, intensity: 1.05 }, transform: { rotation: [-27, -48, 0] } });
  engine.spawn({
    camera: { fov: 32 },
    orbit: { target: [0, 1.3, 0], radius: 19, azimuth: 15, elevation: 14, rate: 6 },
  });
  engine.configure({ effects: [{ program: glsl(dither, { name: 'dither', uniforms: { palette: PALETTE } }) }] });
}

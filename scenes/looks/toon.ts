import type { Engine } from 'frusta';
import { glsl } from 'frusta/programs';
import { buildIsland } from './island.ts';

const bands = /* glsl */ `
// In the camera's own space: the light goes round with it, as a cartoon's would.
uniform vec3 toLight = vec3(-0.62, 0.62, 0.48);
// Shade is cool rather than black.
uniform vec3 shade = vec3(0.56, 0.54, 0.78), halfShade = vec3(0.82, 0.8, 0.92);

void finish(inout vec4 color, Surface surface) {
  float facing = dot(surface.normal, mat3(iCamera) * normalize(toLight));
  color.rgb *= facing > 0.32 ? vec3(1.0) : facing > -0.05 ? halfShade : shade;
}`;

const outlines = /* glsl */ `
uniform vec3 ink = vec3(0.17, 0.16, 0.29);
// How sharply a surface has to break away for a line to be drawn within one entity.
uniform float crease = 0.004;

void mainImage(out vec4 color, vec2 pixel) {
  float reach = max(round(iResolution.y / 720.0), 1.0);
  vec2 uv = pixel / iResolution.xy, across = vec2(reach / iResolution.x, 0.0), up = vec2(0.0, reach / iResolution.y);
  int own = sceneEntity(uv);
  bool isBorder = ivec4(own) != ivec4(sceneEntity(uv - across), sceneEntity(uv + across), sceneEntity(uv - up), sceneEntity(uv + up));
  // A slope cancels out of the sum, however steep.
  float bend = sceneDepth(uv - across) + sceneDepth(uv + across) + sceneDepth(uv - up) + sceneDepth(uv + up) - 4.0 * sceneDepth(uv);
  color = isBorder || bend > crease * reach * sceneDepth(uv) ? vec4(ink, 1.0) : texelFetch(iPrevious, ivec2(pixel), 0);
}`;

export default function toon(engine: Engine): void {
  const program = glsl(bands, { name: 'bands' });
  engine.configure({
    sky: { zenith: '#ffb37a', horizon: '#ffe3b8', ground: '#ffb9a3' },
    effects: [{ program: glsl(outlines, { name: 'outlines' }) }],
  });
  buildIsland(engine, (diffuse) => ({ shading: 'unlit', diffuse, program }));
  engine.spawn({
    camera: { fov: 32 },
    orbit: { target: [0, 0.9, 0], radius: 21, azimuth: 15, elevation: 20, rate: 6 },
  });
}

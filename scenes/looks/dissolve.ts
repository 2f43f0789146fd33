import { cylinder, type Engine, torus } from 'frusta';
import { glsl } from 'frusta/programs';

const burn = /* glsl */ `
uniform float grain = 3.5, rim = 0.05;
uniform vec3 ember = vec3(1.0, 0.25, 0.03);

float hash(vec3 cell) { return fract(sin(dot(cell, vec3(127.1, 311.7, 74.7))) * 43758.5453); }

float noise(vec3 place) {
  vec3 cell = floor(place), share = smoothstep(0.0, 1.0, fract(place));
  vec4 sides;
  for (int side = 0; side < 4; side++) {
    vec3 corner = cell + vec3(0, side & 1, side >> 1);
    sides[side] = mix(hash(corner), hash(corner + vec3(1, 0, 0)), share.x);
  }
  vec2 layers = mix(sides.xz, sides.yw, share.y);
  return mix(layers.x, layers.y, share.z);
}

void surface(inout Surface surface) {
  vec3 place = grain * surface.localPosition;
  float left = 0.7 * noise(place) + 0.3 * noise(2.7 * place) - (0.42 + 0.3 * sin(0.8 * iTime));
  if (left < 0.0) discard;
  float heat = 1.0 - smoothstep(0.0, rim, left);
  surface.color *= smoothstep(0.0, 2.5 * rim, left);
  surface.emission = ember * heat * (0.6 + 4.0 * heat * heat);
}`;

export default function dissolve(engine: Engine): void {
  const program = glsl(burn, { name: 'burn' });
  engine.configure({ background: '#1b1e28', environment: 0.6, antialias: true });
  engine.spawn({
    mesh: torus({ radius: 1, tubeRadius: 0.42, segments: 64 }),
    material: {
      shading: 'pbr',
      diffuse: '#4fb3c9',
      roughness: 0.3,
      cull: 'none',
      back: { diffuse: '#3a2a26' },
      program,
    },
    transform: { position: [0, 1.6, 0], rotation: [60, 0, 0] },
    spin: [0, 20, 0],
  });
  engine.spawn({
    mesh: cylinder({ radius: 2.6, height: 0.1, segments: 96 }),
    material: { shading: 'pbr', diffuse: '#8b8f9c', roughness: 0.8 },
  });
  engine.spawn({ light: { shadow: true }, transform: { rotation: [-65, -40, 0] } });
  engine.spawn({ camera: { fov: 35 }, orbit: { target: [0, 1.2, 0], radius: 7.5, elevation: 20 } });
}

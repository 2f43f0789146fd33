// A. Fournier and W. T. Reeves, "A simple model of ocean waves", 1986.
import { type Engine, plane } from 'frusta';
import { glsl } from 'frusta/programs';

const SKY = { zenith: '#3a78c9', horizon: '#f6dcc0', sun: '#fff3d6' };

const water = /* glsl */ `
uniform float steepness = 0.11;
uniform vec3 deep = vec3(0.01, 0.13, 0.24), shallow = vec3(0.05, 0.55, 0.56), zenith, horizon;

// Each bit of water goes round in a circle, so crests are sharp and troughs wide. Gives the slope, and returns the move.
vec3 swell(vec2 place, float longest, int count, inout vec2 slope) {
  vec3 move = vec3(0.0);
  for (int wave = 0; wave < count; wave++) {
    float heading = 1.2 + 0.9 * sin(2.4 * float(wave) + longest), density = 6.283 / longest * pow(1.45, float(wave));
    vec2 way = vec2(cos(heading), sin(heading));
    float phase = density * dot(way, place) - sqrt(9.8 * density) * 0.6 * iTime;
    move += vec3(way * cos(phase), sin(phase)).xzy * (steepness / density);
    slope += way * steepness * cos(phase);
  }
  return move;
}

void vertex(inout Vertex vertex) {
  vec2 slope;
  vertex.position += swell(vertex.position.xz, 14.0, 5, slope);
  vertex.uv2 = slope;
}

void finish(inout vec4 color, Surface surface) {
  // Ripples are too small for the mesh, and far off too small for a pixel.
  vec2 ripples;
  swell(surface.position.xz, 1.9, 4, ripples);
  vec2 slope = surface.uv2 + ripples * 8.0 / (12.0 + distance(surface.position, iCamera[3].xyz));
  vec3 normal = normalize(vec3(-slope.x, 1.0, -slope.y)), mirrored = reflect(-surface.toViewer, normal);
  vec3 sky = mix(horizon, zenith, sqrt(abs(mirrored.y))) + vec3(9.0, 7.5, 5.0) * pow(max(dot(mirrored, iSun), 0.0), 300.0);
  vec3 body = mix(deep, shallow, 0.8 * smoothstep(-0.5, 0.8, surface.position.y));
  color.rgb = mix(body, sky, 0.04 + 0.96 * pow(1.0 - max(dot(normal, surface.toViewer), 0.0), 4.0));
}`;

export default function waves(engine: Engine): void {
  const program = glsl(water, { name: 'water', uniforms: { zenith: SKY.zenith, horizon: SKY.horizon } });
  engine.configure({ sky: SKY, fog: { start: 15, end: 48 } });
  engine.spawn({ mesh: plane({ size: 100, segments: 200 }), material: { shading: 'unlit', program } });
  engine.spawn({ light: {}, transform: { rotation: [-13, 165, 0] } });
  engine.spawn({ camera: { fov: 50 }, transform: { position: [0, 3, 0], rotation: [-8, 0, 0] }, freeFlight: {} });
}

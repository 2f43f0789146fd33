import { disk, type Engine, type MeshDescription, seededRandom } from 'frusta';
import { fromPolar } from 'frusta/math';
import { glsl } from 'frusta/programs';

const BLADES = 14_000;
const RADIUS = 7;

const wind = /* glsl */ `
uniform float strength = 0.4;
uniform vec3 root = vec3(0.08, 0.24, 0.08), tip = vec3(0.62, 0.82, 0.25), dry = vec3(0.93, 0.85, 0.45);

// A blade's v runs from its root to its tip, and its u is its own.
void vertex(inout Vertex vertex) {
  vec2 place = vertex.position.xz;
  float gust = 0.5 + 0.5 * sin(0.9 * place.x + 0.4 * place.y + sin(0.7 * place.y) - 1.8 * iTime);
  float bend = strength * vertex.uv.y * vertex.uv.y * (gust + 0.15 * sin(5.0 * iTime + 40.0 * vertex.uv.x));
  vertex.position += vec3(bend, -0.6 * bend * bend, 0.3 * bend);
  vertex.uv2.x = gust;
}

void surface(inout Surface surface) {
  // Bent blades show their pale side, which is how a gust is seen.
  surface.color = mix(root, mix(tip, dry, 0.6 * surface.uv2.x * surface.uv2.x + 0.4 * surface.uv.x), surface.uv.y);
  surface.normal = vec3(0.0, 1.0, 0.0);
}`;

function meadow(): MeshDescription {
  const random = seededRandom(3);
  const [positions, uvs, faces]: [number[], number[], number[][]] = [[], [], []];
  for (let blade = 0; blade < BLADES; blade++) {
    const [x, , z] = fromPolar(RADIUS * Math.sqrt(random()), random(0, 360), 0);
    const [sideX, , sideZ] = fromPolar(0.03, random(0, 360), 0);
    const [height, own, first] = [random(0.45, 0.9), random(), 5 * blade];
    for (const [side, up] of [
      [-1, 0],
      [1, 0],
      [0.8, 0.55],
      [-0.8, 0.55],
      [0, 1],
    ]) {
      positions.push(x + side * sideX, up * height, z + side * sideZ);
      uvs.push(own, up);
    }
    faces.push([first, first + 1, first + 2, first + 3], [first + 3, first + 2, first + 4]);
  }
  return { positions, uvs, faces };
}

export default function grass(engine: Engine): void {
  engine.configure({ ambient: 0.45, sky: { zenith: '#5c9be6', horizon: '#e9f1f4', ground: '#cfdde0' } });
  engine.spawn({
    mesh: disk({ radius: RADIUS + 0.2, segments: 64 }),
    material: { shading: 'unlit', diffuse: '#143314' },
  });
  engine.spawn({ mesh: meadow(), material: { cull: 'none', program: glsl(wind, { name: 'wind' }) } });
  engine.spawn({ light: { intensity: 0.75 }, transform: { rotation: [-50, 30, 0] } });
  engine.spawn({ camera: { fov: 40 }, orbit: { target: [0, 0.5, 0], radius: 8.5, elevation: 16, rate: 3 } });
}

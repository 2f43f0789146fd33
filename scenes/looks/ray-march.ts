// J. C. Hart, "Sphere tracing", 1996.
import type { Engine } from 'frusta';
import { glsl } from 'frusta/programs';

export const blobs = /* glsl */ `
uniform float melt = 0.6;
uniform vec3 warm = vec3(0.95, 0.22, 0.12), cool = vec3(0.98, 0.7, 0.15);
const vec3 TO_SUN = normalize(vec3(-0.5, 0.8, 0.35));

// How far a point is from the balls, which melt into each other where they are near.
float gapAt(vec3 point) {
  float gap = 9.0;
  for (int ball = 0; ball < 4; ball++) {
    float turn = float(ball);
    vec3 middle = vec3(1.3, 0.5, 0.8) * sin(iTime * vec3(0.7, 1.1, 0.5) + turn * vec3(1.7, 2.9, 4.1)) + vec3(0.0, 1.2, 0.0);
    float own = distance(point, middle) - 0.4 - 0.06 * turn, overlap = max(melt - abs(gap - own), 0.0);
    gap = min(gap, own) - overlap * overlap * (0.25 / melt);
  }
  return gap;
}

// How far a ray gets, and by how little it has missed on the way.
float march(vec3 from, vec3 ray, float farthest, out float nearMiss) {
  float gone = 0.05;
  nearMiss = 1.0;
  for (int steps = 0; steps < 48 && gone < farthest; steps++) {
    float gap = gapAt(from + gone * ray);
    nearMiss = min(nearMiss, 6.0 * gap / gone);
    if (gap < 0.002) break;
    gone += gap;
  }
  return gone;
}

void mainImage(out vec4 color, vec2 pixel) {
  vec2 lens = (2.0 * pixel / iResolution.xy - 1.0) / vec2(iProjection[0].x, iProjection[1].y);
  vec3 eye = iCamera[3].xyz, ray = normalize(mat3(iCamera) * vec3(lens, -1.0));
  vec3 sky = mix(vec3(0.8, 0.86, 0.92), vec3(0.25, 0.45, 0.85), sqrt(max(ray.y, 0.0))), seen = sky;
  float toFloor = ray.y < 0.0 ? -eye.y / ray.y : 1e3, farthest = min(toFloor, length(eye) + 3.0), sun;
  float gone = march(eye, ray, farthest, sun);
  if (gone < farthest || toFloor < 60.0) {
    vec3 point = eye + (gone < farthest ? gone : toFloor) * ray, normal = vec3(0.0, 1.0, 0.0);
    vec3 paint = vec3(0.5 + 0.06 * clamp(30.0 * sin(3.0 * point.x) * sin(3.0 * point.z) / toFloor, -1.0, 1.0));
    if (gone < farthest) {
      const vec2 NUDGE = vec2(0.01, 0.0);
      normal = normalize(vec3(gapAt(point + NUDGE.xyy), gapAt(point + NUDGE.yxy), gapAt(point + NUDGE.yyx)) - gapAt(point));
      paint = mix(warm, cool, smoothstep(0.5, 2.2, point.y));
    }
    march(point, TO_SUN, 4.0, sun);
    sun = smoothstep(0.0, 1.0, sun);
    seen = paint * (sun * max(dot(normal, TO_SUN), 0.0) + vec3(0.2, 0.24, 0.32) * (1.0 + 0.5 * normal.y));
    if (gone < farthest) seen += sun * pow(max(dot(reflect(ray, normal), TO_SUN), 0.0), 50.0) + 0.4 * pow(1.0 + dot(normal, ray), 4.0);
    seen = mix(seen, sky, smoothstep(6.0, 40.0, distance(eye, point)));
  }
  color = vec4(sqrt(seen), 1.0);
}`;

export default function rayMarch(engine: Engine): void {
  engine.configure({ picture: glsl(blobs, { name: 'blobs' }) });
  engine.spawn({ camera: { fov: 35 }, orbit: { target: [0, 1, 0], radius: 7, elevation: 12, rate: 8 } });
}

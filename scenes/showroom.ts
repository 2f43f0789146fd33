import { cylinder, type Engine, type Vec3 } from 'frusta';
import { vec3 } from 'frusta/math';
import { noise } from './parts/noise.ts';
import { fraction, paint } from './parts/paint.ts';
import { exhibits } from './showroom/exhibits.ts';
import { room } from './showroom/room.ts';

function oak(u: number, v: number): Vec3 {
  const plank = Math.floor(10 * v);
  const rings = fraction(7 * noise(3 * u + 17 * plank, 22 * v) + 30 * v);
  const tone = 0.3 * rings + 0.25 * noise(12 * u, 500 * v) + 0.45 * noise(plank, 0);
  return vec3.scale(vec3.lerp([0.6, 0.5, 0.4], [0.82, 0.74, 0.63], tone), fraction(10 * v) < 0.015 ? 0.5 : 1);
}

export default function showroom(engine: Engine): void {
  engine.configure({
    environmentMap: { image: room(), visible: true, blur: 0.5 },
    environment: 0.7,
    ambientOcclusion: { radius: 0.7 },
    anisotropicFiltering: 4,
    antialias: true,
  });
  engine.spawn({
    name: 'table',
    mesh: cylinder({ radius: 4.2, height: 0.2, segments: 128 }),
    material: { shading: 'pbr', diffuse: 1, roughness: 0.45, texture: { image: paint(1024, oak).image } },
    transform: { position: [0, -0.1, 0] },
  });
  for (const { name, mesh, material, ...transform } of exhibits())
    engine.spawn({ name, mesh, material: { shading: 'pbr', ...material }, transform });
  engine.spawn({ camera: { fov: 33 }, orbit: { target: [0, 0.78, 0], radius: 8.1, elevation: 14 } });
}

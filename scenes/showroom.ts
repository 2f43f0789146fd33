import { cylinder, type Engine, type MaterialDescription, sphere, type Vec3 } from 'frusta';
import { vec3 } from 'frusta/math';
import { noise } from './parts/noise.ts';
import { fraction, paint } from './parts/paint.ts';
import { room } from './showroom/room.ts';
import { cushion, knot, lathe } from './showroom/shapes.ts';

const GLASS = { diffuse: 1, roughness: 0, transmission: 1 };

/** Each shows one of the layers of a `pbr` material. */
const exhibits = () =>
  [
    {
      name: 'frosted glass',
      mesh: lathe([
        [0, 0],
        [0.3, 0],
        [0.42, 0.12],
        [0.5, 0.6],
        [0.36, 1.15],
        [0.15, 1.55],
        [0.11, 1.9],
        [0.15, 2.06],
        [0.1, 2.1],
        [0, 2.08],
      ]),
      material: { ...GLASS, roughness: 0.32, thickness: 0.6, attenuationColor: '#3fd0c0', attenuationDistance: 0.8 },
      position: [-2.55, 0, -0.55],
    },
    {
      name: 'brushed steel',
      mesh: lathe([
        [0, 0],
        [0.4, 0],
        [0.55, 0.08],
        [0.62, 0.6],
        [0.5, 1.15],
        [0.4, 1.36],
        [0.44, 1.5],
        [0.4, 1.48],
        [0.34, 1.3],
        [0, 1.1],
      ]),
      material: { diffuse: '#e9ebee', metallic: 1, roughness: 0.22, anisotropy: 0.6, anisotropyRotation: 90 },
      position: [-0.95, 0, -1.05],
    },
    {
      name: 'fluted glass',
      mesh: lathe(
        [
          [0, 0],
          [0.3, 0],
          [0.46, 0.15],
          [0.56, 0.55],
          [0.42, 1.05],
          [0.2, 1.45],
          [0.17, 1.7],
          [0.1, 1.8],
          [0, 1.8],
        ],
        14,
      ),
      material: { ...GLASS, thickness: 0.7, attenuationColor: '#ffb648', attenuationDistance: 0.6 },
      position: [2.6, 0, -0.7],
    },
    {
      name: 'car paint',
      mesh: knot(0.165),
      material: { diffuse: '#d8141c', metallic: 0.7, roughness: 0.4, clearcoat: 1 },
      position: [0.75, 0.72, -0.55],
      rotation: [0, -15, 90],
    },
    {
      name: 'velvet',
      mesh: cushion(),
      material: { diffuse: '#101c5c', roughness: 0.9, specularStrength: 0.2, sheen: '#5f86ff', sheenRoughness: 0.4 },
      position: [-1.45, 0, 0.95],
    },
    {
      name: 'gold',
      mesh: sphere({ radius: 0.27 }),
      material: { diffuse: '#ffd98e', metallic: 1, roughness: 0.08 },
      position: [-1.45, 0.68, 0.95],
    },
    {
      name: 'crystal',
      mesh: sphere({ radius: 0.42, segments: 64 }),
      material: { ...GLASS, thickness: 0.7, dispersion: 2 },
      position: [0.2, 0.42, 1.2],
    },
    {
      name: 'soap film',
      mesh: sphere({ radius: 0.46, segments: 64 }),
      material: {
        diffuse: 0.62,
        metallic: 1,
        roughness: 0.12,
        iridescence: 1,
        filmIor: 1.9,
        filmThickness: [200, 620],
        filmThicknessMap: paint(64, (u, v) => 0.8 * v + 0.4 * (noise(6 * Math.abs(u - 0.5) * 2, 5 * v) - 0.3)),
      },
      position: [1.75, 0.46, 0.85],
    },
  ] satisfies (Record<string, unknown> & { material: MaterialDescription; position: Vec3; rotation?: Vec3 })[];

function oak(u: number, v: number): Vec3 {
  const plank = Math.floor(10 * v);
  const rings = fraction(7 * noise(3 * u + 17 * plank, 22 * v) + 30 * v);
  const tone = 0.3 * rings + 0.25 * noise(12 * u, 500 * v) + 0.45 * noise(plank, 0);
  return vec3.scale(vec3.lerp([0.6, 0.5, 0.4], [0.82, 0.74, 0.63], tone), fraction(10 * v) < 0.015 ? 0.5 : 1);
}

export default function showroom(engine: Engine): void {
  engine.configure({
    environmentMap: { image: room(), visible: true, blur: 0.5 },
    environment: 0.8,
    ambientOcclusion: { radius: 0.7 },
    anisotropicFiltering: 4,
    antialias: true,
  });
  engine.spawn({
    mesh: cylinder({ radius: 4.2, height: 0.2, segments: 128 }),
    material: { shading: 'pbr', diffuse: 1, roughness: 0.45, texture: { image: paint(1024, oak).image } },
    transform: { position: [0, -0.1, 0] },
  });
  for (const { name, mesh, material, ...transform } of exhibits())
    engine.spawn({ name, mesh, material: { shading: 'pbr', ...material }, transform });
  engine.spawn({ camera: { fov: 24 }, orbit: { target: [0, 0.7, 0], radius: 9, elevation: 14 } });
}

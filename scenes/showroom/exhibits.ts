import { type Brep, type MaterialDescription, sphere, type Vec3 } from 'frusta';
import { noise } from '../parts/noise.ts';
import { paint } from '../parts/paint.ts';
import { cushion, knot, lathe } from './shapes.ts';

interface Exhibit {
  name: string;
  mesh: Brep;
  material: MaterialDescription;
  position: Vec3;
  rotation?: Vec3;
}

const GLASS = { diffuse: 1, roughness: 0, transmission: 1 };

/** Each shows one of the layers of a `pbr` material. */
export const exhibits = (): Exhibit[] => [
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
    material: { ...GLASS, roughness: 0.32, thickness: 0.6, attenuationColor: '#3fd0c0', attenuationDistance: 1.5 },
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
    material: { ...GLASS, thickness: 0.7, attenuationColor: '#ffb648', attenuationDistance: 1.1 },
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
    material: { ...GLASS, thickness: 0.7, dispersion: 0.5 },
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
];

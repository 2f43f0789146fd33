import type { MaterialDescription, ShapeDescription } from 'frusta';
import type { TransformStep } from 'frusta/math';
import type { Entry, LabDocument } from './document.ts';
import { TEXTURES } from './textures.ts';

export const PRIMITIVES = {
  cube: { shape: 'box' },
  sphere: { shape: 'sphere', radius: 0.65 },
  cylinder: { shape: 'cylinder', radius: 0.4, height: 1.6 },
  cone: { shape: 'cone', radius: 0.55, height: 1.3 },
  torus: { shape: 'torus', radius: 0.5, tubeRadius: 0.2 },
  disk: { shape: 'disk' },
  plane: { shape: 'plane' },
} satisfies Record<string, ShapeDescription>;

export const CAMERA: Entry = {
  name: 'camera',
  camera: { fov: 36, near: 2.5, far: 14 },
  orbit: { target: [0, 0.55, 0], radius: 6.5, azimuth: 12, elevation: 20 },
};

export const glossy = (color: string): MaterialDescription => ({
  shading: 'phong',
  ambient: color,
  diffuse: color,
  specular: 0.35,
  shininess: 48,
});

const body = (name: keyof typeof PRIMITIVES, color: string, ...model: TransformStep[]): Entry => ({
  name,
  mesh: PRIMITIVES[name],
  material: glossy(color),
  steps: { model },
});

/** The cone is out of view, the floor crosses four planes of the view volume, and the torus passes through the sphere. */
export const STARTING_SCENE: LabDocument = {
  name: 'lab',
  warnings: [],
  settings: { background: '#1b2432', ambient: 0.32, antialias: true },
  entities: [
    body('cube', '#ef7b5d', { rotate: 35, axis: 'y' }, { translate: [-1.2, 0.5, 0.5] }),
    body('sphere', '#4fb6c6', { translate: [0.9, 0.65, 0.3] }),
    body('torus', '#f4c55e', { rotate: 62, axis: 'x' }, { rotate: -25, axis: 'y' }, { translate: [1.45, 0.64, 0.75] }),
    body('cylinder', '#9d8df1', { translate: [-0.7, 0.8, -2.8] }),
    body('cone', '#7fc881', { translate: [-2.9, 0.65, 3.1] }),
    {
      name: 'floor',
      mesh: { shape: 'plane', size: 8 },
      material: { ...glossy('#77869e'), specular: 0, texture: { image: TEXTURES.checker } },
    },
    {
      name: 'sun',
      light: { type: 'directional', diffuse: '#fff1dc', intensity: 0.75 },
      orbit: { radius: 4.8, azimuth: -8, elevation: 48 },
    },
    {
      name: 'lamp',
      light: { type: 'point', diffuse: '#a9c8ff', specular: '#a9c8ff', attenuation: [1, 0, 0.1] },
      orbit: { radius: 3.9, azimuth: 100, elevation: 58 },
    },
    CAMERA,
  ],
};

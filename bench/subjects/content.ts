// Models under real light, of the kinds that people bring, in a form that both renderers can be given.
import type { Model, RadianceImage, Scene, Vec3 } from 'frusta';
import type { ModelNode } from 'frusta/formats';
import { plane } from 'frusta/geometry';
import { fromPolar, hsvToRgb } from 'frusta/math';
import { loadKit } from '../../scenes/games/platformer/kit.ts';
import { exhibits } from '../../scenes/showroom/exhibits.ts';
import { room } from '../../scenes/showroom/room.ts';
import { studdedGlobe } from './pbr.ts';

export interface Content {
  model: Model;
  /** Each copy turns at `TURN`, or if it has a time plays `CLIP` from there. */
  copies: { position: Vec3; time?: number }[];
  environment?: RadianceImage;
  /** A sun that casts shadows as far as this from the middle. */
  shadowReach?: number;
  lamps?: { position: Vec3; color: Vec3 }[];
  eye: Vec3;
  target: Vec3;
}

export const [TURN, CLIP, FOV, FAR, ENVIRONMENT] = [10, 'Run', 30, 400, 0.5];
export const SUN = { from: [2, 3, 2.5], intensity: 0.6 } as const;
export const LAMP = { intensity: 0.25, range: 1.8 };
export const FLOOR = { size: 120, diffuse: 0.6, roughness: 1 };

const modelOf = (nodes: ModelNode[]): Model => ({ nodes, animations: [], warnings: [] });
const ALONE: Content['copies'] = [{ position: [0, 0, 0] }];

function showroom(isGlass: boolean): Pick<Content, 'model' | 'copies' | 'eye' | 'target'> {
  const nodes = exhibits().map(({ mesh, material, position }): ModelNode => {
    const { transmission = 0 } = isGlass ? material : {};
    return { mesh, material: { shading: 'pbr', ...material, transmission }, transform: { position } };
  });
  return { model: modelOf(nodes), copies: ALONE, eye: [0, 2.6, 6.2], target: [0, 0.7, 0] };
}

export const CONTENT: Record<string, (scale: number) => Content | Promise<Content>> = {
  globe: () => ({
    model: modelOf([{ ...studdedGlobe(128, 1024), transform: { position: [0, 1, 0] } }]),
    copies: ALONE,
    environment: room(),
    shadowReach: 2.5,
    eye: [0, 3, 4.4],
    target: [0, 0.9, 0],
  }),
  layers: () => ({ ...showroom(false), environment: room(), shadowReach: 4 }),
  glass: () => ({ ...showroom(true), environment: room() }),
  lamps: () => ({
    ...showroom(false),
    lamps: Array.from({ length: 32 }, (_, index) => {
      const [x, , z] = fromPolar(0.7 * Math.sqrt(index + 1), 137.5 * index, 0);
      return { position: [x, 1.3, z], color: hsvToRgb([(47 * index) % 360, 0.5, 1]) };
    }),
  }),
  async crowd(scale) {
    const side = Math.ceil(Math.sqrt(400 * scale));
    const copies = Array.from({ length: side * side }, (_, index) => {
      const [x, z] = [index % side, Math.floor(index / side)].map((place) => 1.2 * (place - side / 2));
      return { position: [x, 0, z] as const, time: 0.137 * index };
    });
    const eye: Vec3 = [0.8 * side, side, 1.5 * side];
    return { model: (await loadKit()).fox, copies, environment: room(), shadowReach: side, eye, target: [0, 0, 0] };
  },
};

export function sceneOfContent({ model, copies, environment, shadowReach, lamps = [], eye, target }: Content): Scene {
  const { size, ...ground } = FLOOR;
  const sun = {
    light: { intensity: SUN.intensity, shadow: true },
    transform: { position: SUN.from, lookAt: [0, 0, 0] },
  } as const;
  return {
    name: 'content',
    settings: environment
      ? { environmentMap: { image: environment, visible: true }, environment: ENVIRONMENT }
      : { environment: 0 },
    warnings: [],
    entities: [
      { camera: { fov: FOV, far: FAR }, transform: { position: eye, lookAt: target } },
      { mesh: plane({ size }), material: { shading: 'pbr', ...ground, castShadows: false } },
      ...(shadowReach ? [sun] : []),
      ...lamps.map(({ position, color }) => ({
        light: { type: 'point', diffuse: color, attenuation: [0, 0, 1], ...LAMP } as const,
        transform: { position },
      })),
      ...copies.map(({ position, time }) => ({
        model,
        transform: { position },
        ...(time === undefined ? { spin: [0, TURN, 0] as const } : { animation: { clip: CLIP, time } }),
      })),
    ],
  };
}

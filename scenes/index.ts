import { CLASSIC_SCENES } from './classic/index.ts';
import type { SceneEntry } from './entry.ts';
import { GAME_SCENES } from './games/index.ts';
import { LOOK_SCENES } from './looks/index.ts';
import { STRESS_SCENES } from './stress/index.ts';

const SHOWCASE_SCENES: readonly SceneEntry[] = [
  {
    name: 'town',
    title: 'River town',
    description: 'A hill town by a river in the evening sun, with windmills, boats and balloons.',
    load: () => import('./town.ts'),
  },
  {
    name: 'city',
    title: 'Wireframe city',
    description: 'Boxes drawn as lines, with fog as the only cue to depth.',
    load: () => import('./city.ts'),
  },
  {
    name: 'hall',
    title: 'Hall of lights',
    description: 'Glass, velvet and metals in a colonnade, among the shadows of circling lamps.',
    load: () => import('./hall.ts'),
  },
  {
    name: 'showroom',
    title: 'Showroom',
    description: 'Glass, brushed steel, car paint, velvet and a soap film, by the light of a room.',
    load: () => import('./showroom.ts'),
  },
];

const PART_SCENES: readonly SceneEntry[] = [
  {
    name: 'monitors',
    title: 'Cameras and layers',
    description: 'A camera draws to the screen on the wall, another the minimap, and a third the torch in your hand.',
    load: () => import('./monitors.ts'),
  },
  {
    name: 'campfire',
    title: 'Particles, trails and text',
    description: 'Flames from a sprite sheet, leaves that spin, fireflies with trails, and labels in the world.',
    load: () => import('./campfire.ts'),
  },
];

/** The catalogue, as the studio's picker shows it. */
export const SCENE_GROUPS: Readonly<Record<string, readonly SceneEntry[]>> = {
  Games: GAME_SCENES,
  Showcase: SHOWCASE_SCENES,
  Looks: LOOK_SCENES,
  'Parts of a game': PART_SCENES,
  'Classic methods': CLASSIC_SCENES,
  'Stress tests': STRESS_SCENES,
};

/** What the studio opens on. */
export const DEFAULT_SCENE: SceneEntry = SHOWCASE_SCENES[0];

/** Every scene. */
export const SCENES: readonly SceneEntry[] = Object.values(SCENE_GROUPS).flat();

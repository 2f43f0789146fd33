import type { SceneEntry } from '../entry.ts';
import { PHYSICS_SCENES } from '../physics/index.ts';

const SHELL_KEYS = [
  ['P or Esc', 'Pause'],
  ['R', 'Restart'],
  ['M', 'Mute'],
] as const;

/** Those that can be won. Each has a recorded run. */
export const GAMES: readonly SceneEntry[] = [
  {
    name: 'canyon',
    title: 'Canyon',
    description: 'Fly through rings down a canyon against the clock, and race the ghost of your best run.',
    keys: [['Space', 'Start'], ['WASD or arrows', 'Steer'], ['Shift or Space', 'Boost'], ...SHELL_KEYS],
    load: () => import('./canyon/index.ts'),
  },
  {
    name: 'marble',
    title: 'Marble',
    description: 'Roll a ball over three levels of ramps and moving platforms, and collect what lies on the way.',
    keys: [['Space', 'Start, jump'], ['WASD or arrows', 'Roll'], ...SHELL_KEYS],
    load: () => import('./marble/index.ts'),
  },
  {
    name: 'platformer',
    title: 'Foxhop',
    description: 'Run and jump a fox over islands, lifts and a rope bridge, all loaded from glTF files.',
    keys: [['Space', 'Start, jump'], ['WASD or arrows', 'Run'], ['Drag or IJKL', 'Look'], ...SHELL_KEYS],
    load: () => import('./platformer/index.ts'),
  },
];

export const GAME_SCENES: readonly SceneEntry[] = [...GAMES, ...PHYSICS_SCENES];

import type { SceneEntry } from '../entry.ts';

export const PHYSICS_SCENES: readonly SceneEntry[] = [
  {
    name: 'joints',
    title: 'Joints',
    description: 'A hinge with a motor, one with limits, a slider, a chain of balls, a rope, a spring and a weld.',
    keys: [
      ['Space', 'Give them all a push'],
      ['C', 'Show colliders'],
      ['Drag', 'Orbit'],
    ],
    load: () => import('./joints.ts'),
  },
  {
    name: 'vehicle',
    title: 'Vehicle',
    description: 'A buggy on four sprung rays, among ramps, bumps and crates.',
    keys: [
      ['WASD', 'Drive'],
      ['Space', 'Brake'],
      ['R', 'Back to the start'],
      ['C', 'Show colliders'],
    ],
    load: () => import('./vehicle.ts'),
  },
];

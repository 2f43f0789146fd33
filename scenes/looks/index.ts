import type { SceneEntry } from '../entry.ts';

export const LOOK_SCENES: readonly SceneEntry[] = [
  {
    name: 'toon',
    title: 'Toon shading',
    description: "A material's program paints flat bands of light, and an effect inks the outlines.",
    load: () => import('./toon.ts'),
  },
  {
    name: 'dither',
    title: 'Dithered pixels',
    description: 'An effect turns the frame into fat pixels of eight colours, mixed by an ordered dither.',
    load: () => import('./dither.ts'),
  },
  {
    name: 'waves',
    title: 'Waves',
    description: 'A program moves the vertices of a plane, and mirrors the sky in the ripples.',
    load: () => import('./waves.ts'),
  },
  {
    name: 'grass',
    title: 'Grass in wind',
    description: 'A program bends 14,000 blades, and tells their surface how far.',
    load: () => import('./grass.ts'),
  },
  {
    name: 'dissolve',
    title: 'Dissolve',
    description: 'A program burns holes into a body, and so into its shadow.',
    load: () => import('./dissolve.ts'),
  },
  {
    name: 'ray-march',
    title: 'Ray marching',
    description: 'There is no mesh: one program finds each pixel by stepping along its ray.',
    load: () => import('./ray-march.ts'),
  },
  {
    name: 'flock',
    title: 'Flock',
    description: 'A system in GLSL steers a thousand birds. Compare races it against one in TypeScript.',
    load: () => import('./flock.ts'),
  },
];

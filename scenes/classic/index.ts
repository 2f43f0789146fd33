import type { SceneEntry } from '../entry.ts';

/** Small scenes that each show one of the classic methods. docs/guides/methods.md says which. */
export const CLASSIC_SCENES: readonly SceneEntry[] = [
  {
    name: 'function-plot',
    title: 'Function plot',
    description: 'The graph of a formula, coloured by height, with its parameter lines.',
    load: () => import('./function-plot.ts'),
  },
  {
    name: 'patches',
    title: 'Bézier and NURBS',
    description: 'A bicubic Bézier patch and a NURBS vase, with their control nets.',
    load: () => import('./patches.ts'),
  },
  {
    name: 'csg-part',
    title: 'CSG part',
    description: 'A flanged bearing, made by union, intersection and difference.',
    load: () => import('./csg-part.ts'),
  },
  {
    name: 'projections',
    title: 'Projections',
    description: 'One house under twelve projections, each in its own viewport.',
    load: () => import('./projections.ts'),
  },
  {
    name: 'vanishing-points',
    title: 'Vanishing points',
    description: 'The edges of a few blocks, carried on to the points where they meet.',
    load: () => import('./vanishing-points.ts'),
  },
  {
    name: 'stereo',
    title: 'Stereo',
    description: 'A knot as a side-by-side pair and as a red and cyan anaglyph.',
    load: () => import('./stereo.ts'),
  },
  {
    name: 'cycle',
    title: 'Cyclic overlap',
    description: 'Three bars that each lie on the next: no order of painting can draw them.',
    load: () => import('./cycle.ts'),
  },
  {
    name: 'styles',
    title: 'Drawing styles',
    description: 'Points, wireframe, fading wireframe, hidden lines, fill, edges, and a style for each side.',
    load: () => import('./styles.ts'),
  },
  {
    name: 'lights',
    title: 'Lights and shading',
    description: 'Flat, Gouraud and Phong shading under directional, point, spot and plane lights.',
    load: () => import('./lights.ts'),
  },
  {
    name: 'glass',
    title: 'Glass sphere',
    description: 'A glass sphere around a cylinder, with a circling lamp.',
    load: () => import('./glass.ts'),
  },
  {
    name: 'globe',
    title: 'Globe',
    description: 'A planet with a generated texture and a layer of clouds.',
    load: () => import('./globe.ts'),
  },
  {
    name: 'mirror',
    title: 'Mirror, portal and cut',
    description: 'A planar mirror, a stencil portal, and a body opened by a cutting plane.',
    load: () => import('./mirror.ts'),
  },
  {
    name: 'spline-ride',
    title: 'Spline ride',
    description: 'The camera follows a closed cubic spline at constant speed.',
    load: () => import('./spline-ride.ts'),
  },
];

import type { Vec3 } from 'frusta';
import type { Piece } from './course.ts';

export interface Palette {
  sky: { zenith: string; horizon: string; ground: string };
  sun: string;
  /** How brightly the sky lights the course, and what it leaves of the clouds in the shade. */
  skylight: number;
  shade: string;
  checks: readonly [string, string];
  trim: string;
  rock: string;
  cloud: string;
  tree: string;
  /** All that moves. */
  machine: string;
  gem: string;
  /** How brightly gems and gates shine. */
  glow: number;
  /** The sun or the moon, from the ball. */
  orb: { color: string; radius: number; position: Vec3 };
  stars: number;
}

export interface Level {
  name: string;
  hint: string;
  palette: Palette;
  pieces: readonly Piece[];
}

/** Slopes and curves, mostly between rails. */
const MEADOW: Level = {
  name: 'Morning Meadow',
  hint: 'Roll to the ring. Space jumps.',
  palette: {
    sky: { zenith: '#1668d8', horizon: '#a5dcff', ground: '#3f9df0' },
    sun: '#ffeab8',
    skylight: 1.05,
    shade: '#a0abc4',
    checks: ['#8fdc55', '#6cc544'],
    trim: '#fff6e0',
    rock: '#c98f5e',
    cloud: '#ffffff',
    tree: '#35b56a',
    machine: '#ffb627',
    gem: '#ff1f8f',
    glow: 0.3,
    orb: { color: '#fffbe0', radius: 3.5, position: [52, 11, -82] },
    stars: 0,
  },
  pieces: [
    { kind: 'isle', length: 8 },
    { kind: 'road', length: 12, rise: -1.5, shape: 'rails', gems: 3 },
    { kind: 'road', length: 12, turn: 45, shape: 'rails', gems: 2 },
    { kind: 'road', length: 20, turn: -85, rise: -2, shape: 'rails', gems: 4, weave: 1 },
    { kind: 'road', length: 9, turn: 40, shape: 'rails' },
    { kind: 'isle', length: 12, has: 'bumpers', gems: 4, weave: 4.4 },
    { kind: 'road', length: 7, rise: 1, shape: 'rails' },
    { kind: 'isle', length: 6, has: 'checkpoint' },
    { kind: 'road', length: 5 },
    { kind: 'gap', length: 2.5, rise: -0.6, gems: 1 },
    { kind: 'road', length: 7, width: 5 },
    { kind: 'road', length: 30, width: 7, turn: -35, rise: -5, shape: 'chute', gems: 6, weave: 1.6 },
    { kind: 'road', length: 12, width: 5, turn: 35, rise: 1, shape: 'rails' },
    { kind: 'isle', length: 7, has: 'checkpoint' },
    { kind: 'ferry', length: 13, width: 5, gems: 1 },
    { kind: 'road', length: 12, rise: 1.5, gems: 3 },
    { kind: 'isle', length: 9, has: 'goal' },
  ],
};

/** Everything moves, and it is all in the timing. */
const CLOCKWORK: Level = {
  name: 'Sunset Clockwork',
  hint: 'Everything moves. Pick your moment.',
  palette: {
    sky: { zenith: '#6a3fa8', horizon: '#ffc48a', ground: '#c8558a' },
    sun: '#ffdcae',
    skylight: 1.1,
    shade: '#94809e',
    checks: ['#ffe9c4', '#f7bd84'],
    trim: '#d9483b',
    rock: '#8f4a66',
    cloud: '#ffd9cf',
    tree: '#ff7a45',
    machine: '#19b8b0',
    gem: '#1473ff',
    glow: 0.3,
    orb: { color: '#fff3c4', radius: 7.5, position: [-44, 6, -86] },
    stars: 0,
  },
  pieces: [
    { kind: 'isle', length: 7 },
    { kind: 'road', length: 9, turn: -25, rise: -1, shape: 'rails', gems: 2 },
    { kind: 'isle', length: 11, has: 'sweeper', gems: 4, weave: 3.6 },
    { kind: 'road', length: 8, turn: 25 },
    { kind: 'ferry', length: 12, rise: 3, gems: 1 },
    { kind: 'isle', length: 6, has: 'checkpoint' },
    { kind: 'road', length: 20, has: 'pistons', gems: 4 },
    { kind: 'road', length: 8, width: 3, turn: 30, rise: -1 },
    { kind: 'isle', length: 9, has: 'turntable', gems: 3, weave: 3 },
    { kind: 'gap', length: 1.5 },
    { kind: 'isle', length: 9, has: 'turntable', gems: 3, weave: 3 },
    { kind: 'road', length: 7, width: 3, turn: -30 },
    { kind: 'isle', length: 6, has: 'checkpoint' },
    { kind: 'ferry', length: 12, width: 3.5, rise: -2, gems: 1 },
    { kind: 'road', length: 12, width: 2.5, turn: -35, gems: 3 },
    { kind: 'isle', length: 10, has: 'sweeper', gems: 4, weave: 3.4 },
    { kind: 'road', length: 11, width: 2.5, turn: 35, rise: 1.5, gems: 2 },
    { kind: 'isle', length: 8, has: 'goal' },
  ],
};

/** Speed and flight, on ground that will not wait. */
const STARFALL: Level = {
  name: 'Starfall',
  hint: 'Whatever you do, keep moving.',
  palette: {
    sky: { zenith: '#05041c', horizon: '#4a2a8c', ground: '#0b0a30' },
    sun: '#dfe4ff',
    skylight: 5,
    shade: '#8a85b0',
    checks: ['#5a55d6', '#413aa8'],
    trim: '#4dfff0',
    rock: '#33287a',
    cloud: '#5a48a8',
    tree: '#ff5fd2',
    machine: '#ff4fb8',
    gem: '#ffc400',
    glow: 3,
    orb: { color: '#e6e4ff', radius: 4.5, position: [46, 8, -85] },
    stars: 500,
  },
  pieces: [
    { kind: 'isle', length: 7 },
    { kind: 'road', length: 14, rise: -2.5, shape: 'rails', gems: 3 },
    { kind: 'road', length: 6, has: 'boost', shape: 'rails' },
    { kind: 'road', length: 5, rise: 1, has: 'boost', shape: 'kicker' },
    { kind: 'gap', length: 10, rise: -2, gems: 3 },
    { kind: 'road', length: 12, width: 6, shape: 'rails' },
    { kind: 'road', length: 18, width: 6, turn: 30, rise: -1, shape: 'chute', gems: 3 },
    { kind: 'road', length: 3, shape: 'rails' },
    { kind: 'isle', length: 7, has: 'checkpoint' },
    { kind: 'tiles', length: 20, width: 3, turn: -60, gems: 4 },
    { kind: 'road', length: 7, width: 3, turn: 30 },
    { kind: 'isle', length: 6, has: 'checkpoint' },
    { kind: 'isle', length: 4.5, has: 'spring' },
    { kind: 'gap', length: 4, rise: 1.5 },
    { kind: 'isle', length: 4.5, has: 'spring', gems: 1 },
    { kind: 'gap', length: 4, rise: 1.5 },
    { kind: 'isle', length: 4.5, has: 'spring', gems: 1 },
    { kind: 'gap', length: 3, rise: 1.5 },
    { kind: 'isle', length: 8, has: 'checkpoint' },
    { kind: 'ferry', length: 11, width: 3.5, gems: 1 },
    { kind: 'road', length: 10, width: 2, turn: -30, gems: 2 },
    { kind: 'tiles', length: 12.5, width: 2.5, turn: 30, gems: 3 },
    { kind: 'road', length: 12, rise: -2, has: 'boost', shape: 'rails' },
    { kind: 'road', length: 5, rise: 1.2, has: 'boost', shape: 'kicker' },
    { kind: 'gap', length: 10, rise: -2, gems: 3 },
    { kind: 'isle', length: 13, has: 'goal' },
  ],
};

export const LEVELS: readonly Level[] = [MEADOW, CLOCKWORK, STARFALL];

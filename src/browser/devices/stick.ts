import type { Graphics } from 'pixi.js';
import type { Vec2 } from '../../math/vec3.ts';

/** In CSS pixels, how far a finger pushes the stick on the screen to lean it fully. */
export const STICK_RADIUS = 56;

/** That stick's ring and its knob. */
export const drawStick = (Drawing: typeof Graphics): Graphics[] => [
  new Drawing()
    .circle(0, 0, STICK_RADIUS)
    .fill({ color: 'black', alpha: 0.2 })
    .stroke({ color: 'white', alpha: 0.5, width: 2 }),
  new Drawing().circle(0, 0, 0.45 * STICK_RADIUS).fill({ color: 'white', alpha: 0.6 }),
];

/** A worn stick rests this far off the middle. */
const DEAD_ZONE = 0.15;
/** Values are rounded to this many, so that a trembling hand does not bloat a replay. */
const STEPS = 64;

/** How far a stick or a trigger counts as pushed: nothing in the dead zone, and rising smoothly from its edge. */
export const pastDeadZone = (push: number): number => Math.max(Math.min(push, 1) - DEAD_ZONE, 0) / (1 - DEAD_ZONE);

export const stepped = (value: number): number => Math.round(value * STEPS) / STEPS;

/** A stick's lean to the left, the right, up and down. The dead zone is round, so that it bends no direction. */
export function halvesOf([x, y]: Vec2): number[] {
  const push = Math.hypot(x, y);
  const gain = push > 0 ? pastDeadZone(push) / push : 0;
  return [-x, x, -y, y].map((half) => stepped(Math.max(half * gain, 0)));
}

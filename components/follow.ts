import type { Vec2, Vec3 } from '../src/math/vec3.ts';
import { perWorld } from './world.ts';

/** How an entity trails its target. */
export interface FollowOptions {
  /** Where it wants to be, from the target. [0, 2, 6] */
  offset: Vec3;
  /** The point that it looks at, from the target. [0, 0, 0] */
  aim: Vec3;
  /** What turns those two: nothing, the target's heading about +Y, or its whole rotation, roll included. [none] */
  turn: 'none' | 'heading' | 'full';
  /** Seconds in which it closes half of the gap; 0 is rigid. Three are for the axes of `offset`. [0.1] */
  halfLife: number | Vec3;
  /** Degrees that it rolls for each unit a second that it moves sideways. [0] */
  lean: number;
  /** Its perspective camera's `fov` goes from the first of `fovs` to the second, between these two speeds. [none] */
  widen?: { speeds: Vec2; fovs: Vec2 };
  /** Degrees by which `offset` and `aim` are turned about the target, from +Z towards +X. [0] */
  azimuth?: number;
  /** Degrees to which `offset` is raised, as seen from `aim`. [as it is] */
  elevation?: number;
  /** Whether the mouse, a drag, the right stick and I, J, K and L change those two, and how. [false] */
  controls?: boolean | { turnSpeed?: number; lookSpeed?: number; elevations?: Vec2 };
  /** It comes nearer to its target, to stay in front of every wall and this far from it. [0: it passes through] */
  clearance?: number;
  /** The layers whose solid meshes are walls. [default] */
  walls?: readonly string[];
}

export const FOLLOW_CONTROLS_DEFAULTS = { turnSpeed: 150, lookSpeed: 0.25, elevations: [-30, 75] as Vec2 };

export const FOLLOW_DEFAULTS: Readonly<FollowOptions> = {
  offset: [0, 2, 6],
  aim: [0, 0, 0],
  turn: 'none',
  halfLife: 0.1,
  lean: 0,
};

export interface Follow {
  options: FollowOptions;
  /** The target's id, while there is one. */
  findTarget(): number | undefined;
  /** In world space, before any lean or shake; the velocity is smoothed. Without this it jumps into place. */
  eye?: { position: Vec3; up: Vec3; velocity: Vec3 };
  /** The share of the way out from its target that walls leave it. */
  reach: number;
  /** How far a shake throws it now. */
  shake: number;
}

export const followsOf = perWorld((): Follow[] => []);

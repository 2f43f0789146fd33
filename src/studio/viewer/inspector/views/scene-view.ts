import type { MaterialDescription, Settings, UniformValue, World } from 'frusta';

/** What a material is to show in place of its own look. */
export interface Disguise {
  /** A GLSL `vec3`, as it is displayed. It may use `surface`, `displayed`, `facing`, `shownValue` and `shownMap`. */
  shows: string;
  uniforms?: Readonly<Record<string, UniformValue>>;
  changes?: MaterialDescription;
}

/** The colours of a scale, and the words at its ends. */
export interface Legend {
  colors: readonly string[];
  least: string;
  most: string;
}

/** One way of showing a scene. */
export interface SceneView {
  /** What the picture means. */
  account: string;
  /** Whether a material has anything to show in it. */
  concerns?(material: MaterialDescription): boolean;
  /** Without it, the scene keeps its own look. */
  disguise?(material: MaterialDescription): Disguise;
  settings?: Partial<Settings>;
  /** Changes `world.picture` before it is shown. */
  paint?(world: World): Legend | undefined;
}

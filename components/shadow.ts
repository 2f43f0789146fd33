import type { Mat4 } from '../src/math/mat4.ts';
import type { Surface } from '../src/raster/surface.ts';

/** Where a light looks from and through, for one map. */
export interface ShadowLens {
  readonly view: Mat4;
  readonly projection: Mat4;
  /** The square that a cascade answers for, in the shadow's own space. Without it, it answers for everything. */
  readonly duty?: { readonly x: number; readonly y: number; readonly reach: number };
}

/** How a light's maps share out space. */
export interface ShadowPlan {
  /** One of `ShadowKind`. */
  readonly kind: number;
  /** From world space to the one in which a cascade or a cube's face is chosen. */
  readonly space: Mat4;
  readonly lenses: readonly ShadowLens[];
}

export interface ShadowMap extends ShadowLens {
  readonly surface: Surface;
  /** How many of its tiles this frame drew. */
  readonly redrawn: number;
}

/** One light's shadow in one frame. */
export interface Shadow extends Omit<ShadowPlan, 'lenses'> {
  readonly maps: readonly ShadowMap[];
  /** Whether classic materials show it. */
  readonly classic: boolean;
}

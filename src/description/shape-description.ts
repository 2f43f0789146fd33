import type {
  BoxOptions,
  ConeOptions,
  CylinderOptions,
  DiskOptions,
  PlaneOptions,
  SphereOptions,
  TorusOptions,
} from '../geometry/primitives.ts';
import type { CsgOperation } from '../geometry/solids/csg-tree.ts';
import type { ControlNet, NurbsSurfaceOptions } from '../geometry/surfaces/patches.ts';
import type { TessellationOptions } from '../geometry/surfaces/tessellate-surface.ts';
import type { Vec2, Vec3 } from '../math/vec3.ts';
import type { CurveDescription } from './curve.ts';
import type { MeshDescription } from './shape-mesh.ts';

/** The graph of a `formula` in x and y, over the ranges `x` and `y`. */
export interface GraphDescription extends TessellationOptions {
  shape: 'graph';
  formula: string;
  /** [−1, 1] */
  x?: Vec2;
  /** [−1, 1] */
  y?: Vec2;
}

/** A surface whose coordinates are formulas in u and v, over the ranges `u` and `v`. */
export interface SurfaceDescription extends TessellationOptions {
  shape: 'surface';
  x: string;
  y: string;
  z: string;
  /** [0, 1] */
  u?: Vec2;
  /** [0, 1] */
  v?: Vec2;
}

/** A shape in a CSG tree, placed by T·Rz·Ry·Rx·S. */
export type OperandDescription = ShapeDescription & {
  transform?: { position?: Vec3; rotation?: Vec3; scale?: number | Vec3 };
};

/** A solid that is made from other solids. */
export interface CsgDescription {
  shape: CsgOperation;
  of: readonly OperandDescription[];
}

/** A body as plain data. One with no `shape` is a raw mesh. */
export type ShapeDescription =
  | MeshDescription
  | ({ shape: 'box' } & BoxOptions)
  | ({ shape: 'sphere' } & SphereOptions)
  | ({ shape: 'cylinder' } & CylinderOptions)
  | ({ shape: 'cone' } & ConeOptions)
  | ({ shape: 'disk' } & DiskOptions)
  | ({ shape: 'torus' } & TorusOptions)
  | ({ shape: 'plane' } & PlaneOptions)
  | { shape: 'polyline'; points: readonly Vec3[]; closed?: boolean }
  | { shape: 'curve'; curve: CurveDescription; segments?: number }
  | GraphDescription
  | SurfaceDescription
  | ({ shape: 'bezier'; points: ControlNet } & TessellationOptions)
  | ({ shape: 'nurbs'; points: ControlNet } & NurbsSurfaceOptions & TessellationOptions)
  | { shape: 'net'; points: ControlNet }
  | CsgDescription;

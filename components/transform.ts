import type { Mat4, Pose } from '../src/math/mat4.ts';
import * as mat4 from '../src/math/mat4.ts';
import type { Quat } from '../src/math/quat.ts';
import type { Vec3 } from '../src/math/vec3.ts';
import type { PoseColumns } from '../src/raster/layout/index.ts';
import type { Of } from '../src/raster/layout/record.ts';
import type { Raster } from '../src/raster/raster.ts';

export const REST_POSE: Readonly<Pose> = { position: [0, 0, 0], quaternion: [0, 0, 0, 1], scale: [1, 1, 1] };

/** A column for each number of a pose, by entity id. */
export interface PoseStore {
  position: Record<'x' | 'y' | 'z', Float32Array>;
  quaternion: Record<'x' | 'y' | 'z' | 'w', Float32Array>;
  scale: Record<'x' | 'y' | 'z', Float32Array>;
}

/**
 * Columns by entity id, which the kernels read in place. Write the pose freely. Spawning can replace the arrays, so
 * read them from here again afterwards.
 */
export interface TransformStore extends PoseStore {
  /** The pose as it was when the latest tick began. */
  previous: PoseStore;
  /** 0 for none. It is changed through the entity, which keeps the hierarchy in order. */
  parent: Uint32Array;
  /** @internal Sixteen numbers for each entity: its world matrix as it was last drawn. */
  world: Float32Array;
  /** @internal Likewise into the space of the latest view. */
  modelView: Float32Array;
  /** @internal */
  childCount: Uint32Array;
  /** @internal Not 0 where `world` needs no new composing. */
  settled: Uint32Array;
}

export const POSE_FIELDS = [
  ['position', 'x', 'x'],
  ['position', 'y', 'y'],
  ['position', 'z', 'z'],
  ['quaternion', 'x', 'turnX'],
  ['quaternion', 'y', 'turnY'],
  ['quaternion', 'z', 'turnZ'],
  ['quaternion', 'w', 'turnW'],
  ['scale', 'x', 'scaleX'],
  ['scale', 'y', 'scaleY'],
  ['scale', 'z', 'scaleZ'],
] as const;

function createPoseStore({ columns }: Raster, record: Of<typeof PoseColumns>): PoseStore {
  const store: Record<keyof PoseStore, Record<string, Float32Array>> = { position: {}, quaternion: {}, scale: {} };
  for (const [part, axis, field] of POSE_FIELDS) {
    columns.floats((view) => {
      store[part][axis] = view;
      record[field] = view.byteOffset;
    });
  }
  return store as PoseStore;
}

export function createTransformStore(raster: Raster): TransformStore {
  const { columns, entities } = raster;
  const store = {
    ...createPoseStore(raster, entities.pose),
    previous: createPoseStore(raster, entities.previous),
  } as TransformStore;
  for (const name of ['parent', 'childCount', 'settled'] as const) {
    columns.integers((view) => {
      store[name] = view;
      entities[name] = view.byteOffset;
    });
  }
  for (const name of ['world', 'modelView'] as const) {
    columns.floats((view) => {
      store[name] = view;
      entities[name] = view.byteOffset;
    }, 16);
  }
  columns.integers((view) => {
    entities.moved = view.byteOffset;
  });
  store.world.set(mat4.IDENTITY);
  return store;
}

export const positionOf = ({ position: { x, y, z } }: PoseStore, id: number): Vec3 => [x[id], y[id], z[id]];
export const quaternionOf = ({ quaternion: { x, y, z, w } }: PoseStore, id: number): Quat => [
  x[id],
  y[id],
  z[id],
  w[id],
];
export const scaleOf = ({ scale: { x, y, z } }: PoseStore, id: number): Vec3 => [x[id], y[id], z[id]];

export function poseOf(store: PoseStore, id: number): Pose {
  return { position: positionOf(store, id), quaternion: quaternionOf(store, id), scale: scaleOf(store, id) };
}

function writeVector(columns: Record<'x' | 'y' | 'z', Float32Array>, id: number, vector: readonly number[]): void {
  columns.x[id] = vector[0];
  columns.y[id] = vector[1];
  columns.z[id] = vector[2];
}

export function writePose(store: PoseStore, id: number, { position, quaternion, scale }: Partial<Pose>): void {
  if (position) writeVector(store.position, id, position);
  if (scale) writeVector(store.scale, id, scale);
  if (!quaternion) return;
  writeVector(store.quaternion, id, quaternion);
  store.quaternion.w[id] = quaternion[3];
}

/** Makes the picture show the entity where it is now, and not on its way there. */
export function teleport(store: TransformStore, id: number): void {
  writePose(store.previous, id, poseOf(store, id));
  store.settled[id] = 0;
}

/** The world matrix that `compose` last made, between two ticks. */
export function drawnMatrixOf(store: TransformStore, id: number): Mat4 {
  // `Array.from` would make an object of each number on the way.
  const matrix = [...mat4.IDENTITY];
  for (let i = 0; i < 16; i++) matrix[i] = store.world[16 * id + i];
  return matrix;
}

/** The output of `compose`, for one entity. The built-in variant makes it anew in the next frame. */
export function writeDrawnMatrix(store: TransformStore, id: number, matrix: Mat4): void {
  store.world.set(matrix, 16 * id);
  store.settled[id] = 0;
}

/** The world matrix of the poses as they are now. */
export function worldMatrixOf(store: TransformStore, id: number): Mat4 {
  let matrix = mat4.compose(poseOf(store, id));
  for (let parent = store.parent[id]; parent !== 0; parent = store.parent[parent]) {
    matrix = mat4.multiply(mat4.compose(poseOf(store, parent)), matrix);
  }
  return matrix;
}

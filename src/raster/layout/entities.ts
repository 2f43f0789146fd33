// The component columns that kernels read: each field is the address of an array indexed by entity id.
import { pointer, record } from './record.ts';

export const ENTITIES_PER_JOB = 1024;
/** How many entities are passed over at once if none of them has moved. */
export const ENTITY_RUN = 64;

export const PoseColumns = record('PoseColumns', {
  x: 'address',
  y: 'address',
  z: 'address',
  turnX: 'address',
  turnY: 'address',
  turnZ: 'address',
  turnW: 'address',
  scaleX: 'address',
  scaleY: 'address',
  scaleZ: 'address',
});

/** As components/spin.ts describes them: the angles are f32, and the rest f64. */
export const SpinColumns = record('SpinColumns', {
  angleX: 'address',
  angleY: 'address',
  angleZ: 'address',
  rateX: 'address',
  rateY: 'address',
  rateZ: 'address',
  since: 'address',
});

/** Entity 0 is nobody: it is the parent of every root, and its world matrix is the identity. */
export const Entities = record('Entities', {
  /** One more than the highest id in use. Columns have room up to the next multiple of ENTITY_RUN. */
  count: 'i32',
  pose: PoseColumns,
  /** The pose as it was when the latest tick began. */
  previous: PoseColumns,
  spin: SpinColumns,
  parent: 'address',
  childCount: 'address',
  /** All ones where the world matrix was made from a pose that has not changed since. */
  settled: 'address',
  /** For an entity with children, all ones if this frame changed its world matrix. */
  moved: 'address',
  /** The first of the entity's parts, or 0. */
  part: 'address',
  world: pointer('Matrix'),
  modelView: pointer('Matrix'),

  /** The ids of the entities that have children, parents first. */
  branches: 'address',
  branchCount: 'i32',
  /** Whether this frame has moved any of them. */
  branchMoved: 'i32',
  /** How far back from `pose` towards `previous` the picture lies, from 0 to 1. */
  lag: 'f32',
  tickSeconds: 'f64',
  spinClock: 'f64',
});

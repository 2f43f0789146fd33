// Meshes that follow joints and morph targets.
import { pointer, record, run } from './record.ts';
import { Vector } from './vectors.ts';

export const FIGURES_PER_JOB = 8;
export const CLUSTERS_PER_BEND = 16;

/** A position and a normal, or offsets to them. They go through the same sums, side by side in one vector of f64. */
export const Twins = record('Twins', { x: 'f32', normalX: 'f32', y: 'f32', normalY: 'f32', z: 'f32', normalZ: 'f32' });

export const Influence = record('Influence', { joint: 'i32', weight: 'f32' });

export const RigVertex = record('RigVertex', { rest: Twins, influences: pointer('Influence'), influenceCount: 'i32' });

export const RigJoint = record('RigJoint', {
  inverseBind: run('f64', 16),
  /** The box around the vertices that it moves, at rest. It is inside out if there are none. */
  low: Vector,
  high: Vector,
});

/** What all instances of one node share. A mesh with no skin has one joint, which stays where the mesh is. */
export const Rig = record('Rig', {
  vertices: pointer('RigVertex'),
  /** 0 until some material needs them. */
  tangents: pointer('Vector'),
  joints: pointer('RigJoint'),
  jointCount: 'i32',
  hasSkin: 'i32',
});

/** A morph target whose weight is not 0. */
export const Morph = record('Morph', { weight: 'f64', offsets: pointer('Twins') });

/** The top three rows of a joint's matrix. */
export const JointRows = record('JointRows', { x: run('f64', 4), y: run('f64', 4), z: run('f64', 4) });

/** One instance of a rig, in its pose. */
export const Figure = record('Figure', {
  rig: pointer('Rig'),
  /** The world matrices, and the entity of each joint. */
  world: pointer('Matrix'),
  jointEntities: 'address',
  toMesh: run('f64', 16),
  morphs: pointer('Morph'),
  morphCount: 'i32',
  /** The farthest that they can move a vertex, along each axis. */
  morphReach: Vector,

  // From POSE_FIGURES: each joint's matrix in two forms, and a box that holds all the vertices.
  matrices: pointer('Matrix'),
  rows: pointer('JointRows'),
  low: Vector,
  high: Vector,
});

/** One job: some of a geometry's clusters, from `first` on, take a figure's pose. */
export const Bend = record('Bend', { figure: pointer('Figure'), geometry: pointer('Geometry'), first: 'i32' });

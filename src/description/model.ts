import type { Brep } from '../geometry/brep.ts';
import type { Mat4, Pose } from '../math/mat4.ts';
import type { Projection } from '../math/projection.ts';
import type { LightDescription } from './light.ts';
import type { MaterialDescription } from './material.ts';

/** Offsets from a mesh's rest shape, for each of its vertices. */
export interface MorphTarget {
  positions?: Float32Array;
  normals?: Float32Array;
}

/** Binds a mesh's vertices to the nodes that bend it. */
export interface Skin {
  /** Indices into the model's nodes. */
  joints: readonly number[];
  inverseBindMatrices: readonly Mat4[];
  /** For each vertex, four indices into `joints`, and their weights. With those of `moreJoints`, they sum to 1. */
  vertexJoints: Uint16Array;
  vertexWeights: Float32Array;
  /** Four more for each vertex, and so on, where some vertex has more than four. */
  moreJoints?: readonly { vertexJoints: Uint16Array; vertexWeights: Float32Array }[];
}

/** A place in a model's hierarchy, and what is there. Placing the model makes an entity of each. */
export interface ModelNode {
  name?: string;
  /** The index of an earlier node. */
  parent?: number;
  transform?: Partial<Pose>;
  /** Nodes that show the same mesh or material share the object. */
  mesh?: Brep;
  /** A list goes with the mesh's `faceMaterials`. */
  material?: MaterialDescription | readonly MaterialDescription[];
  /** What takes the place of `material` under each of the model's `variants`. Without it, that never changes. */
  variants?: readonly (MaterialDescription | readonly MaterialDescription[])[];
  camera?: Projection;
  light?: LightDescription;
  skin?: Skin;
  morph?: { targets: readonly MorphTarget[]; weights: readonly number[] };
  /** @internal What the file says, where mending has changed it for the sake of the picture alone. */
  stated?: Pick<ModelNode, 'mesh' | 'material' | 'variants' | 'skin' | 'morph'>;
}

/** The keys of one property of one node, which is given by its index. */
export interface AnimationChannel {
  node: number;
  path: 'position' | 'quaternion' | 'scale' | 'weights';
  interpolation: 'step' | 'linear' | 'cubic';
  /** Seconds, rising. */
  times: Float32Array;
  /** One value for each time; under `cubic` three: the incoming tangent, the value and the outgoing tangent. */
  values: Float32Array;
}

/** One motion of a model, such as a walk. `duration` is in seconds. */
export interface AnimationClip {
  name: string;
  duration: number;
  channels: readonly AnimationChannel[];
}

/** What every model file is read into: plain data, in the file's own axes and units. */
export interface Model {
  nodes: readonly ModelNode[];
  animations: readonly AnimationClip[];
  /** The names of its other sets of materials, such as the fabrics of a sofa. */
  variants?: readonly string[];
  /** One line each, naming the file: what was missing or left out. */
  warnings: readonly string[];
}

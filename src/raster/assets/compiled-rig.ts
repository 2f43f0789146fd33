import type { ModelNode, MorphTarget, Skin } from '../../description/model.ts';
import { type Brep, vertexCount } from '../../geometry/brep.ts';
import { tangentsOf } from '../../geometry/tangents.ts';
import { IDENTITY } from '../../math/mat4.ts';
import type { Vec3 } from '../../math/vec3.ts';
import type { Heap } from '../heap.ts';
import { Influence, Rig, RigJoint, RigVertex, Twins } from '../layout/figures.ts';
import type { Of } from '../layout/record.ts';

/** A vertex lies among its joints' places for it if its weights add up to 1 this nearly. */
export const WEIGHT_TOLERANCE = 1e-3;

type JointSet = Pick<Skin, 'vertexJoints' | 'vertexWeights'>;

function rigidSet(count: number): JointSet {
  const vertexWeights = new Float32Array(4 * count).map((_, slot) => Number(slot % 4 === 0));
  return { vertexJoints: new Uint16Array(4 * count), vertexWeights };
}

/** Writes a Twins at every `stride` bytes. */
function writeTwins(floats: Float32Array, address: number, stride: number, count: number, from: MorphTarget): void {
  for (const [lane, values] of [from.positions, from.normals].entries()) {
    for (let vertex = 0; values && vertex < count; vertex++) {
      const first = (address + vertex * stride) / 4 + lane;
      for (let axis = 0; axis < 3; axis++) floats[first + 2 * axis] = values[3 * vertex + axis];
    }
  }
}

function reachOf({ positions = new Float32Array() }: MorphTarget): Vec3 {
  const reach: [number, number, number] = [0, 0, 0];
  for (let i = 0; i < positions.length; i++) reach[i % 3] = Math.max(reach[i % 3], Math.abs(positions[i]));
  return reach;
}

/** A node's mesh at rest, its skin and its morph targets, in the heap. */
export class CompiledRig {
  readonly record: Of<typeof Rig>;
  readonly rest: Brep;
  readonly skin?: Skin;
  /** Where each target's offsets lie, and the greatest of them along each axis. */
  readonly targets: readonly { offsets: number; reach: Vec3 }[];
  /** Whether every vertex names joints that there are, with weights that are shares of a whole. */
  isSound = true;
  readonly #heap: Heap;
  readonly #blocks: number[];

  constructor(heap: Heap, rest: Brep, { skin, morph }: ModelNode) {
    const count = vertexCount(rest);
    const sets = skin ? [skin, ...(skin.moreJoints ?? [])] : [rigidSet(count)];
    const inverseBinds = skin ? skin.joints.map((_, joint) => skin.inverseBindMatrices[joint]) : [IDENTITY];
    const targets = morph?.targets ?? [];
    this.#heap = heap;
    this.#blocks = heap.allocateAll([
      Rig.size,
      count * RigVertex.size,
      4 * sets.length * count * Influence.size,
      inverseBinds.length * RigJoint.size,
      targets.length * count * Twins.size,
    ]);
    const [address, vertices, influences, joints, offsets] = this.#blocks;
    const jointCount = inverseBinds.length;
    this.record = Object.assign(Rig.at(heap, address), {
      vertices,
      joints,
      jointCount,
      hasSkin: Number(Boolean(skin)),
    });
    this.rest = rest;
    this.skin = skin;
    this.targets = targets.map((target, index) => {
      const own = offsets + index * count * Twins.size;
      writeTwins(heap.f32, own, Twins.size, count, target);
      return { offsets: own, reach: reachOf(target) };
    });
    writeTwins(heap.f32, vertices, RigVertex.size, count, rest);
    const boxes = this.#writeInfluences(sets, influences);
    for (const [index, inverseBind] of inverseBinds.entries()) {
      const joint = RigJoint.at(heap, joints, index);
      new Float64Array(heap.memory.buffer, joint.inverseBind, 16).set(inverseBind);
      joint.low.floats.set(boxes.low.subarray(3 * index, 3 * index + 3));
      joint.high.floats.set(boxes.high.subarray(3 * index, 3 * index + 3));
    }
  }

  /** Returns the corners of each joint's box. */
  #writeInfluences(sets: readonly JointSet[], address: number): Record<'low' | 'high', Float32Array> {
    const { positions } = this.rest;
    const { jointCount, vertices } = this.record;
    const [low, high] = [Infinity, -Infinity].map((value) => new Float32Array(3 * jointCount).fill(value));
    let written = 0;
    for (let vertex = 0; 3 * vertex < positions.length; vertex++) {
      const first = written;
      let sum = 0;
      for (const { vertexJoints, vertexWeights } of sets) {
        for (let slot = 4 * vertex; slot < 4 * vertex + 4; slot++) {
          const joint = vertexJoints[slot];
          const weight = vertexWeights[slot];
          this.isSound &&= joint < jointCount && weight >= 0;
          if (!(weight > 0)) continue;
          const influence = Influence.at(this.#heap, address, written++);
          influence.joint = joint;
          influence.weight = weight;
          sum += weight;
          for (let axis = 0; axis < 3; axis++) {
            const value = positions[3 * vertex + axis];
            if (value < low[3 * joint + axis]) low[3 * joint + axis] = value;
            if (value > high[3 * joint + axis]) high[3 * joint + axis] = value;
          }
        }
      }
      this.isSound &&= Math.abs(sum - 1) <= WEIGHT_TOLERANCE;
      const record = RigVertex.at(this.#heap, vertices, vertex);
      record.influences = address + first * Influence.size;
      record.influenceCount = written - first;
    }
    return { low, high };
  }

  /** A mesh that has none gets those of its shape at rest. Returns whether there are any now. */
  addTangents(): boolean {
    const { record, rest } = this;
    if (record.tangents) return true;
    const tangents = rest.tangents ?? (rest.uvs && tangentsOf(rest));
    if (!tangents) return false;
    record.tangents = this.#heap.allocate(tangents.byteLength);
    this.#blocks.push(record.tangents);
    this.#heap.f32.set(tangents, record.tangents / 4);
    return true;
  }

  free(): void {
    for (const address of this.#blocks) this.#heap.free(address);
  }
}

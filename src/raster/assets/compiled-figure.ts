import { vertexCount } from '../../geometry/brep.ts';
import { type Bounds, EMPTY } from '../../math/bounds.ts';
import type { Mat4 } from '../../math/mat4.ts';
import type { Vec3 } from '../../math/vec3.ts';
import * as vec3 from '../../math/vec3.ts';
import type { Heap } from '../heap.ts';
import { Figure, JointRows, Morph } from '../layout/figures.ts';
import type { Of } from '../layout/record.ts';
import { Matrix } from '../layout/vectors.ts';
import type { CompiledGeometry } from './compiled-geometry.ts';
import { type CompiledRig, WEIGHT_TOLERANCE } from './compiled-rig.ts';

/** One instance of a rig, and its pose, in the heap. */
export class CompiledFigure {
  readonly rig: CompiledRig;
  readonly record: Of<typeof Figure>;
  readonly #heap: Heap;
  #isFreed = false;

  constructor(heap: Heap, rig: CompiledRig) {
    const { jointCount } = rig.record;
    const morphBytes = rig.targets.length * Morph.size;
    const address = heap.allocate(Figure.size + jointCount * (Matrix.size + JointRows.size + 4) + morphBytes);
    const matrices = address + Figure.size;
    const rows = matrices + jointCount * Matrix.size;
    const morphs = rows + jointCount * JointRows.size;
    const jointEntities = morphs + morphBytes;
    this.#heap = heap;
    this.rig = rig;
    this.record = Object.assign(Figure.at(heap, address), {
      rig: rig.record.address,
      matrices,
      rows,
      morphs,
      jointEntities,
    });
  }

  /** Sets what POSE_FIGURES works from. `world` is the address of the world matrices, and `nodes` the model's entities. */
  aim(world: number, nodes: readonly number[], toMesh: Mat4, weights: readonly number[]): void {
    const { record, rig } = this;
    const { i32, data } = this.#heap;
    const { jointEntities, toMesh: matrix } = record;
    record.world = world;
    const joints = rig.skin?.joints ?? [];
    for (let joint = 0; joint < joints.length; joint++) i32[jointEntities / 4 + joint] = nodes[joints[joint]];
    for (let i = 0; i < 16; i++) data.setFloat64(matrix + 8 * i, toMesh[i], true);
    if (rig.targets.length > 0) this.#weigh(weights);
  }

  #weigh(weights: readonly number[]): void {
    const { record } = this;
    let reach: Vec3 = [0, 0, 0];
    record.morphCount = 0;
    for (const [index, target] of this.rig.targets.entries()) {
      if (!weights[index]) continue;
      const morph = Morph.at(this.#heap, record.morphs, record.morphCount++);
      morph.weight = weights[index];
      morph.offsets = target.offsets;
      reach = vec3.addScaled(reach, target.reach, Math.abs(weights[index]));
    }
    record.morphReach.floats.set(reach);
  }

  /** As `skinMatrices` would write them. Do not keep them. */
  get jointMatrices(): Float32Array {
    const first = this.record.matrices / 4;
    return this.#heap.f32.subarray(first, first + 16 * (this.rig.skin?.joints.length ?? 0));
  }

  /** A box that holds all its vertices, or an empty one if the joints cannot tell. */
  get bounds(): Bounds {
    const { low, high } = this.record;
    const min: Vec3 = [low.x, low.y, low.z];
    const max: Vec3 = [high.x, high.y, high.z];
    const slack = 2 * WEIGHT_TOLERANCE * (vec3.length(min) + vec3.length(max));
    if (!this.rig.isSound || !Number.isFinite(slack)) return EMPTY;
    return { min: vec3.addScaled(min, [1, 1, 1], -slack), max: vec3.addScaled(max, [1, 1, 1], slack) };
  }

  /** Makes a geometry of its mesh ready for the kernels. Returns false if that needs more than its vertices moved. */
  prepare(geometry: CompiledGeometry): boolean {
    const { separate, moved, tangents } = geometry.form;
    const { rig } = this;
    if (this.#isFreed || !rig.isSound || moved || (separate && separate !== 'smooth')) return false;
    return (!tangents || rig.addTangents()) && geometry.listSources() <= vertexCount(rig.rest);
  }

  free(): void {
    this.#isFreed = true;
    this.#heap.free(this.record.address);
  }
}

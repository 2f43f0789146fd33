// Keeps a world's levels of detail: which meshes get them, their building, and their use in each frame. The engine
// loads none of this until it is asked for.
import { isNested, query } from 'bitecs';
import type { World } from '../../components/world.ts';
import type { DetailHooks } from '../../src/raster/assets/assets.ts';
import type { CompiledGeometry } from '../../src/raster/assets/compiled-geometry.ts';
import { Levels } from '../../src/raster/detail/levels.ts';
import type { Simplifier } from '../../src/raster/detail/simplify-piece.ts';
import { OutOfMemoryError } from '../../src/raster/heap.ts';
import { type Pass, Primitive } from '../../src/raster/layout/index.ts';
import type { Of } from '../../src/raster/layout/record.ts';
import { choosePlain } from './choose-plain.ts';
import { liftShadows } from './lift-shadows.ts';

/** A smaller mesh costs hardly more to draw than to choose from. */
const FEWEST_CLUSTERS = 3;
/** A mesh that has been edited is likely to be again, so a stage waits this many of its frames before building. */
export const FRAMES_OF_QUIET = 60;
/** A shadow's error in texels. Lookups are lifted a texel off the surface, which the two errors together must not use up. */
const SHADOW_ERROR = 0.5;

/** What is known of one geometry. */
interface Account {
  /** The geometry's, when it was last looked at. */
  revision: number;
  /** The turn at which that was found to have changed. */
  changedAt: number;
  levels?: Levels;
  /** What is left of building them. */
  steps?: Generator<void, void>;
  /** The edition of the levels that the kernels have, or 0. */
  shown: number;
}

export class Detail implements DetailHooks {
  readonly choosePlain: typeof choosePlain = choosePlain;
  readonly #world: World;
  readonly #errorOfFrame: () => number;
  readonly #accounts = new Map<CompiledGeometry, Account>();
  #turn = 0;
  /** In pixels, for the frame that is being drawn. */
  #error = 0;
  /** Whether that frame has any levels to choose from. */
  #isInUse = false;

  constructor(world: World, errorOfFrame: () => number) {
    this.#world = world;
    this.#errorOfFrame = errorOfFrame;
  }

  /** The geometries whose levels are not finished, of those that have not changed for so many calls. */
  findUnbuilt(quietTurns: number): CompiledGeometry[] {
    const { components, raster } = this.#world;
    const { Deformed } = components;
    const deformed = new Set(Array.from(query(this.#world, [Deformed], isNested), (id) => Deformed[id].mesh.brep));
    const unbuilt = new Set<CompiledGeometry>();
    this.#turn++;
    for (const { geometry, material } of raster.assets.parts.values()) {
      const { record, form, brep } = geometry;
      if (record.clusterCount < FEWEST_CLUSTERS || record.primitive !== Primitive.TRIANGLES) continue;
      if (form.moved || deformed.has(brep) || material.depthOffset) continue;
      const { levels, steps, changedAt } = this.#accountOf(geometry);
      if ((steps || !levels) && this.#turn - changedAt >= quietTurns) unbuilt.add(geometry);
    }
    return [...unbuilt];
  }

  /** Builds until the clock reaches `deadline`, which decides when levels are ready and never what they are. */
  build(simplifier: Simplifier, geometries: readonly CompiledGeometry[], deadline: number): void {
    for (const geometry of geometries) {
      const account = this.#accountOf(geometry);
      account.levels ??= new Levels(geometry);
      account.steps ??= account.levels.build(simplifier);
      try {
        while (!account.steps.next().done) if (performance.now() >= deadline) return;
      } catch (error) {
        account.levels.free();
        account.steps = undefined;
        if (!(error instanceof OutOfMemoryError)) throw error;
        throw new OutOfMemoryError(`a mesh keeps its full detail: ${error.message}`);
      }
      account.steps = undefined;
    }
  }

  begin(): void {
    this.#error = this.#errorOfFrame();
    this.#isInUse = false;
    const changed = new Set<CompiledGeometry>();
    for (const geometry of this.#accounts.keys()) {
      const account = this.#accountOf(geometry);
      const { levels, shown } = account;
      account.shown = this.#error > 0 && levels?.table ? levels.edition : 0;
      this.#isInUse ||= account.shown > 0;
      if (account.shown === shown) continue;
      geometry.record.groups = levels?.table ?? 0;
      geometry.record.groupsRevision = account.shown ? account.revision : 0;
      changed.add(geometry);
    }
    if (changed.size === 0) return;
    for (const part of this.#world.raster.assets.parts.values()) if (changed.has(part.geometry)) part.restamp();
  }

  /** A shadow's choice depends on its own lens alone, so a map that is kept stays right wherever the camera goes. */
  aim(pass: Of<typeof Pass>): void {
    if (!this.#isInUse) return;
    const { width, height } = pass;
    const projection = pass.projection.floats;
    const pixels = pass.forShadow ? SHADOW_ERROR : this.#error * pass.thicknessScale;
    // At w = 1, a unit of length spans this many pixels.
    const span = Math.max(Math.abs(projection[0]) * width, Math.abs(projection[5]) * height) / 2;
    pass.tolerance.floats.set([3, 7, 11, 15].map((entry) => (projection[entry] * pixels) / span));
    if (!pass.forShadow) liftShadows(this.#world.raster.heap, pass);
  }

  forget(geometry: CompiledGeometry): void {
    this.#accounts.get(geometry)?.levels?.free();
    this.#accounts.delete(geometry);
  }

  /** Levels that an edit has overtaken are dropped here. The kernels have passed them over since. */
  #accountOf(geometry: CompiledGeometry): Account {
    const { revision } = geometry.record;
    const known = this.#accounts.get(geometry);
    if (known?.revision === revision) return known;
    known?.levels?.free();
    const account = { revision, changedAt: known ? this.#turn : -Infinity, shown: 0 };
    this.#accounts.set(geometry, account);
    return account;
  }
}

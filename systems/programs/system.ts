// A program as a system: it runs over the entities that have all of its columns.
import { hasComponent, isNested, observe, onAdd, onRemove, query } from 'bitecs';
import { AXES, type Column, columnNamed, POSE_COLUMNS } from '../../components/columns.ts';
import type { System, World } from '../../components/world.ts';
import type { ColumnUse, Program } from '../../src/description/program.ts';
import { Block } from '../../src/raster/block.ts';
import { ENTITIES_PER_JOB, Kernel, Sweep } from '../../src/raster/layout/index.ts';
import type { Of } from '../../src/raster/layout/record.ts';
import { entityJobs } from '../../src/raster/raster.ts';
import type { Installation } from './installation.ts';
import { installationsOf } from './installations.ts';

/** One program's run over one world's entities, kept from tick to tick. */
class Sweeper {
  readonly #world: World;
  readonly #uses: readonly ColumnUse[];
  readonly #columns: Column[];
  readonly #components: object[];
  readonly #record: Of<typeof Sweep>;
  readonly #places: Block;
  readonly #room: Block;
  /** The ids of the query, rising; nothing when that may have changed. */
  #members?: number[];
  #placedCount = 0;

  constructor(world: World, installation: Installation) {
    const { heap, entities } = world.raster;
    const { Transform } = world.components;
    const isOwn = (name: string): boolean => !POSE_COLUMNS.includes(name);
    this.#world = world;
    this.#uses = installation.build.columns;
    this.#columns = this.#uses.map(({ name, size }) =>
      isOwn(name) ? columnNamed(world.columns, world.raster, name, size) : Reflect.get(Transform, name),
    );
    this.#components = [Transform, ...this.#columns.filter((_, place) => isOwn(this.#uses[place].name))];
    this.#record = Object.assign(heap.create(Sweep), {
      stage: installation.stages.system?.address,
      entities: entities.address,
    });
    this.#record.writtenCount = this.#uses.reduce((sum, { size, isWritten }) => sum + (isWritten ? size : 0), 0);
    [this.#places, this.#room] = [new Block(heap), new Block(heap)];
    const forget = (): void => {
      this.#members = undefined;
    };
    installation.onFree.push(
      ...[onAdd, onRemove].flatMap((hook) =>
        this.#components.map((component) => observe(world, hook(component), forget)),
      ),
      () => this.#places.free(),
      () => this.#room.free(),
      () => heap.free(this.#record.address),
    );
  }

  #findMembers(jobs: number): number[] {
    const world = this.#world;
    const count = jobs * ENTITIES_PER_JOB;
    if (this.#members && count <= this.#placedCount) return this.#members;
    const found = Array.from(query(world, this.#components, isNested));
    const members = found
      .filter((id) => this.#components.every((component) => hasComponent(world, id, component)))
      .sort((a, b) => a - b);
    this.#record.places = this.#places.fit(4 * count);
    const places = world.raster.heap.i32.subarray(this.#record.places / 4, this.#record.places / 4 + count).fill(-1);
    for (const [place, id] of members.entries()) places[id] = place;
    this.#record.memberCount = members.length;
    this.#placedCount = count;
    this.#members = members;
    return members;
  }

  run(): void {
    const { heap, pool } = this.#world.raster;
    const record = this.#record;
    const jobs = entityJobs(this.#world.raster);
    const members = this.#findMembers(jobs);
    if (members.length === 0) return;
    const scalars = this.#uses.flatMap(({ size, isShared }, place) =>
      AXES.slice(0, size).map((axis) => ({ column: this.#columns[place], axis, isShared })),
    );
    const copyBytes = 4 * ENTITIES_PER_JOB * record.writtenCount * pool.threadNumbers;
    const snapshotBytes = 4 * members.length * scalars.filter(({ isShared }) => isShared).length;
    record.copies = this.#room.fit(copyBytes + 4 * jobs + snapshotBytes);
    record.progress = record.copies + copyBytes;
    heap.i32.fill(0, record.progress / 4, record.progress / 4 + jobs);
    let free = record.progress / 4 + jobs;
    for (const [place, { column, axis, isShared }] of scalars.entries()) {
      const values = column[axis];
      heap.u32[record.columns / 4 + place] = values.byteOffset;
      heap.u32[record.snapshots / 4 + place] = 4 * free;
      if (isShared) for (const id of members) heap.f32[free++] = values[id];
    }
    pool.run(Kernel.SWEEP, record, jobs);
  }
}

const sweepers = new WeakMap<Installation, Sweeper>();

/** Which systems are programs, for saving a scene. */
export const programsOfSystems = new WeakMap<System, Program>();

export function systemOf(program: Program): System {
  const system: System = (world) => {
    const installation = installationsOf(world).use(program);
    const sweeper = sweepers.get(installation) ?? new Sweeper(world, installation);
    sweepers.set(installation, sweeper);
    installation.prepare(world.frame.width, world.frame.height);
    sweeper.run();
  };
  programsOfSystems.set(system, program);
  return system;
}

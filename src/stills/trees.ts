// Grows a view's trees of boxes, a level at a time while their branches are large.
import type { Of } from '../raster/layout/record.ts';
import { Bounds, Branch, Node, PLACEMENTS_PER_JOB, Routine, TRIANGLE_FLOATS, type Tree } from './layout/index.ts';
import type { Tracer } from './tracer.ts';
import { between, type Steps } from './workshop.ts';

export interface Sapling {
  tree: Of<typeof Tree>;
  count: number;
}

function makeRoom({ workshop }: Tracer, { tree, count }: Sapling): void {
  tree.items = workshop.allocate(count * Bounds.size);
  tree.members = workshop.allocate(4 * count);
  // The kernel's `nodesFor` says why a third will do.
  if (count > 0) tree.root = workshop.allocate(Math.ceil(count / 3) * Node.size);
}

function* grow(tracer: Tracer, saplings: readonly Sapling[]): Steps {
  const { workshop, still } = tracer;
  const { heap } = workshop.raster;
  const planted = saplings.filter(({ count }) => count > 0);
  still.branches = workshop.allocate(planted.length * Branch.size);
  for (const [index, { tree, count }] of planted.entries())
    Object.assign(Branch.at(heap, still.branches, index), { tree: tree.address, node: tree.root, count });

  for (let count = planted.length; count > 0; ) {
    still.offshoots = workshop.allocate(4 * count * Branch.size);
    yield* between(0, 0, tracer.run(Routine.GROW, count));
    const offshoots = Array.from({ length: 4 * count }, (_, index) => Branch.at(heap, still.offshoots, index));
    const growing = offshoots.filter((branch) => branch.count > 0);
    for (const [index, { address }] of growing.entries())
      heap.u8.copyWithin(still.offshoots + index * Branch.size, address, address + Branch.size);
    workshop.free(still.branches);
    still.branches = still.offshoots;
    count = growing.length;
  }
  workshop.free(still.branches);
  for (const { tree } of saplings) workshop.free(tree.items);
}

export function* growTrees(tracer: Tracer, saplings: readonly Sapling[], pieceCount: number): Steps {
  const { workshop, still } = tracer;
  for (const sapling of saplings) {
    makeRoom(tracer, sapling);
    sapling.tree.triangles = workshop.allocate(4 * TRIANGLE_FLOATS * sapling.count);
  }
  yield* between(0, 0.2, tracer.run(Routine.BOUND_FACETS, pieceCount));
  yield* between(0.2, 1, grow(tracer, saplings));

  const instances = { tree: still.instances, count: still.instanceCount };
  makeRoom(tracer, instances);
  yield* between(1, 1, tracer.run(Routine.BOUND_INSTANCES, Math.ceil(instances.count / PLACEMENTS_PER_JOB)));
  yield* between(1, 1, grow(tracer, [instances]));
}

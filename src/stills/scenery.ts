// Writes the records of what a view's rays can meet.
import type { World } from '../../components/world.ts';
import type { Of } from '../raster/layout/record.ts';
import { bodiesOf, type Shape } from './bodies.ts';
import { Facet, Piece, Placement, type Still, Tree } from './layout/index.ts';
import { listLooks } from './looks.ts';
import { sightsOf } from './roles.ts';
import type { Sapling } from './trees.ts';
import type { Workshop } from './workshop.ts';

/** What is left to do for a view's scenery once it has been listed. */
export interface Scenery {
  pieceCount: number;
  /** The trees of triangles. */
  saplings: Sapling[];
  hasGlass: boolean;
  hasFloor: boolean;
}

/** A shape whose facets go into a tree: as one placement's own, or with a `placement` of 0 to be shared. */
interface Planting {
  shape: Shape;
  placement: number;
  sapling: Sapling;
}

const piecesOf = (list: readonly { shape: Shape }[]): number =>
  list.reduce((sum, { shape }) => sum + shape.clusters.length, 0);

function listPieces(workshop: Workshop, still: Of<typeof Still>, plantings: readonly Planting[]): void {
  still.pieces = workshop.allocate(piecesOf(plantings) * Piece.size);
  let facets = workshop.allocate(plantings.reduce((sum, { shape }) => sum + shape.facets, 0) * Facet.size);
  let count = 0;
  for (const { shape, placement, sapling } of plantings) {
    for (const cluster of shape.clusters) {
      const piece = Piece.at(workshop.raster.heap, still.pieces, count++);
      Object.assign(piece, {
        cluster: cluster.address,
        placement,
        tree: sapling.tree.address,
        facets,
        first: sapling.count,
      });
      facets += cluster.facets * Facet.size;
      sapling.count += cluster.facets;
    }
  }
}

/** Fills the still's looks, placements and pieces from the view that is being drawn. */
export function listScenery(world: World, workshop: Workshop, still: Of<typeof Still>): Scenery {
  const { instances, glowing, others } = bodiesOf(world);
  const bodies = [...instances, ...glowing, ...others];
  const looks = listLooks(workshop, still, bodies);
  still.placements = workshop.allocate(bodies.length * Placement.size);
  still.placementCount = bodies.length;
  still.instanceCount = instances.length;
  still.glowingPieces = piecesOf(glowing);

  const loose: Sapling = { tree: still.loose, count: 0 };
  const shapes = new Set(instances.map(({ shape }) => shape));
  const shared = new Map([...shapes].map((shape) => [shape, { tree: workshop.create(Tree), count: 0 }]));
  const plantings: Planting[] = [];
  for (const [index, { entity, part, shape }] of bodies.entries()) {
    const tree = index < instances.length ? shared.get(shape)?.tree : undefined;
    const { address } = Object.assign(Placement.at(world.raster.heap, still.placements, index), {
      looks: looks[index],
      tree: tree?.address ?? 0,
      geometry: part.geometry.record.address,
      entity,
      primitive: part.primitive,
      sights: sightsOf(world, entity, part),
    });
    if (!tree) plantings.push({ shape, placement: address, sapling: loose });
  }
  for (const [shape, sapling] of shared) plantings.push({ shape, placement: 0, sapling });
  listPieces(workshop, still, plantings);
  return {
    pieceCount: piecesOf(plantings),
    saplings: [loose, ...shared.values()],
    hasGlass: bodies.some(({ part }) => part.material.glass),
    hasFloor: bodies.some(({ part }) => part.material.shadowOnly),
  };
}

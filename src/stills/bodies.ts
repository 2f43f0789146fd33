// The bodies that a view's rays can meet, and which of them share their triangles.
import type { World } from '../../components/world.ts';
import { meshEntitiesOf } from '../../systems/cull/mesh-entities.ts';
import type { CompiledGeometry } from '../raster/assets/compiled-geometry.ts';
import type { Part } from '../raster/assets/part.ts';
import { Primitive } from '../raster/layout/index.ts';
import { LINE_FACETS, POINT_FACETS } from './layout/index.ts';
import { isInScenery, isShownByRays, isTraced, mayGlow, partsOf } from './roles.ts';

/** One tree over all triangles is quickest to trace. Past this many copies, meshes get trees of their own. */
const MOST_COPIED_FACETS = 300_000;
/** Past this many, a mesh's lines or points are left to the rasteriser alone. */
const MOST_STROKES = 250_000;

const FACETS_PER_FACE: Record<number, number> = {
  [Primitive.TRIANGLES]: 1,
  [Primitive.LINES]: LINE_FACETS,
  [Primitive.POINTS]: POINT_FACETS,
};

/** A mesh's clusters, each with the number of its facets. */
export interface Shape {
  primitive: number;
  clusters: { address: number; facets: number }[];
  facets: number;
  uses: number;
}

/** One part of one entity. */
export interface Body {
  entity: number;
  part: Part;
  shape: Shape;
}

/** All but the instances have triangles of their own. */
export interface Bodies {
  instances: Body[];
  glowing: Body[];
  others: Body[];
}

function shapeOf({ clusters, record: { primitive } }: CompiledGeometry): Shape {
  const counted = clusters.map(({ address, faceCount }) => ({
    address,
    facets: FACETS_PER_FACE[primitive] * faceCount,
  }));
  return { primitive, clusters: counted, facets: counted.reduce((sum, { facets }) => sum + facets, 0), uses: 0 };
}

const strokesOf = ({ primitive, facets, uses }: Shape): number =>
  primitive === Primitive.TRIANGLES ? 0 : (uses * facets) / FACETS_PER_FACE[primitive];

/** With nothing to trace there are none, and the rasteriser draws all. */
function listBodies(world: World): Body[] {
  const all = meshEntitiesOf(world).flatMap((entity) => partsOf(world, entity).map((part) => ({ entity, part })));
  if (!all.some(({ part }) => isTraced(part))) return [];
  const shapes = new Map<CompiledGeometry, Shape>();
  const bodies = all
    .filter(({ part }) => isInScenery(part))
    .map(({ entity, part }) => {
      const shape = shapes.get(part.geometry) ?? shapeOf(part.geometry);
      shapes.set(part.geometry, shape);
      shape.uses++;
      return { entity, part, shape };
    });
  return bodies.filter(
    ({ part, shape }) => shape.facets > 0 && (strokesOf(shape) <= MOST_STROKES || isShownByRays(part)),
  );
}

/** Those that are left when the others have used up the copies. */
function beyondCopies<Item>(items: readonly Item[], copiesOf: (item: Item) => number): Set<Item> {
  let copied = 0;
  return new Set(
    items
      .toSorted((a, b) => copiesOf(a) - copiesOf(b))
      .filter((item) => {
        copied += copiesOf(item);
        return copied > MOST_COPIED_FACETS;
      }),
  );
}

/** Lines and points are as wide as the camera sees them, so they are never shared. Probes aim only at copies. */
export function bodiesOf(world: World): Bodies {
  const bodies = listBodies(world);
  const meshes = [...new Set(bodies.map(({ shape }) => shape))].filter(
    ({ primitive }) => primitive === Primitive.TRIANGLES,
  );
  const shared = beyondCopies(meshes, ({ facets, uses }) => facets * (uses - 1));
  const lamps = bodies.filter(({ part }) => mayGlow(part));
  const unaimed = beyondCopies(lamps, ({ shape }) => (shared.has(shape) ? shape.facets : 0));
  const glowing = new Set(lamps.filter((body) => !unaimed.has(body)));
  const rest = bodies.filter((body) => !glowing.has(body));
  return {
    instances: rest.filter(({ shape }) => shared.has(shape)),
    glowing: [...glowing],
    others: rest.filter(({ shape }) => !shared.has(shape)),
  };
}

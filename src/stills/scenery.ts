// Lists what a view's rays can meet.
import type { World } from '../../components/world.ts';
import { meshEntitiesOf } from '../../systems/cull/mesh-entities.ts';
import type { CompiledGeometry } from '../raster/assets/compiled-geometry.ts';
import type { MaterialRecord, Part } from '../raster/assets/part.ts';
import { Hook, Layer, Material, PbrStages, Primitive, Shading, Side, Stage, Varying } from '../raster/layout/index.ts';
import type { Of } from '../raster/layout/record.ts';
import { Facet, LINE_FACETS, Look, Piece, Placement, POINT_FACETS, type Still, Tree } from './layout/index.ts';
import { isInScenery, isShownByRays, isTraced, partsOf, sightsOf } from './roles.ts';
import type { Sapling } from './trees.ts';
import type { Workshop } from './workshop.ts';

/** One tree over all triangles is quickest to trace. Past this many, meshes that are used again get trees of their own. */
const MOST_COPIED_FACETS = 300_000;
/** Past this many, a mesh's lines or points are left to the rasteriser alone. */
const MOST_STROKES = 250_000;

const FACETS_PER_FACE = { [Primitive.TRIANGLES]: 1, [Primitive.LINES]: LINE_FACETS, [Primitive.POINTS]: POINT_FACETS };

interface Body {
  entity: number;
  part: Part;
}

/** A mesh's clusters, each with the number of its facets. */
interface Shape {
  clusters: { address: number; facets: number }[];
  facets: number;
  uses: number;
}

/** What is left to do for a view's scenery once it has been listed. */
export interface Scenery {
  pieceCount: number;
  /** The trees of triangles. */
  saplings: Sapling[];
  hasGlass: boolean;
  hasFloor: boolean;
}

function shapeOf({ clusters, record }: CompiledGeometry): Shape {
  const each = FACETS_PER_FACE[record.primitive as keyof typeof FACETS_PER_FACE];
  const counted = clusters.map(({ address, faceCount }) => ({ address, facets: each * faceCount }));
  return { clusters: counted, facets: counted.reduce((sum, { facets }) => sum + facets, 0), uses: 0 };
}

const mayGlow = (part: Part): boolean =>
  isTraced(part) &&
  Boolean(part.material.hookTraits & Hook.GLOWS || part.material.emission.floats.some((value) => value > 0));

/** Those that save the most. Lines and points are as wide as the camera sees them, so theirs cannot be shared. */
function chooseShared(shapes: Map<CompiledGeometry, Shape>): Set<Shape> {
  const copiesOf = ({ facets, uses }: Shape): number => facets * (uses - 1);
  const meshes = [...shapes].flatMap(([{ record }, shape]) => (record.primitive === Primitive.TRIANGLES ? shape : []));
  let copied = 0;
  return new Set(
    meshes
      .sort((a, b) => copiesOf(a) - copiesOf(b))
      .filter((shape) => {
        copied += copiesOf(shape);
        return copied > MOST_COPIED_FACETS;
      }),
  );
}

function writeLooks(workshop: Workshop, address: number, number: number, front: MaterialRecord, entity: number): void {
  const { heap } = workshop.raster;
  const stages: number[] = Object.keys(PbrStages.fields).map((name) => Reflect.get(front.stages, name));
  // Each of its own stages knows the features that it asks about.
  const features = stages.reduce((bits, stage) => bits | (stage && Stage.at(heap, stage).features), 0);
  const isPbr = front.shading === Shading.PBR;
  for (const [side, material] of [front, Material.at(heap, front.back)].entries()) {
    Object.assign(Look.at(heap, address, side), {
      material: material.address,
      scatterStage: isPbr ? workshop.stage('scatter', features).address : 0,
      passStage: material.glass ? workshop.stage('pass', features).address : 0,
      entity,
      number: number + side,
      isOpaque: Number(material.layer === Layer.SOLID),
      isDrawn: Number((front.sides & (side ? Side.BACK : Side.FRONT)) !== 0),
    });
  }
}

/** Returns the address of each body's looks. */
function listLooks(workshop: Workshop, still: Of<typeof Still>, bodies: readonly Body[]): number[] {
  const owners = new Map<string, Body & { number: number }>();
  const numbers = bodies.map((body) => {
    const { address, hookVaryings } = body.part.material;
    const key = `${address} ${hookVaryings & Varying.ENTITY ? body.entity : 0}`;
    const owner = owners.get(key) ?? { ...body, number: 2 * owners.size };
    owners.set(key, owner);
    return owner.number;
  });
  const looks = workshop.allocate(2 * owners.size * Look.size);
  for (const { part, entity, number } of owners.values())
    writeLooks(workshop, looks + number * Look.size, number, part.material, entity);
  still.lookCount = 2 * owners.size;
  return numbers.map((number) => looks + number * Look.size);
}

/** With nothing to trace there is no scenery, and the rasteriser draws all. */
function bodiesOf(world: World, shapes: Map<CompiledGeometry, Shape>): Body[] {
  const all = meshEntitiesOf(world).flatMap((entity) => partsOf(world, entity).map((part) => ({ entity, part })));
  if (!all.some(({ part }) => isTraced(part))) return [];
  return all.filter(({ part }) => {
    const shape = shapes.get(part.geometry) ?? shapeOf(part.geometry);
    shapes.set(part.geometry, shape);
    const isTooMany =
      part.primitive !== Primitive.TRIANGLES && shape.uses * shape.facets + shape.facets > MOST_STROKES * LINE_FACETS;
    if (!isInScenery(part) || shape.facets === 0 || (isTooMany && !isShownByRays(part))) return false;
    shape.uses++;
    return true;
  });
}

/** Fills the still's looks, placements and pieces from the view that is being drawn. */
export function listScenery(world: World, workshop: Workshop, still: Of<typeof Still>): Scenery {
  const { heap } = world.raster;
  const shapes = new Map<CompiledGeometry, Shape>();
  const listed = bodiesOf(world, shapes);
  const shared = chooseShared(shapes);
  const shapeIn = ({ part }: Body): Shape => shapes.get(part.geometry) as Shape;
  const instances = listed.filter((body) => shared.has(shapeIn(body)));
  const others = listed.filter((body) => !shared.has(shapeIn(body)));
  const glowing = others.filter(({ part }) => mayGlow(part));
  const loose = [...glowing, ...others.filter(({ part }) => !mayGlow(part))];
  const bodies = [...instances, ...loose];
  const sum = (list: readonly Shape[], count: (shape: Shape) => number): number =>
    list.reduce((total, shape) => total + count(shape), 0);
  const piecesOf = (list: readonly Shape[]): number => sum(list, ({ clusters }) => clusters.length);
  const facetsOf = (list: readonly Shape[]): number => sum(list, ({ facets }) => facets);

  const all = [...loose.map(shapeIn), ...shared];
  still.placements = workshop.allocate(bodies.length * Placement.size);
  still.placementCount = bodies.length;
  still.instanceCount = instances.length;
  still.pieces = workshop.allocate(piecesOf(all) * Piece.size);
  still.glowingPieces = piecesOf(glowing.map(shapeIn));

  let facets = workshop.allocate(facetsOf(all) * Facet.size);
  let pieceCount = 0;
  const addPieces = (shape: Shape, placement: number, tree: number, start: number): number =>
    shape.clusters.reduce((first, cluster) => {
      Object.assign(Piece.at(heap, still.pieces, pieceCount++), {
        cluster: cluster.address,
        placement,
        tree,
        facets,
        first,
      });
      facets += cluster.facets * Facet.size;
      return first + cluster.facets;
    }, start);
  const placementAt = (index: number): Of<typeof Placement> => Placement.at(heap, still.placements, index);
  const looseCount = loose.reduce(
    (first, body, index) =>
      addPieces(shapeIn(body), placementAt(instances.length + index).address, still.loose.address, first),
    0,
  );
  const trees = new Map([...shared].map((shape) => [shape, workshop.create(Tree)]));
  for (const [shape, tree] of trees) addPieces(shape, 0, tree.address, 0);

  const looks = listLooks(workshop, still, bodies);
  for (const [index, body] of bodies.entries()) {
    const { entity, part } = body;
    Object.assign(placementAt(index), {
      looks: looks[index],
      tree: trees.get(shapeIn(body))?.address ?? 0,
      geometry: part.geometry.record.address,
      entity,
      primitive: part.primitive,
      sights: sightsOf(world, entity, part),
    });
  }
  return {
    pieceCount,
    saplings: [
      { tree: still.loose, count: looseCount },
      ...[...trees].map(([{ facets: count }, tree]) => ({ tree, count })),
    ],
    hasGlass: bodies.some(({ part }) => part.material.glass),
    hasFloor: bodies.some(({ part }) => part.material.shadowOnly),
  };
}

// A scene as rays meet it. Positions and directions are in view space.
import { pointer, record } from '../../raster/layout/record.ts';
import { Matrix, Rgba, Vector } from '../../raster/layout/vectors.ts';

/** Which rays meet a body, as bits. The bit after each is for its back faces. */
export const Sight = {
  NONE: 0,
  /** Straight from the camera. */
  EYE: 1,
  /** After smooth surfaces only. */
  MIRROR: 4,
  /** On the way to a source of light, or after a rough surface. */
  LIGHT: 16,
} as const;

/** One side of a material. */
export const Look = record('Look', {
  material: pointer('Material'),
  /** 0 for a classic material. */
  scatterStage: pointer('Stage'),
  passStage: pointer('Stage'),
  /** For a program that asks whose surface it is. */
  entity: 'i32',
  number: 'i32',
  /** Whether it stops all light everywhere, so that a shadow needs no look at its surface. */
  isOpaque: 'u8',
  /** Whether this side is drawn. One that is not gives off no light. */
  isDrawn: 'u8',
});

/** One part of one entity. */
export const Placement = record('Placement', {
  toView: Matrix,
  toNormal: Matrix,
  toLocal: Matrix,
  /** The front's, and then the back's. */
  looks: pointer('Look'),
  /** The tree of a mesh that it shares, or 0 if it has triangles of its own in the scene's. */
  tree: pointer('Tree'),
  geometry: pointer('Geometry'),
  entity: 'i32',
  primitive: 'i32',
  sights: 'i32',
  mirrored: 'u8',
  /** Whether its front faces run clockwise in their tree. */
  reversed: 'u8',
});

/** A line is two crossed ribbons and a point three crossed squares, of which the camera sees only the first. */
export const LINE_FACETS = 4;
export const POINT_FACETS = 6;

/** A triangle. */
export const Facet = record('Facet', {
  piece: pointer('Piece'),
  /** 0 in a shared mesh. */
  placement: pointer('Placement'),
  /** The face's number in its cluster, and which of a line's or a point's triangles this is. */
  face: 'u16',
  part: 'u16',
  /** Roughly how bright its emission is. */
  glow: 'f32',
});

/** The facets of one cluster. */
export const Piece = record('Piece', {
  cluster: pointer('Cluster'),
  placement: pointer('Placement'),
  tree: pointer('Tree'),
  facets: pointer('Facet'),
  /** Their place among the tree's items. */
  first: 'i32',
  /** The sum of their glow times their area. */
  power: 'f32',
});

/** What a still adds to a Light: nothing this near to it casts a shadow. */
export const Lamp = record('Lamp', { clearance: 'f32' });

/**
 * The environment and the glowing faces are sampled ahead, each into a table, so that a path needs one lookup and no
 * search. Where the gaps between so many samples could show, the other way of sampling has all the weight.
 */
export const BEAM_BITS = 6;
export const BEAMS = 1 << (2 * BEAM_BITS);
export const SPARKS = 1 << 14;

/** A direction to the environment, the density with which it was chosen, and the light from there over that density. */
export const Beam = record('Beam', { x: 'f32', y: 'f32', z: 'f32', density: 'f32', light: Rgba });

/** A point on a glowing face. */
export const Spark = record('Spark', { position: Vector, normal: Vector, facet: pointer('Facet'), u: 'f32', v: 'f32' });

/** A row of the environment's picture. */
export const Latitude = record('Latitude', {
  /** The integral over it of the brightness above `beamFloor`. */
  weight: 'f32',
  /** Its share of the beams begins and ends at these fractional numbers. */
  from: 'f32',
  to: 'f32',
});

// Four-wide hierarchies of boxes, over triangles or over instances.
import { pointer, record } from '../../raster/layout/record.ts';
import { Triples, Vector } from '../../raster/layout/vectors.ts';

export const LEAF_SIZE = 4;
/** A child is the address of a Node, or else a leaf: `first << LEAF_SHIFT | LEAF_BIT | count`. */
export const LEAF_BIT = 8;
export const LEAF_SHIFT = 4;
/** A corner and two edges. A leaf holds each of these numbers for all its triangles in turn. */
export const TRIANGLE_FLOATS = 9;

export const BINS = 16;
/** From this depth on, branches are halved by number, so that no tree passes MOST_DEPTH. */
export const BALANCED_DEPTH = 32;
export const MOST_DEPTH = 48;

export const Bounds = record('Bounds', { low: Vector, high: Vector });

export const Node = record('Node', { low: Triples, high: Triples, children: 'ints' }, 64);

/** Some of a tree's items, which are still to get their node. */
export const Branch = record('Branch', {
  bounds: Bounds,
  /** Around the sums of each item's two corners: twice their centres. */
  centres: Bounds,
  node: pointer('Node'),
  first: 'i32',
  count: 'i32',
  depth: 'i32',
  tree: pointer('Tree'),
});

export const Bin = record('Bin', { bounds: Bounds, count: 'i32', costAbove: 'f32' });

export const Tree = record('Tree', {
  bounds: Bounds,
  /** 0 if it is empty. */
  root: pointer('Node'),
  /** The address of each Facet or Placement, in the order of the leaves. */
  members: 'address',
  /** 0 in a tree of instances. */
  triangles: 'address',
  /** While it grows: the bounds of each member. */
  items: pointer('Bounds'),
});

/** A child that a ray has still to visit. */
export const Visit = record('Visit', { child: 'u32', distance: 'f32' }, 8);

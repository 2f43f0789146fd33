// Each thread's working memory. Kernels may neither allocate nor write static data, since all threads would collide.
import { CLUSTER_FACES, CLUSTER_VERTICES, Face } from './geometry.ts';
import { MAX_PLANES, TILE, TILE_PIXELS } from './pass.ts';
import { Call, STAGE_SLOTS } from './programs.ts';
import { Lookup } from './radiance.ts';
import { record, run } from './record.ts';
import { CLUSTERS_AHEAD, Dots, Setup, Strokes, Tile } from './scanning.ts';
import {
  BATCH_PACKETS,
  Batch,
  GROUP_SLOTS,
  Gradients,
  Group,
  MATERIAL_SLOT_BITS,
  Packet,
  Span,
  VertexCache,
} from './shading.ts';
import { Matrix, Vector, Vectors } from './vectors.ts';

/** Each plane can add one corner to a convex polygon. */
export const MAX_CORNERS = 3 + MAX_PLANES;
export const MAX_PIECES = CLUSTER_FACES * (MAX_CORNERS - 2);
export const MAX_CUT_VERTICES = CLUSTER_VERTICES + CLUSTER_FACES * MAX_CORNERS;
export const DISTANCE_RANKS = 1 << 13;

/** A corner of a polygon that is being cut. `vertex` is negative for a new one. */
export const Corner = record('Corner', { x: 'f64', y: 'f64', z: 'f64', w: 'f64', vertex: 'i32' }, 16);

export const Scratch = record(
  'Scratch',
  {
    thread: 'i32',
    /** Tells the host whether a worker that is lost has left a job unfinished. */
    holdsJob: 'i32',
    crashed: 'i32',
    /** Set by the host, to make a worker leave its loop. */
    dismissed: 'i32',
    /** When the thread began and ended its share of a traced posting. */
    busyFrom: 'f64',
    busyUntil: 'f64',
    matrices: run(Matrix, 4),
    setup: Setup,
    strokes: Strokes,
    sampleDepths: run('f32', 64),
    upcoming: run('i32', CLUSTERS_AHEAD),
    /** The first and the last column that a triangle covers, for each row of a tile. */
    rowFirsts: run('i32', TILE + 4),
    rowLasts: run('i32', TILE + 4),
    gradients: Gradients,
    /** For scattered pixels: each corner's vertex for each lane, what is gathered from them, and their weights. */
    corners: run('address', 12),
    cornerScreens: run(Vectors, 3),
    cornerValues: run(Vectors, 3),
    weights: Vectors,
    tile: Tile,
    batch: Batch,
    /** For each packet of the batch, the pixels to the right; and then for each, those above. */
    neighbours: run(Packet, 2 * BATCH_PACKETS),
    /** The background's own, since the batch may be in use. */
    backdrop: Packet,
    /** The least and the greatest corner. */
    box: run(Vector, 2),
    lookups: run(Lookup, BATCH_PACKETS),
    /** What is lit in the batch's place, when that is done coarsely or by runs. */
    coarse: Batch,
    cache: VertexCache,
    call: Call,
    /** The serial of the stage that each slot of this thread's table holds. */
    linked: run('i32', STAGE_SLOTS),
    dots: Dots,

    rankStarts: run('u32', DISTANCE_RANKS),
    outcodes: run('u32', CLUSTER_VERTICES),
    polygons: run(Corner, 4 * MAX_CORNERS),
    pieces: run(Face, MAX_PIECES + 4),
    queue: run('address', MAX_PIECES + 4),

    ownDepths: run('f32', TILE_PIXELS),
    ownFaceIds: run('i32', TILE_PIXELS),

    spans: run(Span, TILE_PIXELS),
    groups: run(Group, TILE_PIXELS),
    /** Hash tables and lists, all zero between tiles. */
    groupSlots: run('address', GROUP_SLOTS),
    materialSlots: run('address', 1 << MATERIAL_SLOT_BITS),
    faceSpans: run('address', CLUSTER_FACES),
  },
  128,
);

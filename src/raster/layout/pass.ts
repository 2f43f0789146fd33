// The buffers that pass between the systems from `view` to `shade`. docs/internals/architecture.md walks through them.
import { Face } from './geometry.ts';
import { Arena } from './jobs.ts';
import { Lighting } from './lighting.ts';
import { pointer, record, run } from './record.ts';
import { Box, Matrix, Vector, Vectors } from './vectors.ts';

export const TILE_BITS = 6;
/** The side of a tile, in pixels. */
export const TILE = 1 << TILE_BITS;
export const TILE_PIXELS = TILE * TILE;

/** Screen positions count 1/256ths of a pixel, right and down from the centre of the top left pixel. */
export const SUBPIXEL_BITS = 8;
/** How many steps of a screen position make a pixel. */
export const SUBPIXELS = 1 << SUBPIXEL_BITS;

/** Faces are cut this many pixels from the middle of the view. Any further, and edge functions would overflow 32 bits. */
export const GUARD_BAND = 8000;

export const VOLUME_PLANES = 6;
export const MAX_PLANES = VOLUME_PLANES + 7;
export const MAX_MIRRORS = 4;
export const MAX_THICKNESS = TILE;
export const CLUSTERS_PER_JOB = 128;
/** A cluster costs as much to project as this many faces, on top of its own. */
export const CLUSTER_WORK = 16;

/** A face's id is its cluster's place in the visible list, shifted by this, plus its `number`. */
export const FACE_ID_BITS: number = 8;
/** The face id of a pixel that shows none. */
export const NO_FACE = -1;
/** The depth of the pixels of a tile that lie outside the view: nearer than any face. */
export const OUTSIDE_DEPTH = 2;

/** Clusters are sorted by the top bits of their distance as a float: 32 steps for each doubling. */
export const DISTANCE_SHIFT = 18;

const FOUND_BY_CULL = {
  entity: 'i32',
  part: pointer('Part'),
  cluster: pointer('Cluster'),
  distanceRank: 'u16',
  /** Whether it may cross a plane of the view volume. */
  crossing: 'u8',
  /** Whether its model-view matrix mirrors. */
  mirrored: 'u8',
} as const;

/** What `cull` finds and `clip` and `project` fill in: one cluster of one entity. */
export const VisibleCluster = record(
  'VisibleCluster',
  {
    ...FOUND_BY_CULL,

    /** From `clip`: what takes the place of the cluster's own faces, or 0. */
    cut: pointer('Cut'),

    /** From `project`: the faces that may hold a sample, the box around them, and their greatest depth. */
    faceCount: 'i32',
    faces: pointer('ScreenFace'),
    vertices: pointer('ScreenVertex'),
    box: Box,
    nearest: 'f32',
  },
  16,
);

/**
 * A cluster after cutting: its own vertices in clip space, then the new ones. Each piece keeps the number of the face
 * that it came from, and `shade` works from that whole face, so no attribute has to be cut.
 */
export const Cut = record(
  'Cut',
  { vertexCount: 'i32', faceCount: 'i32', vertices: pointer('Vectors'), faces: pointer('Face') },
  16,
);

/** Depth is reversed: 1 on the near plane and 0 on the far one, where floats are finest. */
export const ScreenVertex = record('ScreenVertex', { x: 'i32', y: 'i32', depth: 'f32' }, 16);

/** Triangles run counter-clockwise on the screen, whichever side is seen. */
export const ScreenFace = record('ScreenFace', { face: Face, box: Box }, 16);

/** What a mirror shows, in pixels that line up with the view's own. */
export const Reflection = record('Reflection', { entity: 'i32', pixels: 'address' });

/** One trip down the pipeline: for a camera, an eye, a mirror or a shadow. */
export const Pass = record('Pass', {
  entities: pointer('Entities'),
  width: 'i32',
  height: 'i32',
  tilesAcross: 'i32',
  tilesDown: 'i32',
  /** Multiplies the width of lines and points, for supersampling. */
  thicknessScale: 'f32',
  /** Only casters are drawn, from both sides, and pushed back by `depthOffset` pixels of slope. */
  forShadow: 'i32',
  depthOffset: 'f32',
  /** Its colours are light that another pass will map the tones of. */
  forMirror: 'i32',
  /** While set, `shade` gives normals in place of colours. */
  forNormals: 'i32',

  // From `view`.
  view: Matrix,
  /** Its inverse. */
  toWorld: Matrix,
  projection: Matrix,
  /** From view space to homogeneous pixel coordinates. */
  toPixels: Matrix,
  /** The centre of projection in view space; w = 0 if it is infinitely far. */
  eye: Vector,
  planeCount: 'i32',
  /** The view volume, then any cutting planes, four at a time: in view space, with unit normals that point inwards. */
  viewPlanes: run(Vectors, Math.ceil(MAX_PLANES / 4)),
  /** The same one by one in clip space, with the four sides moved out to the guard band. */
  clipPlanes: run(Vector, MAX_PLANES),
  lighting: Lighting,

  /** For levels of detail: its product with a point (x, y, z, 1) of view space is the error that may be made there. */
  tolerance: Vector,

  // From `cull`, near to far.
  visible: pointer('VisibleCluster'),
  visibleCount: 'i32',
  /** What it will take to project them, in faces. */
  visibleWork: 'i32',
  /** For occlusion: how much of that is drawn early, and the farthest depth that it leaves in each block, row by row. */
  occluderWork: 'i32',
  coarseDepths: 'address',
  /** Each job's own list of what it found. */
  findings: pointer('Findings'),

  // From `project`: tile t holds the visible clusters numbered in `bins`, from `binStarts[t]` up to `binStarts[t + 1]`.
  binStarts: 'address',
  bins: 'address',

  // From `depth`: an f32 and an i32 for each pixel, tile after tile and row by row within a tile.
  depths: 'address',
  faceIds: 'address',
  /** 0 until something has filled them. */
  resolved: 'i32',

  // From `shade`: premultiplied RGBA8, row by row.
  target: 'address',
  targetRowBytes: 'u32',
  /** The same as linear light, and a pyramid of that without the glass that refracts. Each is 0 unless it is needed. */
  radiance: pointer('Level'),
  behind: pointer('Level'),
  lastBehind: 'i32',
  /** From `ambientOcclusion`, or 0. */
  openness: pointer('Openness'),
  /** Whether any material is of a layer other than SOLID. */
  layered: 'i32',
  /** For each tile, the first ShaderInput that waits for a user's function. */
  shaderInputs: 'address',
  /** A byte for each tile, set once its layers are laid. */
  finishedTiles: 'address',
  reflectionCount: 'i32',
  reflections: run(Reflection, MAX_MIRRORS),

  cullArena: Arena,
  clipArena: Arena,
  projectArena: Arena,
  shadeArena: Arena,
});

/** A cluster that has passed `cull`, before sorting: the head of a VisibleCluster. */
export const Finding = record('Finding', FOUND_BY_CULL);

export const Findings = record('Findings', { first: pointer('Finding'), count: 'i32', work: 'i32' });

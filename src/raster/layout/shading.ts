// What the kernels hold while they colour one tile.
import { CLUSTER_VERTICES } from './geometry.ts';
import { CACHE_LINE } from './jobs.ts';
import { MAP_COUNT } from './materials.ts';
import { pointer, record, run } from './record.ts';
import { Colors, IntColors, Matrix, Pairs, Texels, Triples, Vector, Vectors } from './vectors.ts';

/** What a material needs at each pixel. */
export const Varying = {
  COLOR: 1,
  UV: 2,
  UV2: 4,
  FOOTPRINT: 8,
  DEPTH: 16,
  POSITION: 32,
  NORMAL: 64,
  TANGENT: 128,
  ALPHA: 256,
  /** The values at the next pixel across and up, for a program's derivatives. */
  NEIGHBOURS: 512,
  /** A batch holds the pixels of one entity only. */
  ENTITY: 1024,
  /** How fast the surface turns. */
  BEND: 2048,
} as const;

/** A vertex as `shade` interpolates it. */
export const Vertex = record(
  'Vertex',
  {
    /** Homogeneous pixel coordinates: (x·w, y·w, w). */
    screen: Vector,
    color: Vector,
    /** Both sets of texture coordinates. */
    uv: Vector,
    position: Vector,
    normal: Vector,
    tangent: Vector,
  },
  128,
);

/** A triangle, ready for its spans: a value is `first` + weight₁ · `toSecond` + weight₂ · `toThird`. */
export const Gradients = record('Gradients', {
  first: Vertex,
  toSecond: Vertex,
  toThird: Vertex,
  /** Planes over the tile. The weights are the second's and the third's value, divided by the total's. */
  second: Vector,
  third: Vector,
  total: Vector,
  /** The slopes of u and v times the total: along x, then along y. */
  uvSlopes: Vector,
  /** A packet's `bend`, times the square of the total. */
  bend: 'f32',
  anchorX: 'i32',
  anchorY: 'i32',
});

/** How one light meets four points: the cosines from its direction, the share of it that arrives, and its highlight's 16th root. */
export const Incidence = record('Incidence', {
  onNormal: 'floats',
  onViewer: 'floats',
  strength: 'floats',
  highlightRoot: 'floats',
});

/** For four points: the addresses of the pairs of texels below and above each, and its weights between them. */
export const TexelPlace = record('TexelPlace', { lower: 'ints', upper: 'ints', across: 'ints', up: 'ints' }, 64);

const PACKET_FIELDS = {
  /** The first of four pixels in a row, or −1 if they are `scattered`. For vertices, the number of their group. */
  pixel: 'i32',
  faceId: 'i32',
  /** In the first packet of a solid face's span: its length. */
  spanPixels: 'i32',
  mask: 'ints',
  /** The weights of a triangle's second and third corners, and one over the total that they were divided by. */
  weights: Triples,
  result: Texels,
  texel: Texels,
  texelPlace: TexelPlace,
  uv: Vectors,
  /** Texture coordinates after a sampler's own transform, clamping or mirroring. */
  lookup: Pairs,
  /** The address of each lane's finer mipmap level, and the weight of the next coarser one. */
  levels: 'ints',
  coarserWeight: 'ints',
  /** All ones where the nearest texel is wanted. */
  sharp: 'ints',
  /** du/dx, dv/dx, du/dy, dv/dy */
  footprint: Vectors,
  color: Colors,
  position: Vectors,
  normal: Vectors,
  /** A unit vector, and in w its cosine from the normal. */
  toViewer: Vectors,
  incidence: Incidence,
  diffuseLight: Triples,
  specularLight: Triples,
  /** For `pbr`: the highlight that no colour tints, and the viewer's term of Smith's masking. */
  grazingLight: Triples,
  viewMasking: 'floats',
  /** The share of the light in hand that no shadow takes. */
  unshadowed: 'floats',
  /** Column, row and depth in a shadow map, and one over w. */
  shadowPlace: Vectors,
  tangent: Vectors,
  /** The surface, as maps and a program leave it for the lights. `facing` is its unit normal. */
  base: Colors,
  facing: Triples,
  emission: Triples,
  metallic: 'floats',
  roughness: 'floats',
  scattered: 'ints',
  depth: 'floats',
  coverage: 'floats',
  /** The rest is for `pbr`. This is the line that a slanting footprint is sampled along. */
  slant: Pairs,
  /** The squared change of the normal to the next pixel across, plus that to the next one down. */
  bend: 'floats',
  /** See `View` in its GLSL. */
  albedo: Triples,
  /** The light that leaves, in linear light and not premultiplied, and the opacity. */
  radiance: Colors,
  /** Places in pictures of light, and then what was found there. */
  probes: run(Vectors, 4),
  /** An earlier packet's probe whose last lane answers for all of this one's, or 0. */
  answer: pointer('Vectors'),
  /** The packet that is lit in this one's place, and which of its lanes, or −1 for all; or the one that this stands for. */
  proxy: pointer('Packet'),
  proxyLane: 'i32',
  coatNormal: Triples,
  coatRoughness: 'floats',
  /** The direction in which highlights are drawn out. */
  grain: Triples,
  coatLight: Triples,
  sheenLight: Triples,
  backLight: Triples,
  /** The share of the light from behind that comes through. */
  passing: Triples,
} as const;

/**
 * Four pixels, or four vertices, on their way to a colour. It fills an odd number of cache lines: with an even one, the
 * same field of all packets would compete for a part of the cache's sets.
 */
export const Packet = record('Packet', {
  ...PACKET_FIELDS,
  ...((record('Packet', PACKET_FIELDS).size / CACHE_LINE) % 2 === 0 && { padding: run('u8', CACHE_LINE) }),
});

/** What each of a packet's probes looks for in the environment. Glass then uses one for each of red, green and blue. */
export const Probe = { MATTE: 0, GLOSSY: 1, COAT: 2, BACK: 3 } as const;

/** What the weights of the texels in a map's sums add up to. */
export const MAP_WEIGHT = 8192;

/** Few enough to stay in the first-level cache beside the tile's colours. */
export const BATCH_PACKETS = 48;

/** Packets of one material. Each step of shading is a short loop over all of them. */
export const Batch = record('Batch', {
  material: pointer('Material'),
  varyings: 'i32',
  reflection: 'address',
  entity: 'i32',
  /** The first packet whose varyings are still to be interpolated. */
  pending: pointer('Packet'),
  end: pointer('Packet'),
  /** The range of the mipmap levels that the texture in hand is read at, in 256ths of a level. */
  finestDetail: 'i32',
  coarsestDetail: 'i32',
  packets: run(Packet, BATCH_PACKETS),
  /** Weighted sums of texels: for each of `TEXTURE_FIELDS`, one for each packet. */
  maps: run(IntColors, MAP_COUNT * BATCH_PACKETS),
});

/** The cluster in hand. Its vertices are made ready four at a time, and only when a pixel needs them. */
export const VertexCache = record('VertexCache', {
  /** The face id's upper bits: cluster and side. */
  key: 'i32',
  visible: pointer('VisibleCluster'),
  readyGroups: 'u64',
  toScreen: Matrix,
  toNormal: Matrix,
  batch: Batch,
  vertices: run(Vertex, CLUSTER_VERTICES),
});

/** Pixels in a row that show one face. */
export const Span = record('Span', { next: pointer('Span'), pixel: 'u16', length: 'u8', face: 'u8' });

/** A tile's spans of one side of one cluster. */
export const Group = record('Group', { key: 'i32', spans: pointer('Span'), next: pointer('Group'), slot: 'address' });

/** Twice as many as a tile can have groups. */
export const GROUP_SLOTS = 1 << 13;
export const MATERIAL_SLOT_BITS = 6;

/** A face that `shade` lays over a tile. Sorted by its eight bytes as one number: `rank`, then `place`. */
export const Overlay = record(
  'Overlay',
  { place: 'u32', rank: 'u32', face: pointer('ScreenFace'), cluster: 'i32' },
  16,
);

/** A batch's pixels, set aside for a user's function: a full batch's room for each ShaderChannel follows it. */
export const ShaderInput = record(
  'ShaderInput',
  { next: pointer('ShaderInput'), shader: 'i32', count: 'i32', fogged: 'i32' },
  16,
);

export const ShaderChannel = {
  X: 0,
  Y: 1,
  RED: 2,
  GREEN: 3,
  BLUE: 4,
  NORMAL_X: 5,
  NORMAL_Y: 6,
  NORMAL_Z: 7,
  POSITION_X: 8,
  POSITION_Y: 9,
  POSITION_Z: 10,
  U: 11,
  V: 12,
} as const;

export const SHADER_CHANNELS = Object.keys(ShaderChannel).length;

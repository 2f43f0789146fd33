import type { Mat4 } from '../math/mat4.ts';
import * as mat4 from '../math/mat4.ts';
import { centerOfProjection } from '../math/projection.ts';
import type { Vec4 } from '../math/vec3.ts';
import { Arena } from './arena.ts';
import { Block } from './block.ts';
import {
  CLUSTERS_PER_JOB,
  GUARD_BAND,
  NO_FACE,
  Pass as PassRecord,
  TILE,
  TILE_BITS,
  TILE_PIXELS,
  Vector,
  Vectors,
} from './layout/index.ts';
import type { Of } from './layout/record.ts';
import type { Raster } from './raster.ts';
import { type Surface, surfaceAt, wordOf } from './surface.ts';

function toFloats<Values extends readonly number[]>(values: Values): Values {
  const rounded = values.slice();
  for (let i = 0; i < rounded.length; i++) rounded[i] = Math.fround(rounded[i]);
  return rounded as unknown as Values;
}

/** Inside is where a plane's dot product is not negative. In order: near, far, left, right, bottom, top. */
const volumePlanes = (sideX: number, sideY: number): Vec4[] => [
  [0, 0, -1, 1],
  [0, 0, 1, 0],
  [1, 0, 0, sideX],
  [-1, 0, 0, sideX],
  [0, 1, 0, sideY],
  [0, -1, 0, sideY],
];

/** Takes a plane from the space that `matrix` leads to back to the one that it starts in. */
const pullBack = (plane: Vec4, matrix: Mat4): Vec4 => mat4.transform(mat4.transpose(matrix), plane);

function withUnitNormal([x, y, z, w]: Vec4): Vec4 {
  const length = Math.sqrt(x * x + y * y + z * z);
  return [x / length, y / length, z / length, w / length];
}

/** One trip down the pipeline, and the buffers along it. Its pixels are samples if the frame is supersampled. */
export class Pass {
  /** @internal */
  readonly raster: Raster;
  /** @internal */
  readonly record: Of<typeof PassRecord>;
  /** @internal */
  readonly arenas: Readonly<Record<'cull' | 'clip' | 'project' | 'shade', Arena>>;
  /** @internal Memory that lasts from frame to frame. */
  readonly blocks: Readonly<
    Record<
      | 'visibility'
      | 'tiles'
      | 'findings'
      | 'coarse'
      | 'lights'
      | 'picture'
      | 'radiance'
      | 'behind'
      | 'glow'
      | 'openness',
      Block
    >
  >;

  /** @internal */
  target: Surface = surfaceAt(0, 0, 0);
  /** From world space to view space. It and `projection` are rounded to floats, as the kernels have them. */
  view: Mat4 = mat4.IDENTITY;
  projection: Mat4 = mat4.IDENTITY;
  /** The centre of projection in view space; w = 0 if it is infinitely far. */
  eye: Vec4 = [0, 0, 0, 1];
  /** The view volume and any cutting planes, in view space. */
  viewPlanes: Vec4[] = [];
  /** The same in clip space, with the four sides moved out to the guard band. */
  clipPlanes: Vec4[] = [];

  /** @internal */
  constructor(raster: Raster) {
    const { heap } = raster;
    const record = heap.create(PassRecord);
    record.entities = raster.entities.address;
    record.thicknessScale = 1;
    this.raster = raster;
    this.record = record;
    this.arenas = {
      cull: new Arena(heap, record.cullArena),
      clip: new Arena(heap, record.clipArena),
      project: new Arena(heap, record.projectArena),
      shade: new Arena(heap, record.shadeArena),
    };
    const block = (): Block => new Block(heap);
    this.blocks = {
      visibility: block(),
      tiles: block(),
      findings: block(),
      coarse: block(),
      lights: block(),
      picture: block(),
      radiance: block(),
      behind: block(),
      glow: block(),
      openness: block(),
    };
  }

  get width(): number {
    return this.target.width;
  }

  get height(): number {
    return this.target.height;
  }

  /** How many of its pixels make one of the finished picture, each way. */
  get samples(): number {
    return this.record.thicknessScale;
  }

  /** Tiles are `TILE` pixels square, and count across, then down. */
  get tilesAcross(): number {
    return this.record.tilesAcross;
  }

  get tilesDown(): number {
    return this.record.tilesDown;
  }

  get tileCount(): number {
    return this.record.tilesAcross * this.record.tilesDown;
  }

  /** @internal How many jobs it takes to visit every visible cluster. */
  get clusterJobs(): number {
    return Math.ceil(this.record.visibleCount / CLUSTERS_PER_JOB);
  }

  /** @internal A surface of the pass's own, for a picture that is not the frame's. */
  offscreen(width: number, height: number): Surface {
    return surfaceAt(this.blocks.picture.fit(4 * width * height), width, height);
  }

  /** @internal Starts with every buffer empty, so that a system that is switched off leaves nothing stale for the next. */
  begin(target: Surface): void {
    const { record } = this;
    record.visibleCount = 0;
    record.resolved = 0;
    Object.assign(record, { reflectionCount: 0, radiance: 0, behind: 0, openness: 0 });
    record.layered = Number(this.raster.assets.layeredParts > 0);
    this.target = target;
    record.target = target.address;
    record.targetRowBytes = target.rowBytes;
    record.width = target.width;
    record.height = target.height;
    record.tilesAcross = Math.ceil(target.width / TILE);
    record.tilesDown = Math.ceil(target.height / TILE);
    const { tileCount } = this;
    record.binStarts = this.blocks.tiles.fit(4 * (2 * tileCount + 1));
    record.shaderInputs = record.binStarts + 4 * (tileCount + 1);
    this.emptyBins();
    if (record.forShadow) return;
    record.depths = this.blocks.visibility.fit(2 * 4 * TILE_PIXELS * tileCount);
    record.faceIds = record.depths + 4 * TILE_PIXELS * tileCount;
  }

  /** @internal */
  emptyBins(): void {
    const first = this.record.binStarts / 4;
    this.raster.heap.i32.fill(0, first, first + this.tileCount + 1);
  }

  /** @internal Sets where the pass looks from and through. `cuttingPlanes` are in world space. */
  aim(view: Mat4, projection: Mat4, cuttingPlanes: readonly Vec4[] = []): void {
    const { record, width, height } = this;
    const { heap } = this.raster;
    this.view = toFloats(view);
    this.projection = toFloats(projection);
    this.eye = centerOfProjection(projection);
    const cutting = cuttingPlanes.map((plane) => withUnitNormal(pullBack(plane, mat4.invert(view))));
    this.viewPlanes = [...volumePlanes(1, 1).map((plane) => withUnitNormal(pullBack(plane, projection))), ...cutting];
    const guarded = volumePlanes((2 * GUARD_BAND) / width, (2 * GUARD_BAND) / height);
    this.clipPlanes = [...guarded, ...cutting.map((plane) => pullBack(plane, mat4.invert(projection)))].map(toFloats);

    record.view.floats.set(this.view);
    record.toWorld.floats.set(mat4.invert(view));
    record.projection.floats.set(this.projection);
    record.toPixels.floats.set(this.toPixels);
    record.eye.floats.set(this.eye);
    record.planeCount = this.clipPlanes.length;
    this.clipPlanes.forEach((plane, index) => {
      Vector.at(heap, record.clipPlanes, index).floats.set(plane);
    });
    for (let group = 0; 4 * group < this.viewPlanes.length; group++) {
      const four = [0, 1, 2, 3].flatMap((lane) => this.viewPlanes[4 * group + lane] ?? this.viewPlanes[0]);
      Vectors.at(heap, record.viewPlanes, group).floats.set(mat4.transpose(four));
    }
  }

  /** @internal From view space to homogeneous (column, row, depth), with the centre of the top left pixel at (0, 0). */
  get toPixels(): Mat4 {
    const [x, y] = [this.width / 2, this.height / 2];
    return mat4.multiply(
      mat4.fromRows([x, 0, 0, x - 0.5], [0, -y, 0, y - 0.5], [0, 0, 1, 0], [0, 0, 0, 1]),
      this.projection,
    );
  }

  /** The visibility buffer's depths, by `indexOf`: 1 on the near plane, and 0 on the far one or where no face is. */
  get depths(): Float32Array {
    return new Float32Array(this.raster.heap.memory.buffer, this.record.depths, TILE_PIXELS * this.tileCount);
  }

  /** The visibility buffer's face ids, by `indexOf`. */
  get faceIds(): Int32Array {
    return new Int32Array(this.raster.heap.memory.buffer, this.record.faceIds, TILE_PIXELS * this.tileCount);
  }

  /** The visibility buffer is stored tile by tile, so that the part in hand stays in the first-level cache. */
  indexOf(x: number, y: number): number {
    const tile = (y >> TILE_BITS) * Math.ceil(this.target.width / TILE) + (x >> TILE_BITS);
    return tile * TILE_PIXELS + (y % TILE) * TILE + (x % TILE);
  }

  /** A variant of `depth` starts with this. */
  clearVisibility(): void {
    this.depths.fill(0);
    this.faceIds.fill(NO_FACE);
    this.record.resolved = 1;
  }

  /** A pixel's colour, premultiplied, as `packColor` makes it. */
  readPixel(x: number, y: number): number {
    return this.raster.heap.i32[wordOf(this.target, x, y)];
  }

  /** The output of `shade`. The pixel must lie within the pass. */
  writePixel(x: number, y: number, color: number): void {
    this.raster.heap.i32[wordOf(this.target, x, y)] = color;
  }

  /** @internal */
  free(): void {
    for (const owner of [...Object.values(this.arenas), ...Object.values(this.blocks)]) owner.free();
    this.raster.heap.free(this.record.address);
  }
}

import type { View, World } from '../../components/world.ts';
import { FrustaError } from '../base/error.ts';
import type { Engine } from '../engine/engine.ts';
import * as mat4 from '../math/mat4.ts';
import { FACE_ID_BITS, NO_FACE, TILE, VisibleCluster } from '../raster/layout/index.ts';

/** The finished frame. Pixel (x, y) is number `y * width + x`, from the top left. Keep none of the arrays. */
export interface FramePixels {
  /** These count samples: with `supersample` the frame is `samples` times the picture's size, and is shrunk after. */
  readonly width: number;
  readonly height: number;
  readonly samples: number;
  /** Red, green, blue and alpha for each pixel, premultiplied. What is written here is shown. */
  readonly color: Uint8ClampedArray;
  /** The same memory, a word for each pixel: 0xAABBGGRR. */
  readonly packed: Uint32Array;
  /** The distance of the nearest solid face along the camera's axis, or Infinity. It is worked out when first read. */
  readonly depth: Float32Array;
  /** The id of that face's entity, or 0. It is worked out when first read. */
  readonly entity: Uint32Array;
}

type Plane = Float32Array | Uint32Array;
/** Copies `length` pixels in a row from the visibility buffer, at `from`, to the plane, at `to`. */
type CopyRun = (from: number, to: number, length: number) => void;

function copyDepths({ pass, projection }: View, plane: Plane): CopyRun {
  const { depths, faceIds } = pass;
  // A stored depth is (a·z + b) / (c·z + d), and the distance is −z.
  const [, , a, b] = mat4.row(projection, 2);
  const [, , c, d] = mat4.row(projection, 3);
  return (from, to, length) => {
    for (let i = 0; i < length; i++) {
      const stored = depths[from + i];
      plane[to + i] = faceIds[from + i] === NO_FACE ? Infinity : (b - d * stored) / (a - c * stored);
    }
  };
}

function copyEntities({ pass }: View, plane: Plane): CopyRun {
  const { faceIds, record, raster } = pass;
  const owners = new Uint32Array(record.visibleCount).map(
    (_, index) => VisibleCluster.at(raster.heap, record.visible, index).entity,
  );
  return (from, to, length) => {
    for (let i = 0; i < length; i++) {
      const faceId = faceIds[from + i];
      plane[to + i] = faceId === NO_FACE ? 0 : owners[faceId >>> FACE_ID_BITS];
    }
  };
}

/** Lays the views' visibility buffers, which are stored by tile, out in rows as the frame is. */
function untile<Values extends Plane>(world: World, plane: Values, copier: typeof copyDepths): Values {
  for (const view of world.views) {
    const { pass, left, top } = view;
    const copy = copier(view, plane);
    for (let y = 0; y < pass.height; y++) {
      const row = (top + y) * world.frame.surface.width + left;
      for (let x = 0; x < pass.width; x += TILE) copy(pass.indexOf(x, y), row + x, Math.min(TILE, pass.width - x));
    }
  }
  return plane;
}

/**
 * Runs a function over each finished frame, after any that were added before. It is a system called `name`: time it,
 * switch it off or remove it through `engine.systems`. A reset removes it.
 */
export function addEffect(engine: Engine, name: string, effect: (frame: FramePixels) => void): void {
  if (typeof effect !== 'function') throw new FrustaError('expected an effect: a function of the frame');
  let depths = new Float32Array();
  let entities = new Uint32Array();

  function run(world: World): void {
    const { surface, samples, pixels } = world.frame;
    const count = surface.width * surface.height;
    let depth: Float32Array | undefined;
    let entity: Uint32Array | undefined;
    effect({
      width: surface.width,
      height: surface.height,
      samples,
      color: new Uint8ClampedArray(pixels.buffer, pixels.byteOffset, 4 * count),
      packed: new Uint32Array(pixels.buffer, pixels.byteOffset, count),
      get depth() {
        if (depths.length !== count) depths = new Float32Array(count);
        depth ??= untile(world, depths.fill(Infinity), copyDepths);
        return depth;
      },
      get entity() {
        if (entities.length !== count) entities = new Uint32Array(count);
        entity ??= untile(world, entities.fill(0), copyEntities);
        return entity;
      },
    });
  }

  engine.systems.add(name, run, { before: 'blit' });
}

// Runs the pictures that the frame shows: on bodies, and behind them.
import { perWorld, type World } from '../../components/world.ts';
import { FrustaError } from '../../src/base/error.ts';
import type { Image } from '../../src/base/image.ts';
import { origins } from '../../src/description/origins.ts';
import type { Program } from '../../src/description/program.ts';
import { Kernel, Painting, PIECE_HEIGHT, PIECE_WIDTH } from '../../src/raster/layout/index.ts';
import type { Surface } from '../../src/raster/surface.ts';
import { camerasOf } from '../views.ts';
import { installationsOf } from './installations.ts';

export const OPAQUE = 0xff << 24;

/** Where a picture goes. */
export interface Canvas {
  width: number;
  height: number;
  bottomRow: number;
  rowBytes: number;
}

export const canvasOf = ({ address, width, height, rowBytes }: Surface): Canvas => ({
  width,
  height,
  bottomRow: address + (height - 1) * rowBytes,
  rowBytes: -rowBytes,
});

/** Its samplers and planes are for effects to set. */
export const paintingOf = perWorld(({ raster }) => raster.heap.create(Painting));

export function paintOn(
  world: World,
  program: Program,
  canvas: Canvas,
  alpha: number,
  passes?: ReadonlyMap<string, number>,
): void {
  const installation = installationsOf(world).use(program);
  if (!passes && [...installation.reads].some((label) => /^(Planes\.|Painting\.(previous|frame))/.test(label)))
    throw new FrustaError(`${program.name} reads the frame, so it can only be an effect`);
  installation.prepare(canvas.width, canvas.height, passes);
  const painting = Object.assign(paintingOf(world), canvas, { stage: installation.stages.picture?.address, alpha });
  world.raster.pool.run(
    Kernel.PAINT,
    painting,
    Math.ceil(canvas.width / PIECE_WIDTH) * Math.ceil(canvas.height / PIECE_HEIGHT),
  );
}

/** Each after those that it shows. */
function paintImages(world: World): void {
  const { assets } = world.raster;
  const finished = new Map<Image, boolean>();
  const paintImage = (image: Image): void => {
    const program = origins.painters.get(image);
    if (!program || finished.get(image)) return;
    if (finished.has(image)) throw new FrustaError(`${program.name} cannot show the image that it paints`);
    finished.set(image, false);
    const installation = installationsOf(world).use(program);
    installation.prepare();
    installation.images.forEach(paintImage);
    for (const texture of assets.texturesOf(image)) {
      paintOn(world, program, { width: image.width, height: image.height, ...texture.canvas }, 0);
      texture.complete();
    }
    finished.set(image, true);
  };
  // A set's iterator also visits what is added along the way.
  for (const image of assets.painted) paintImage(image);
}

export function paint(world: World): void {
  const { settings, frame } = world;
  const installations = installationsOf(world);
  for (const installation of installations.ofMaterials) {
    installations.willRun(installation);
    installation.prepare();
  }
  // Their textures must be known before the images are painted.
  for (const program of [settings.picture ?? [], ...settings.effects.map(({ program }) => program)].flat())
    installations.use(program).prepare();
  paintImages(world);
  if (!settings.picture) return;
  const { surface } = frame;
  world.backdrop =
    camerasOf(world).length > 0 ? frame.pass('backdrop').offscreen(surface.width, surface.height) : surface;
  paintOn(world, settings.picture, canvasOf(world.backdrop), OPAQUE);
}

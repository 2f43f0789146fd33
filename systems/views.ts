// Which pictures a frame is made of, and in what order: each camera's, or its two eyes', after what its mirrors show.

import { query } from 'bitecs';
import { concealedOf } from '../components/hidden.ts';
import { sees } from '../components/inherited.ts';
import { drawnMatrixOf } from '../components/transform.ts';
import { without } from '../components/veil.ts';
import type { View, World } from '../components/world.ts';
import type { Image } from '../src/base/image.ts';
import { canBeMain } from '../src/description/camera.ts';
import type { Mat4 } from '../src/math/mat4.ts';
import * as mat4 from '../src/math/mat4.ts';
import { projectionMatrix, stereoEyes } from '../src/math/projection.ts';
import { MAX_MIRRORS, Reflection } from '../src/raster/layout/index.ts';
import { crop, fillSurface, type Surface, surfaceAt } from '../src/raster/surface.ts';
import { copyToImage, layOver, mergeAnaglyph } from './compositing.ts';
import { type Eye, lookInMirror } from './mirror.ts';
import { backgroundOf } from './view/backdrop.ts';

type Draw = (world: World) => void;

/** An eye and its rectangle, all in pixels of the finished picture. */
export interface FramedEye extends Eye {
  readonly width: number;
  readonly height: number;
}

function allCamerasOf(world: World): number[] {
  const { Camera, Transform } = world.components;
  return Array.from(query(world, [Camera, Transform])).sort((a, b) => Camera.rank[a] - Camera.rank[b]);
}

/** Those that draw a picture of their own in the frame, or could: the main camera first. */
export const camerasOf = (world: World): number[] =>
  allCamerasOf(world).filter((camera) => canBeMain(world.components.Camera.lens[camera]));

/** Runs `action` with only the entities on the camera's layers. */
export function seenBy<Result>(world: World, camera: number, action: () => Result): Result {
  if (!world.components.Camera.lens[camera]?.layers) return action();
  return without(world, (id) => !sees(world, camera, id), action);
}

/** `reflections` are each mirror's entity, and the address of what it shows. */
function drawView(
  world: World,
  view: View,
  target: Surface,
  reflections: readonly [number, number][],
  draw: Draw,
): void {
  const { pass } = view;
  pass.begin(target);
  pass.aim(view.matrix, view.projection, view.cuttingPlanes);
  pass.record.thicknessScale = world.components.Camera.lens[view.camera]?.target ? 1 : world.frame.samples;
  for (const [index, [entity, pixels]] of reflections.entries()) {
    Object.assign(Reflection.at(world.raster.heap, pass.record.reflections, index), { entity, pixels });
  }
  pass.record.reflectionCount = reflections.length;
  world.view = view;
  draw(world);
}

/** Draws into `target`, or else into a surface of the pass's own of that size. */
function drawEye(world: World, eye: Eye, name: string, target: Surface, draw: Draw, offscreen = false): View {
  const reflections: [number, number][] = [];
  for (const mirror of Array.from(query(world, [world.components.Mirror])).sort((a, b) => a - b)) {
    const reflected = reflections.length < MAX_MIRRORS && lookInMirror(world, eye, mirror, target);
    if (!reflected) continue;
    const { left, top, width, height } = reflected.window;
    const pass = world.frame.pass(`mirror ${reflections.length}`);
    pass.record.forMirror = 1;
    const picture = pass.offscreen(target.width, target.height);
    drawView(world, { ...reflected.eye, pass }, crop(picture, left, top, width, height), [], draw);
    reflections.push([mirror, picture.address]);
  }
  const view = { ...eye, pass: world.frame.pass(name) };
  drawView(world, view, offscreen ? view.pass.offscreen(target.width, target.height) : target, reflections, draw);
  return view;
}

/** The cameras that a frame shows, in the order in which they are drawn. */
export function shownCamerasOf(world: World): number[] {
  return camerasOf(world).filter((camera, index) => index === 0 || world.components.Camera.lens[camera].viewport);
}

/** The one eye of a camera that stands at `placement`, or its left and right ones; none if it can show nothing. */
export function eyesOf({ frame, settings, components }: World, camera: number, placement: Mat4): FramedEye[] {
  const lens = components.Camera.lens[camera];
  const [x, y, across, down] = lens.viewport ?? [0, 0, 1, 1];
  const whole = lens.target ?? frame;
  const [left, right] = [x, x + across].map((share) => Math.round(Math.min(share, 1) * whole.width));
  const [top, bottom] = [y, y + down].map((share) => Math.round(Math.min(share, 1) * whole.height));
  const width = lens.stereo?.mode === 'side-by-side' ? (right - left) >> 1 : right - left;
  const height = bottom - top;
  if (width === 0 || height === 0 || !mat4.isInvertible(placement)) return [];

  const middle: FramedEye = {
    camera,
    matrix: mat4.invert(placement),
    projection: projectionMatrix(lens, width / height),
    cuttingPlanes: settings.cuttingPlanes,
    left,
    top,
    width,
    height,
  };
  if (!lens.stereo) return [middle];

  const { mode, convergence = 5, separation = convergence / 30 } = lens.stereo;
  const eyes = stereoEyes(middle.projection, separation, convergence);
  return [eyes.left, eyes.right].map(({ offset, matrix }, side) => ({
    ...middle,
    matrix: mat4.multiply(mat4.translation([-offset, 0, 0]), middle.matrix),
    projection: matrix,
    left: mode === 'side-by-side' ? left + side * width : left,
  }));
}

function drawCamera(world: World, camera: number, name: string, draw: Draw): View[] {
  const { samples, surface } = world.frame;
  const { Camera, Transform } = world.components;
  const { stereo, overlay } = Camera.lens[camera];
  return eyesOf(world, camera, drawnMatrixOf(Transform, camera)).map(({ width, height, ...eye }, side) => {
    const [left, top] = [eye.left * samples, eye.top * samples];
    const area = crop(surface, left, top, width * samples, height * samples);
    const merge = overlay ? layOver : stereo?.mode === 'anaglyph' && side === 1 ? mergeAnaglyph : undefined;
    const view = drawEye(
      world,
      { ...eye, left, top },
      stereo ? `${name} eye ${side}` : name,
      area,
      draw,
      Boolean(merge),
    );
    merge?.(world.raster.heap, area, view.pass.target);
    return view;
  });
}

function drawOverlay(world: World, camera: number, draw: Draw): void {
  const { settings } = world;
  const clear = { ...settings, background: 'transparent' } as const;
  world.settings = clear;
  try {
    drawCamera(world, camera, `overlay ${camera}`, draw);
  } finally {
    // A system may have changed other settings meanwhile.
    world.settings = world.settings === clear ? settings : { ...world.settings, background: settings.background };
  }
}

function drawTarget(world: World, camera: number, image: Image, draw: Draw): void {
  const { heap, assets } = world.raster;
  const [eye] = eyesOf(world, camera, drawnMatrixOf(world.components.Transform, camera));
  if (!eye) return;
  const { pass } = drawEye(world, eye, `target ${camera}`, surfaceAt(0, image.width, image.height), draw, true);
  copyToImage(heap, pass.target, image, world.settings.background === 'transparent');
  assets.refresh(image);
}

/** A target shows black until it is drawn. Its last picture would make this frame depend on when that was drawn. */
function drawTargets(world: World, cameras: readonly number[], draw: Draw): void {
  const targets = cameras.flatMap((camera) => {
    const image = world.components.Camera.lens[camera].target;
    return image ? [{ camera, image }] : [];
  });
  for (const { image } of targets) world.raster.assets.blacken(image);
  for (const { camera, image } of targets) seenBy(world, camera, () => drawTarget(world, camera, image, draw));
}

function clearFrame({ raster: { heap }, frame: { surface }, backdrop, settings }: World): void {
  if (!backdrop) fillSurface(heap, surface, backgroundOf(settings));
  else if (backdrop !== surface)
    heap.u8.copyWithin(surface.address, backdrop.address, backdrop.address + surface.rowBytes * surface.height);
}

/** Calls `draw` once for each view, with `world.view` set to it. */
export function drawViews(world: World, draw: Draw): void {
  const { Camera, Transform } = world.components;
  const shown = shownCamerasOf(world);
  const [main] = shown;
  const others = allCamerasOf(world).filter((id) => id !== main && (shown.includes(id) || !concealedOf(world).has(id)));
  drawTargets(world, others, draw);

  const covers =
    main &&
    !Camera.lens[main].viewport &&
    !Camera.lens[main].stereo &&
    mat4.isInvertible(drawnMatrixOf(Transform, main));
  if (!covers) clearFrame(world);
  const views: View[] = [];
  for (const camera of main ? [main, ...others] : others) {
    const index = shown.indexOf(camera);
    if (index >= 0) views.push(...seenBy(world, camera, () => drawCamera(world, camera, `camera ${index}`, draw)));
    else if (Camera.lens[camera]?.overlay) seenBy(world, camera, () => drawOverlay(world, camera, draw));
  }
  world.views = views;
  world.view = views[0] ?? blankView(world);
}

/** What stands in for a view while there is no camera: it has no pixels and nothing visible. */
export function blankView({ frame }: Pick<World, 'frame'>): View {
  return {
    camera: 0,
    matrix: mat4.IDENTITY,
    projection: mat4.IDENTITY,
    cuttingPlanes: [],
    pass: frame.pass('blank'),
    left: 0,
    top: 0,
  };
}

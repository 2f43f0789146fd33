// Which pictures a frame is made of, and in what order: each camera's, or its two eyes', after what its mirrors show.
import { query } from 'bitecs';
import { drawnMatrixOf } from '../components/transform.ts';
import type { View, World } from '../components/world.ts';
import type { Mat4 } from '../src/math/mat4.ts';
import * as mat4 from '../src/math/mat4.ts';
import { projectionMatrix, stereoEyes } from '../src/math/projection.ts';
import { MAX_MIRRORS, Reflection } from '../src/raster/layout/index.ts';
import { crop, fillSurface, type Surface, wordOf } from '../src/raster/surface.ts';
import { type Eye, lookInMirror } from './mirror.ts';
import { backgroundOf } from './view/backdrop.ts';

type Draw = (world: World) => void;

/** An eye and its rectangle, all in pixels of the finished picture. */
export interface FramedEye extends Eye {
  readonly width: number;
  readonly height: number;
}

const RED = 0xff;

/** The main camera first. */
export function camerasOf(world: World): number[] {
  const { Camera, Transform } = world.components;
  return Array.from(query(world, [Camera, Transform])).sort((a, b) => Camera.rank[a] - Camera.rank[b]);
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
  pass.record.thicknessScale = world.frame.samples;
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
    const picture = pass.offscreen(target.width, target.height);
    drawView(world, { ...reflected.eye, pass }, crop(picture, left, top, width, height), [], draw);
    reflections.push([mirror, picture.address]);
  }
  const view = { ...eye, pass: world.frame.pass(name) };
  drawView(world, view, offscreen ? view.pass.offscreen(target.width, target.height) : target, reflections, draw);
  return view;
}

function mergeAnaglyph({ raster: { heap } }: World, left: Surface, right: Surface): void {
  for (let y = 0; y < left.height; y++) {
    const [to, from] = [wordOf(left, 0, y), wordOf(right, 0, y)];
    for (let x = 0; x < left.width; x++) heap.i32[to + x] = (heap.i32[to + x] & RED) | (heap.i32[from + x] & ~RED);
  }
}

/** The cameras that a frame shows, in the order in which they are drawn. */
export function shownCamerasOf(world: World): number[] {
  return camerasOf(world).filter((camera, index) => index === 0 || world.components.Camera.lens[camera].viewport);
}

/** The one eye of a camera that stands at `placement`, or its left and right ones; none if it can show nothing. */
export function eyesOf({ frame, settings, components }: World, camera: number, placement: Mat4): FramedEye[] {
  const lens = components.Camera.lens[camera];
  const [x, y, across, down] = lens.viewport ?? [0, 0, 1, 1];
  const [left, right] = [x, x + across].map((share) => Math.round(Math.min(share, 1) * frame.width));
  const [top, bottom] = [y, y + down].map((share) => Math.round(Math.min(share, 1) * frame.height));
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
  const { stereo } = Camera.lens[camera];
  const anaglyph = stereo?.mode === 'anaglyph';
  const views = eyesOf(world, camera, drawnMatrixOf(Transform, camera)).map(({ width, height, ...eye }, side) => {
    const [left, top] = [eye.left * samples, eye.top * samples];
    const area = crop(surface, left, top, width * samples, height * samples);
    return drawEye(
      world,
      { ...eye, left, top },
      stereo ? `${name} eye ${side}` : name,
      area,
      draw,
      anaglyph && side === 1,
    );
  });
  if (anaglyph && views.length > 0) mergeAnaglyph(world, views[0].pass.target, views[1].pass.target);
  return views;
}

/** Calls `draw` once for each view, with `world.view` set to it. */
export function drawViews(world: World, draw: Draw): void {
  const { Camera, Transform } = world.components;
  const cameras = shownCamerasOf(world);
  const [main] = cameras;
  const covers =
    main &&
    !Camera.lens[main].viewport &&
    !Camera.lens[main].stereo &&
    mat4.isInvertible(drawnMatrixOf(Transform, main));
  if (!covers) fillSurface(world.raster.heap, world.frame.surface, backgroundOf(world.settings));
  world.views = cameras.flatMap((camera, index) => drawCamera(world, camera, `camera ${index}`, draw));
  world.view = world.views[0] ?? blankView(world);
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

// Runs the passes of `settings.effects` over the finished frame.
import { perWorld, type World } from '../../components/world.ts';
import * as mat4 from '../../src/math/mat4.ts';
import { CompiledTexture } from '../../src/raster/assets/compiled-texture.ts';
import { writeSampler } from '../../src/raster/assets/sampler.ts';
import { FARTHEST, Kernel, NO_NORMAL, Sampler, Survey, Wrap } from '../../src/raster/layout/index.ts';
import type { Of } from '../../src/raster/layout/record.ts';
import { canvasOf, OPAQUE, paintingOf, paintOn } from './paint.ts';

/** The result of a pass, as a texture. */
interface Target {
  texture: CompiledTexture;
  sampler: Of<typeof Sampler>;
}

/** The frame's own copy, and then one for each pass but the last. */
const targetsOf = perWorld((): Target[] => []);
const surveyOf = perWorld(({ raster }) => raster.heap.create(Survey));

export function freeEffectTargets(world: World, kept = 0): void {
  for (const { texture, sampler } of targetsOf(world).splice(kept)) {
    texture.free();
    world.raster.heap.free(sampler.address);
  }
}

function targetAt(world: World, place: number, width: number, height: number): Target {
  const { heap } = world.raster;
  const targets = targetsOf(world);
  if (targets[place]?.texture.image.width === width && targets[place].texture.image.height === height)
    return targets[place];
  freeEffectTargets(world, place);
  const image = { width, height, data: new Uint8Array() };
  const texture = new CompiledTexture(world.raster, image, { wrapU: Wrap.CLAMP, wrapV: Wrap.CLAMP });
  targets[place] = { texture, sampler: heap.create(Sampler) };
  writeSampler(targets[place].sampler, { image, wrap: 'clamp', min: 'linear' }, () => texture);
  return targets[place];
}

function copyFrame(world: World): Target {
  const { width, height, bottomRow, rowBytes } = canvasOf(world.frame.surface);
  const target = targetAt(world, 0, width, height);
  const { canvas } = target.texture;
  for (let row = 0, from = bottomRow; row < height; row++, from += rowBytes)
    world.raster.heap.u8.copyWithin(canvas.bottomRow + row * canvas.rowBytes, from, from + 4 * width);
  target.texture.complete();
  return target;
}

/** Fills the planes that some pass reads. */
function surveyViews(world: World, reads: (label: string) => boolean): void {
  const { heap, pool } = world.raster;
  const { width, height } = world.frame.surface;
  const wanted = (['depths', 'normals', 'entities'] as const).filter((plane) => reads(`Planes.${plane}`));
  if (wanted.length === 0) return;
  const count = width * height;
  const address = world.frame.workspace(4 * count * wanted.length);
  const survey = surveyOf(world);
  const isCovered = world.views.some(
    ({ pass }) => pass.width === width && pass.height === height && pass.record.resolved,
  );
  Object.assign(survey.planes, { width, height, depths: 0, normals: 0, entities: 0 });
  for (const [place, plane] of wanted.entries()) {
    const first = address / 4 + place * count;
    survey.planes[plane] = 4 * first;
    if (isCovered) continue;
    if (plane === 'depths') heap.f32.fill(FARTHEST, first, first + count);
    else heap.i32.fill(plane === 'normals' ? NO_NORMAL : 0, first, first + count);
  }
  for (const { pass, projection, left, top } of world.views.filter(({ pass }) => pass.record.resolved)) {
    Object.assign(survey, { pass: pass.record.address, first: top * width + left });
    survey.depthTerms.floats.set([2, 3].flatMap((row) => mat4.row(projection, row).slice(2)));
    pass.record.forNormals = 1;
    pool.run(Kernel.SURVEY, survey, pass.tileCount);
    pass.record.forNormals = 0;
  }
  paintingOf(world).planes.floats.set(survey.planes.floats);
}

export function effects(world: World): void {
  const { settings, frame } = world;
  const passes = settings.effects;
  if (passes.length === 0) {
    freeEffectTargets(world);
    return;
  }
  const reads = (label: string): boolean =>
    passes.some(({ program }) => program.build.routines.picture?.reads.has(label));
  surveyViews(world, reads);
  const painting = paintingOf(world);
  const named = new Map<string, number>();
  const alpha = settings.background === 'transparent' ? 0 : OPAQUE;
  let previous = copyFrame(world);
  painting.frame = previous.sampler.address;
  for (const [place, { program, name, scale = 1 }] of passes.entries()) {
    painting.previous = previous.sampler.address;
    // The last pass makes the frame, so it has the frame's size whatever its scale.
    if (place === passes.length - 1) {
      paintOn(world, program, canvasOf(frame.surface), alpha, named);
      break;
    }
    const [width, height] = [frame.surface.width, frame.surface.height].map((side) => Math.ceil(side * scale));
    previous = targetAt(world, place + 1, width, height);
    paintOn(world, program, { width, height, ...previous.texture.canvas }, 0, named);
    previous.texture.complete();
    if (name !== undefined) named.set(name, previous.sampler.address);
  }
  freeEffectTargets(world, passes.length);
}

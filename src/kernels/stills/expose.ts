// One visit to a block of pixels. All its rays advance together, a surface at a time, and are sorted by material in
// between, so that the material's code runs on full batches: Laine and others, "Megakernels considered harmful" (2013).
import { add, fill, ramp, splat, splatInt, times, wordAt, zero } from '../simd';
import { pixelAt } from '../tile';
import { drawPairs, seedSample, Use } from './chance';
import {
  BLOCK,
  BLOCK_PIXELS,
  Block,
  Desk,
  Facet,
  Look,
  Past,
  Pixel,
  Queue,
  Ray,
  SAMPLES_PER_VISIT,
  Sample,
  Sight,
  Signal,
  Slope,
  Still,
  TILE,
  TILE_BITS,
  TILE_PIXELS,
} from './generated/layout';
import { meetSurfaces } from './meet';
import { sendEye } from './rays';
import { findSurfaces } from './surfaces';
import { brightnessOf, HUGE, length, moved } from './vectors';

/** The most that any sample may add, where white is 1. */
const BRIGHTEST: f32 = 256;

function queueOf(desk: Desk, look: Look): Queue {
  return Queue.at(desk.plus(1).address).plus(look.number);
}

/** Empties a queue into those of its rays' looks, lists those looks, and returns how many there are. */
function sortByLook(desk: Desk, queue: Queue): i32 {
  let count = 0;
  for (let ray = queue.first, next = ray; ray.exists; ray = next) {
    const look = ray.placement.looks.plus(ray.isBack);
    const own = queueOf(desk, look);
    if (!own.first.exists) store<usize>(wordAt(desk.waitingLooks, count++), look.address);
    next = ray.next;
    ray.next = own.first;
    own.first = ray;
  }
  queue.first = Ray.NONE;
  return count;
}

/** Takes each ray of a queue past the surface that it has met. */
function advance(desk: Desk, queue: Queue): void {
  for (let index = 0, count = sortByLook(desk, queue); index < count; index++) {
    const look = Look.at(load<usize>(wordAt(desk.waitingLooks, index)));
    const own = queueOf(desk, look);
    while (own.first.exists) {
      own.first = findSurfaces(desk, look, own.first);
      meetSurfaces(desk, queue);
    }
  }
}

/** Each ray has one path and one probe of each kind to its name, so those are finished before it goes on. */
function finishRays(desk: Desk): void {
  while (true) {
    while (desk.probes.first.exists) advance(desk, desk.probes);
    desk.unusedProbe = desk.probeRays;
    if (desk.paths.first.exists) advance(desk, desk.paths);
    else if (desk.eyes.first.exists) advance(desk, desk.eyes);
    else return;
  }
}

function valueAt(slope: Slope, x: f32, y: f32): v128 {
  return moved(moved(slope.corner.vector, slope.across.vector, x), slope.down.vector, y);
}

function depthUnder(still: Still, sample: Sample): f32 {
  const tile = (sample.row >> TILE_BITS) * still.pass.tilesAcross + (sample.column >> TILE_BITS);
  const inTile = pixelAt(sample.column & (TILE - 1), sample.row & (TILE - 1));
  return load<f32>(wordAt(still.underlay.depths, tile * TILE_PIXELS + inTile));
}

/** Through a point of a pixel, as far as what the rasteriser has drawn there. */
function aimEye(still: Still, ray: Ray, column: i32, row: i32, across: f32, down: f32): void {
  const lens = still.lens;
  const scale = still.underlay.scale;
  const sample = ray.sample;
  sample.column = column * scale + <i32>(across * <f32>scale);
  sample.row = row * scale + <i32>(down * <f32>scale);
  const depth = depthUnder(still, sample);
  // A depth holds only for the middle of its sample.
  const x = depth > 0 ? (<f32>sample.column + 0.5) / <f32>scale : <f32>column + across;
  const y = depth > 0 ? (<f32>sample.row + 0.5) / <f32>scale : <f32>row + down;
  const direction = valueAt(lens.directions, x, y);
  const stretch = length(direction);
  const terms = lens.depthTerms;
  const reach = (terms.y - depth * terms.w) / (terms.x - depth * terms.z) + lens.origins.corner.z;
  ray.origin.vector = valueAt(lens.origins, x, y);
  ray.direction.vector = times(direction, 1 / stretch);
  ray.far = reach >= 0 && reach < HUGE ? reach * stretch : HUGE;
  ray.width = lens.pixel;
  ray.spread = lens.growth / stretch;
  ray.depth = -lens.origins.corner.z;
}

function startEye(still: Still, ray: Ray): void {
  ray.weight.vector = splat(1);
  ray.absorption.vector = zero();
  ray.near = 0;
  ray.passed = Facet.NONE;
  ray.sight = Sight.EYE;
  ray.past = Past.SEES_THROUGH;
  ray.steps = 0;
  ray.bounces = 0;
  ray.shaded = 0;
  ray.limit = BRIGHTEST / still.pass.lighting.exposure;
}

function sendEyes(desk: Desk, block: Block, place: i32, column: i32, row: i32): void {
  const offsets = desk.junctions.forDirection;
  for (let number = 0; number < SAMPLES_PER_VISIT; number++) {
    const sample = desk.samples.plus(place * SAMPLES_PER_VISIT + number);
    const ray = desk.eyeRays.plus(place * SAMPLES_PER_VISIT + number);
    const lane = number & 3;
    seedSample(sample, column, row, block.visits * SAMPLES_PER_VISIT + number);
    if (!lane) drawPairs(offsets, i32x4.add(splatInt(sample.index), ramp()), splatInt(sample.seed), Use.PIXEL);
    sample.pixel = desk.pixels.plus(place);
    ray.sample = sample;
    startEye(desk.still, ray);
    aimEye(desk.still, ray, column, row, offsets.xLane(lane), offsets.yLane(lane));
    sendEye(desk, ray);
  }
}

function litOf(pixel: Pixel): f32 {
  return brightnessOf(add(add(pixel.matte.light.vector, pixel.glossy.light.vector), pixel.glow.vector));
}

/** Adds one visit's sums to the film's. */
function fold(total: Pixel, visit: Pixel): void {
  for (let signal = 0; signal < Signal.SPARE; signal++) {
    const tally = visit.matte.plus(signal);
    const brightness = brightnessOf(tally.light.vector);
    tally.light.a = (brightness * brightness) / max<f32>(brightnessOf(tally.albedo.vector), 1e-20);
  }
  visit.squares = litOf(visit) * litOf(visit);
  visit.visits = 1;
  for (let offset: usize = 0; offset < Pixel.SIZE; offset += sizeof<v128>())
    v128.store(total.address + offset, add(v128.load(total.address + offset), v128.load(visit.address + offset)));
}

/** Roughly the variance of what a screen will show: noise shows most in the dark, and hardly at all above white. */
function errorOf(pixel: Pixel, exposure: f32): f32 {
  const visits = pixel.visits;
  const mean = litOf(pixel) / visits;
  const scale = exposure / <f32>SAMPLES_PER_VISIT;
  const shown = mean * scale;
  const variance = max<f32>(pixel.squares / visits - mean * mean, 0) * scale * scale;
  const due = max<f32>(pixel.shadow.albedo.r, 1e-20);
  const shadow = pixel.shadow.light.r / due;
  const shadowVariance = max<f32>(pixel.shadow.light.a / due - shadow * shadow, 0);
  return (variance / ((shown + 0.02) * (1 + shown * shown)) + shadowVariance) / max<f32>(visits - 1, 1);
}

export function expose(desk: Desk, block: Block): void {
  const still = desk.still;
  const film = still.film;
  const width = min(BLOCK, still.width - block.left);
  const height = min(BLOCK, film.height - block.top);
  // Programs see the underlay's pixels in `gl_FragCoord`, as they see its size in `iResolution`.
  desk.scratch.tile.left = (block.left * still.underlay.scale) & ~(TILE - 1);
  desk.scratch.tile.top = ((film.top + block.top) * still.underlay.scale) & ~(TILE - 1);
  desk.traced = 0;
  fill(desk.pixels.address, Pixel.SIZE * BLOCK_PIXELS, zero());
  for (let y = 0; y < height; y++)
    for (let x = 0; x < width; x++) sendEyes(desk, block, y * BLOCK + x, block.left + x, film.top + block.top + y);
  finishRays(desk);

  let error: f32 = 0;
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) {
      const pixel = film.pixels.plus((block.top + y) * film.rowPixels + block.left + x);
      fold(pixel, desk.pixels.plus(y * BLOCK + x));
      error += errorOf(pixel, still.pass.lighting.exposure);
    }
  }
  block.visits++;
  block.traced = desk.traced;
  block.error = error / <f32>BLOCK_PIXELS;
}

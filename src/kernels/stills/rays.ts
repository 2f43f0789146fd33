// Sends the three kinds of ray on their way. Those that meet something wait in a queue, and the others end here.
import { add, mul, one, positive, splat, sub, times } from '../simd';
import { dot, greatest } from '../vector';
import { alphaIn, lightOf, underlayAt } from './colors';
import { Desk, Past, Queue, Ray, Rgba, Spark } from './generated/layout';
import { hasMetOpaque, trace } from './trace';
import { brightnessOf } from './vectors';

/** However many cut-outs lie behind each other. */
const MOST_STEPS = 255;

export function addTo(sum: Rgba, value: v128): void {
  sum.vector = add(sum.vector, value);
}

function enqueue(queue: Queue, ray: Ray): void {
  ray.next = queue.first;
  queue.first = ray;
}

/** Adds light from where the ray ends to its pixel. NaN counts as none. */
export function deliver(ray: Ray, light: v128): void {
  let arriving = positive(mul(ray.weight.vector, light));
  const brightness = brightnessOf(arriving);
  const pixel = ray.sample.pixel;
  if (ray.past & Past.FLOOR) {
    addTo(pixel.shadow.light, splat(-brightness));
    return;
  }
  if (brightness > ray.limit) arriving = positive(times(arriving, ray.limit / brightness));
  const matte = mul(arriving, ray.matteShare.vector);
  addTo(pixel.matte.light, matte);
  addTo(pixel.glossy.light, sub(arriving, matte));
}

/** The background where the ray's direction lies in the picture, or behind its own pixel if all directions are one. */
function backdropFor(desk: Desk, ray: Ray): v128 {
  const still = desk.still;
  const directions = still.lens.directions;
  let column = ray.sample.column;
  let row = ray.sample.row;
  if (still.lens.growth) {
    const way = sub(times(ray.direction.vector, 1 / max<f32>(-ray.direction.z, 1e-3)), directions.corner.vector);
    const place = times(f32x4.div(way, f32x4(directions.across.x, directions.down.y, 1, 1)), <f32>still.underlay.scale);
    column = min(<i32>f32x4.extract_lane(positive(place), 0), still.pass.width - 1);
    row = min(<i32>f32x4.extract_lane(positive(place), 1), still.pass.height - 1);
  }
  return underlayAt(still, still.underlay.backdrop, column, row);
}

/** Alpha cannot tint. So over a transparent background the least channel is left clear, and the rest shows the environment. */
function showBackdrop(desk: Desk, ray: Ray): void {
  const backdrop = backdropFor(desk, ray);
  deliver(ray, lightOf(desk.still, backdrop));
  if (alphaIn(backdrop) > 0) return;
  const clear = positive(splat(-greatest(f32x4.neg(ray.weight.vector))));
  addTo(ray.sample.pixel.clear.light, clear);
  ray.weight.vector = sub(ray.weight.vector, clear);
  deliver(ray, ray.environment.vector);
}

export function sendPath(desk: Desk, ray: Ray): void {
  if (trace(desk, ray, false)) enqueue(desk.paths, ray);
  else if (ray.past & Past.SEES_THROUGH && desk.still.underlay.backdrop) showBackdrop(desk, ray);
  else deliver(ray, ray.environment.vector);
}

export function showUnderlay(desk: Desk, ray: Ray): void {
  const sample = ray.sample;
  const color = times(underlayAt(desk.still, desk.still.underlay.colors, sample.column, sample.row), ray.weight.r);
  // Where nothing lies before it, it meets a body only at an edge, which is smoothed as in a frame.
  addTo(ray.weight.r < 1 || ray.shaded ? sample.pixel.under : sample.pixel.veil, color);
  addTo(sample.pixel.beyond, times(color, ray.shaded));
}

export function sendEye(desk: Desk, ray: Ray): void {
  if (trace(desk, ray, false)) enqueue(desk.eyes, ray);
  else showUnderlay(desk, ray);
}

/** Returns whether it waits: to see how much a surface lets through, or how bright its spark is. */
export function sendProbe(desk: Desk, ray: Ray): bool {
  if (trace(desk, ray, true)) {
    if (hasMetOpaque(ray)) return false;
  } else if (ray.spark.exists) {
    meetSpark(ray, ray.spark);
  } else {
    deliver(ray, one());
    return false;
  }
  enqueue(desk.probes, ray);
  return true;
}

function meetSpark(ray: Ray, spark: Spark): void {
  ray.facet = spark.facet;
  ray.placement = spark.facet.placement;
  ray.u = spark.u;
  ray.v = spark.v;
  ray.isBack = <i32>(dot(ray.direction.vector, spark.normal.vector) > 0);
  ray.distance = ray.far;
}

/** Readies a ray to go straight on past what it has met. Returns whether it may. */
export function passThrough(ray: Ray): bool {
  ray.near = ray.distance;
  ray.passed = ray.facet;
  return ++ray.steps < MOST_STEPS;
}

// Takes a view's samples where they do the most good, removes the noise that is left, and makes colours of them.
import { alignUp, type Of } from '../raster/layout/record.ts';
import { BLOCK, Block, Pixel, PLANE_MARGIN, PLANES, Routine, Signal } from './layout/index.ts';
import type { Tracer } from './tracer.ts';
import { between, type Steps } from './workshop.ts';

type BlockRecord = Of<typeof Block>;

/** What an effort of 1 may spend. Counting rays and not samples makes all scenes take about the same time. */
const RAYS_PER_PIXEL = 128;
const MOST_VISITS = 64;
/** A round goes to this share of the blocks that are still noisy. */
const CHOSEN_SHARE = 0.3;
/** The variance of half a step of 255. */
const UNSEEN_ERROR = 4e-6;

/** A larger picture is made in bands, which overlap by as much as the denoiser gets most of its weight from. */
const BAND_PIXELS = 1 << 20;
const OVERLAP = 16;
const SMOOTHING_STEPS = [1, 2, 4, 8];

/** Visits come in pairs, whose samples cover an underlay's evenly. Returns how many rays they took. */
function* visit(tracer: Tracer, blocks: readonly BlockRecord[]): Steps<number> {
  const { heap } = tracer.workshop.raster;
  heap.u32.set(
    blocks.map(({ address }) => address),
    tracer.still.film.chosen / 4,
  );
  yield* between(0, 0.5, tracer.run(Routine.EXPOSE, blocks.length));
  yield* between(0.5, 1, tracer.run(Routine.EXPOSE, blocks.length));
  return 2 * raysOf(blocks);
}

const raysOf = (blocks: readonly BlockRecord[]): number => blocks.reduce((sum, { traced }) => sum + traced, 0);

/** Those where a further ray takes away the most noise, as far as `rays` go, in their order in the picture. */
function neediest(blocks: readonly BlockRecord[], effort: number, rays: number): BlockRecord[] {
  const noisy = blocks.filter(({ error, visits }) => error > UNSEEN_ERROR / effort && visits < MOST_VISITS * effort);
  const ranked = noisy.map((block) => ({ block, gain: block.error / (block.visits * block.traced) }));
  ranked.sort((a, b) => b.gain - a.gain);
  const chosen: BlockRecord[] = [];
  for (let left = rays; left > 0 && chosen.length < CHOSEN_SHARE * ranked.length; ) {
    const { block } = ranked[chosen.length];
    chosen.push(block);
    left -= 2 * block.traced;
  }
  return chosen.sort((a, b) => a.address - b.address);
}

function* expose(tracer: Tracer, blocks: readonly BlockRecord[], effort: number): Steps {
  const budget = effort * RAYS_PER_PIXEL * tracer.still.width * tracer.still.film.height;
  // Until the first round is over, its cost is a guess.
  const firstShare = Math.min(0.2 / effort, 0.5);
  const first = yield* between(0, firstShare, visit(tracer, blocks));
  const shareOf = (rays: number): number =>
    Math.min(firstShare + ((1 - firstShare) * (rays - first)) / (budget - first), 1);
  // Two visits say too little of a block's noise to choose by, so every block that has any gets two more.
  let chosen = blocks.filter(({ error }) => error > 0);
  for (let spent = first; spent < budget && chosen.length > 0; chosen = neediest(blocks, effort, budget - spent))
    spent += yield* between(shareOf(spent), shareOf(spent + 2 * raysOf(chosen)), visit(tracer, chosen));
}

function* denoise({ workshop, still }: Tracer, signal: number): Steps {
  const { film } = still;
  const rows = (name: 'separate' | 'smooth'): Steps =>
    between(
      0,
      0,
      workshop.run({ stage: workshop.stage(name), count: film.rowPixels / 4, subject: still }, film.height),
    );
  Object.assign(film, { signal, from: signal, to: Signal.SPARE });
  yield* rows('separate');
  for (const step of SMOOTHING_STEPS) {
    film.step = step;
    yield* rows('smooth');
    [film.from, film.to] = [film.to, film.from];
  }
}

/** Finishes the picture's rows from `top` up to `end`. */
function* makeBand(tracer: Tracer, top: number, end: number, signals: readonly number[], effort: number): Steps {
  const { workshop, still } = tracer;
  const { film } = still;
  film.top = Math.max(top - OVERLAP, 0);
  film.height = Math.min(end + OVERLAP, still.height) - film.top;
  film.rowPixels = alignUp(still.width, BLOCK);
  film.planeBytes = 4 * (film.rowPixels + PLANE_MARGIN);
  const across = film.rowPixels / BLOCK;
  const count = across * Math.ceil(film.height / BLOCK);
  const blocks = workshop.allocate(count * Block.size);
  const planes = workshop.allocate(film.height * PLANES * film.planeBytes + 4 * PLANE_MARGIN);
  film.planes = planes + 4 * PLANE_MARGIN;
  film.pixels = workshop.allocate(film.rowPixels * film.height * Pixel.size);
  film.chosen = workshop.allocate(4 * count);

  const placed = Array.from({ length: count }, (_, index) =>
    Object.assign(Block.at(workshop.raster.heap, blocks, index), {
      left: (index % across) * BLOCK,
      top: Math.floor(index / across) * BLOCK,
    }),
  );
  yield* between(0, 0.95, expose(tracer, placed, effort));
  for (const [index, signal] of signals.entries()) {
    const share = 0.95 + (0.04 * index) / signals.length;
    yield* between(share, share, denoise(tracer, signal));
  }
  yield* between(0.99, 1, workshop.run(tracer.task(Routine.DEVELOP), end - top, top - film.top));
  workshop.free(blocks, planes, film.pixels, film.chosen);
}

/** Fills the still's `picture`. `signals` are those that the scene can have. */
export function* makePicture(tracer: Tracer, signals: readonly number[], effort: number): Steps {
  const { width, height } = tracer.still;
  const rows = alignUp(height / Math.ceil((width * height) / BAND_PIXELS), BLOCK);
  for (let top = 0; top < height; top += rows) {
    const end = Math.min(top + rows, height);
    yield* between(top / height, end / height, makeBand(tracer, top, end, signals, effort));
  }
}

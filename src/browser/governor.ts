/** What a frame cost, in milliseconds. */
export interface FrameCost {
  /** The part that grows with the number of pixels. */
  pixelMs: number;
  otherMs: number;
}

/** Shares of the full resolution, each way. */
const SCALES = [1, 0.875, 0.75, 0.625, 0.5, 0.42, 0.35, 0.3, 0.25];
/** About what coarse lighting leaves of the pixels' cost, where it helps at all. */
const COARSE_SHARE = 0.75;
const DETAIL_ERROR = 1;
/** Where geometry costs this share of what pixels do, levels of detail get a verdict of their own before all else. */
const GEOMETRY_SHARE = 0.25;
/** The share of a frame that is ours; the browser needs the rest. */
const BUDGET_SHARE = 0.85;
/** A scale is taken only if it is expected to leave this much room, so that it is not given up again at once. */
const HEADROOM = 0.85;
/** A verdict needs this many frames, or else this much work in at least `FEWEST_FRAMES`. */
const WINDOW_FRAMES = 24;
const WINDOW_MS = 400;
const FEWEST_FRAMES = 5;
const LONGEST_PATIENCE = 32;

const median = (values: number[]): number => values.sort((a, b) => a - b)[values.length >> 1];

/**
 * Holds a frame rate: first by levels of detail, then by coarse lighting, and then by the resolution. It goes by
 * medians, so a hitch changes nothing.
 */
export class Governor {
  scale = 1;
  isCoarse = false;
  /** In pixels. It never goes back to 0: it hardly shows, and a trial of a huge mesh in full would. */
  detailError = 0;
  readonly #budgetMs: number;
  #window: FrameCost[] = [];
  #windowMs = 0;
  /** How many windows in a row must have room before a rise. It doubles whenever a rise has to be undone. */
  #patience = 2;
  #roomyWindows = 0;
  #windowsSinceRise = Infinity;

  constructor(frameRate: number) {
    this.#budgetMs = (BUDGET_SHARE * 1000) / frameRate;
  }

  observe(cost: FrameCost): void {
    const frames = this.#window.push(cost);
    this.#windowMs += cost.pixelMs + cost.otherMs;
    if (frames < WINDOW_FRAMES && (frames < FEWEST_FRAMES || this.#windowMs < WINDOW_MS)) return;
    this.#judge(median(this.#window.map(({ pixelMs }) => pixelMs)), median(this.#window.map(({ otherMs }) => otherMs)));
    this.#window = [];
    this.#windowMs = 0;
  }

  #judge(pixelMs: number, otherMs: number): void {
    if (!this.detailError && pixelMs + otherMs > this.#budgetMs) {
      this.detailError = DETAIL_ERROR;
      if (otherMs > GEOMETRY_SHARE * pixelMs) return;
    }
    // Where geometry alone spends the budget, a blurred picture would be hardly any faster.
    const allowedMs = Math.max(this.#budgetMs - otherMs, otherMs);
    const affordable = this.scale * Math.sqrt((HEADROOM * allowedMs) / pixelMs);
    const best = SCALES.find((scale) => scale <= affordable) ?? Math.min(...SCALES);
    this.#windowsSinceRise++;
    const canBeFine = this.isCoarse && this.scale === 1 && pixelMs < COARSE_SHARE * HEADROOM * allowedMs;
    this.#roomyWindows = best > this.scale || canBeFine ? this.#roomyWindows + 1 : 0;

    if (pixelMs > allowedMs) {
      const undone = this.#windowsSinceRise <= 2 * this.#patience;
      if (undone) this.#patience = Math.min(2 * this.#patience, LONGEST_PATIENCE);
      this.#windowsSinceRise = Infinity;
      if (this.isCoarse || COARSE_SHARE * pixelMs > allowedMs) this.scale = best;
      this.isCoarse = true;
    } else if (this.#roomyWindows >= this.#patience) {
      this.#windowsSinceRise = 0;
      this.#roomyWindows = 0;
      this.isCoarse = !canBeFine;
      this.scale = best;
    }
  }
}

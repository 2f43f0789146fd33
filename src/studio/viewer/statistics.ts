import type { Engine } from 'frusta';
import type { Stage } from 'frusta/browser';
import { Container, Graphics, Text, type TextStyleOptions } from 'pixi.js';

const REFRESH_MS = 500;
/** Systems that take less than this are left out. */
const NOTICEABLE_MS = 0.05;
const [WIDTH, PADDING, MARGIN, LINE] = [232, 12, 14, 16];
const BARS = { left: 116, width: 64 };

function label(style: TextStyleOptions): Text {
  const fontFamily = ['system-ui', 'Segoe UI', 'sans-serif'];
  return new Text({ x: PADDING, style: { fontFamily, fontSize: 11, lineHeight: LINE, fill: '#c3ccd9', ...style } });
}

/** The overlay: the frame rate, the resolution, the threads, and each system's mean time. */
export class Statistics extends Container {
  readonly #shapes = new Graphics();
  readonly #rate = label({ fontSize: 18, lineHeight: 24, fontWeight: '600', fill: '#ffffff' });
  readonly #facts = label({ wordWrap: true, wordWrapWidth: WIDTH - 2 * PADDING, fill: '#a3aebf' });
  readonly #names = label({});
  readonly #times = label({ align: 'right' });
  readonly #totals = new Map<string, number>();
  #frames = 0;
  #sinceMs = performance.now();

  constructor(engine: Engine, stage: Stage, toolbar: HTMLElement) {
    super({ label: 'statistics' });
    this.addChild(this.#shapes, this.#rate, this.#facts, this.#names, this.#times);
    this.#rate.y = PADDING - 3;
    this.#facts.y = PADDING + 23;
    this.#times.x = WIDTH - PADDING;
    this.#times.anchor.x = 1;
    this.onRender = () => {
      this.#place(stage, toolbar);
      this.#count(engine, stage);
    };
  }

  /** In the top right corner, or under the toolbar if that reaches so far. */
  #place({ canvas, width }: Stage, { offsetLeft, offsetTop, offsetWidth, offsetHeight }: HTMLElement): void {
    const x = width - WIDTH - MARGIN;
    const covered = offsetLeft + offsetWidth > x ? offsetTop + offsetHeight - canvas.offsetTop : 0;
    this.position.set(x, covered + MARGIN);
  }

  #count(engine: Engine, stage: Stage): void {
    // A rest has one frame, however often that is painted.
    if (stage.resting) this.#forget();
    for (const [name, ms] of Object.entries(engine.stats.systems))
      this.#totals.set(name, ms + (this.#totals.get(name) ?? 0));
    this.#frames++;
    const elapsedMs = performance.now() - this.#sinceMs;
    if (elapsedMs < REFRESH_MS && !stage.resting) return;
    if (this.visible) this.#redraw(engine, stage, (1000 * this.#frames) / elapsedMs);
    this.#forget();
  }

  #forget(): void {
    this.#totals.clear();
    this.#frames = 0;
    this.#sinceMs = performance.now();
  }

  #redraw({ width, height, stats: { threads, singleThreadReason } }: Engine, stage: Stage, rate: number): void {
    const means = [...this.#totals].map(([name, total]) => ({ name, ms: total / this.#frames }));
    const frameMs = means.reduce((sum, { ms }) => sum + ms, 0);
    const rows = means.filter(({ ms }) => ms >= NOTICEABLE_MS);
    this.#rate.text = `${stage.resting ? 'At rest' : `${Math.round(rate)} fps`} · ${frameMs.toFixed(1)} ms`;
    this.#facts.text = [
      `${width} × ${height} (${Math.round(100 * stage.scale)}%) · ${stage.presenter}`,
      `${threads} CPU ${threads === 1 ? 'thread' : 'threads'}${singleThreadReason ? `: ${singleThreadReason}` : ''}`,
    ].join('\n');
    this.#names.text = rows.map(({ name }) => name).join('\n');
    this.#times.text = rows.map(({ ms }) => ms.toFixed(1)).join('\n');

    const top = Math.round(this.#facts.y + this.#facts.height + 8);
    this.#names.y = top;
    this.#times.y = top;
    const shapes = this.#shapes.clear();
    shapes.roundRect(0, 0, WIDTH, top + LINE * rows.length + PADDING - 2, 12).fill({ color: '#121821', alpha: 0.8 });
    for (const [row, { ms }] of rows.entries())
      shapes.rect(BARS.left, top + LINE * row + 6, Math.max((BARS.width * ms) / frameMs, 1), 5).fill('#f4b860');
  }
}

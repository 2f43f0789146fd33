// What is shown over a game in play. Change a text's colour by `style.fill`, never by `tint`: see docs/guides/browser.md.
import type { Hud } from 'frusta/browser';
import { elementary } from 'frusta/math';
import type { Graphics, Text } from 'pixi.js';
import type { RunStatus } from './status.ts';
import { INK, OUTLINE, TEXT } from './styles.ts';

const { clamp } = elementary;

const MARGIN = 24;
const BAR_WIDTH = 220;
const NOTICE_SECONDS = 2.6;
const FADE_SECONDS = 0.3;

/** A caption over a live figure, at the top of the stage: `across` is 0 for the left, 0.5 or 1. Returns the figure. */
export function addReadout(hud: Hud, across: number, caption: string, value: () => string): Text {
  const x = MARGIN * (1 - 2 * across);
  hud.place(hud.text(caption.toUpperCase(), TEXT.caption), [across, 0], [x, 60]).alpha = 0.8;
  return hud.place(hud.text(value, TEXT.value), [across, 0], [x, 75]);
}

/** A caption over a bar, at the bottom of the stage. Returns the part that fills, which is white until it is tinted. */
export function addBar(hud: Hud, across: number, caption: () => string, share: () => number): Graphics {
  const track = new hud.pixi.Graphics().roundRect(-3, -3, BAR_WIDTH + 6, 14, 5).fill({ color: INK, alpha: 0.5 });
  const fill = new hud.pixi.Graphics().rect(0, 0, BAR_WIDTH, 8).fill('white');
  const label = hud.text(caption, TEXT.caption);
  label.y = -24;
  const bar = new hud.pixi.Container({ children: [track, fill, label], pivot: { x: across * BAR_WIDTH, y: 0 } });
  hud.place(bar, [across, 1], [MARGIN * (1 - 2 * across), -32]);
  hud.onResize((width) => bar.scale.set(Math.min(width / 560, 1)));
  hud.onFrame(() => fill.scale.set(clamp(share(), 0, 1), 1));
  return fill;
}

/** The game's own readouts, and its notices, which float up and fade. */
export function buildInstruments(hud: Hud, run: RunStatus): void {
  const heading = hud.text(() => run.notice.heading ?? '', { ...TEXT.banner, fontSize: 46 });
  const line = hud.text(() => run.notice.line, { ...TEXT.banner, ...OUTLINE, fontSize: 24 });
  heading.anchor.set(0.5, 1);
  line.anchor.set(0.5, 0);
  const notice = hud.place(new hud.pixi.Container({ children: [heading, line] }), [0.5, 0], [0, 160]);
  hud.onResize((width) => notice.scale.set(Math.min(width / 600, 1)));
  hud.onFrame(() => {
    const { color = 'white', seconds = NOTICE_SECONDS, since } = run.notice;
    const age = run.seconds - since;
    hud.root.visible = !run.end;
    line.style.fill = color;
    notice.alpha = run.state === 'playing' ? clamp((seconds - age) / FADE_SECONDS, 0, 1) : 0;
    // One with a heading stands higher, or it would hide the way ahead.
    notice.pivot.y = (run.notice.heading ? 55 : 0) + (14 * age) / seconds;
  });
}

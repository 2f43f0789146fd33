// What is shown over a game in play. Change a text's colour by `style.fill`, never by `tint`: see docs/guides/browser.md.
import type { Image } from 'frusta';
import type { Hud } from 'frusta/browser';
import { elementary } from 'frusta/math';
import type { Graphics, Text } from 'pixi.js';
import type { RunStatus } from './status.ts';
import { INK, OUTLINE, PLATE, TEXT } from './styles.ts';

const { clamp } = elementary;

const MARGIN = 24;
const PADDING = 14;
const ICON_SIDE = 40;
const BAR_WIDTH = 220;
const NOTICE_SECONDS = 2.6;
const FADE_SECONDS = 0.3;

/** A caption over a live figure, at the top of the stage: `across` is 0 for the left, 0.5 or 1. Returns the figure. */
export function addReadout(hud: Hud, across: number, caption: string, value: () => string, icon?: Image): Text {
  const plate = new hud.pixi.Graphics();
  const [label, figure] = [hud.text(caption.toUpperCase(), TEXT.caption), hud.text(value, TEXT.value)];
  const inset = PADDING + (icon ? ICON_SIDE + 8 : 0);
  label.position.set(inset, 8);
  figure.position.set(inset, 22);
  const readout = new hud.pixi.Container();
  readout.addChild(plate, label, figure);
  if (icon)
    Object.assign(readout.addChild(hud.image(icon)), { x: PADDING, y: 13, width: ICON_SIDE, height: ICON_SIDE });
  hud.place(readout, [across, 0], [MARGIN * (1 - 2 * across), 14]);
  hud.onResize((wide, high) => readout.scale.set(Math.min(wide / 560, high / 460, 1)));
  // It only grows, or it would tremble with the digits.
  let width = 0;
  hud.onFrame(() => {
    const needed = inset + Math.max(label.width, figure.width) + PADDING;
    if (needed <= width) return;
    width = needed;
    plate.clear().roundRect(0, 0, width, 66, 12).fill(PLATE);
    readout.pivot.x = across * width;
  });
  return figure;
}

/** A caption over a bar, at the bottom of the stage. Returns the part that fills, which is white until it is tinted. */
export function addBar(hud: Hud, across: number, caption: () => string, share: () => number): Graphics {
  const track = new hud.pixi.Graphics().roundRect(-3, -3, BAR_WIDTH + 6, 14, 5).fill({ color: INK, alpha: 0.5 });
  const fill = new hud.pixi.Graphics().rect(0, 0, BAR_WIDTH, 8).fill('white');
  const label = hud.text(caption, { ...TEXT.caption, ...OUTLINE });
  label.y = -24;
  const bar = new hud.pixi.Container({ children: [track, fill, label], pivot: { x: across * BAR_WIDTH, y: 0 } });
  hud.place(bar, [across, 1], [MARGIN * (1 - 2 * across), -32]);
  hud.onResize((width) => bar.scale.set(Math.min(width / 560, 1)));
  hud.onFrame(() => fill.scale.set(clamp(share(), 0, 1), 1));
  return fill;
}

function addTouchControls(hud: Hud, run: RunStatus): void {
  const pad = hud.touchControls({ buttons: run.game.buttons });
  const pause = new hud.pixi.Graphics().circle(0, 0, 23).fill(PLATE);
  pause.rect(-7, -8, 5, 16).rect(2, -8, 5, 16).fill('white');
  pad.addChild(hud.place(hud.button(pause, 'pause'), [1, 0], [-MARGIN - 23, 112]));
  hud.onFrame(() => Object.assign(pad, { visible: run.state === 'playing' }));
}

/** The touch controls, and the game's notices, which float up and fade. */
export function buildInstruments(hud: Hud, run: RunStatus): void {
  addTouchControls(hud, run);
  const heading = hud.text(() => run.notice.heading ?? '', { ...TEXT.banner, ...OUTLINE, fontSize: 46 });
  const line = hud.text(() => run.notice.line, { ...TEXT.banner, ...OUTLINE, fontSize: 24 });
  heading.anchor.set(0.5, 1);
  line.anchor.set(0.5, 0);
  const notice = hud.place(new hud.pixi.Container({ children: [heading, line] }), [0.5, 0], [0, 190]);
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

import type { Hud } from 'frusta/browser';
import { EASINGS, type Mixer } from 'frusta/game';
import type { Container, Text, TextStyleOptions } from 'pixi.js';
import type { GameState, RunStatus } from './status.ts';
import { INK, OUTLINE, TEXT } from './styles.ts';

/** Screens are laid out for a stage of this size, about its middle, and scaled to fit. */
const [WIDTH, HEIGHT] = [720, 540];
const ENTRY_MS = 450;
const KEY_GAP = 22;
const SHELL_KEYS = [
  ['P', 'Pause', 'pause'],
  ['R', 'Restart', 'restart'],
  ['M', 'Mute', 'mute'],
] as const;

function line(hud: Hud, y: number, content: string, style: TextStyleOptions): Text {
  const text = hud.text(content, style);
  text.anchor.set(0.5);
  text.y = y;
  text.scale.set(Math.min((WIDTH - 40) / text.width, 1));
  return text;
}

function button(hud: Hud, y: number, content: string, color: string): Container {
  const text = line(hud, 0, content, { ...TEXT.body, fontWeight: '800', fill: INK, dropShadow: false });
  const pill = new hud.pixi.Graphics().roundRect(-text.width / 2 - 32, -25, text.width + 64, 50, 25).fill(color);
  return hud.button(new hud.pixi.Container({ y, children: [pill, text] }), 'start');
}

/** A key that is given with its action can be clicked too. */
function keyRow(
  hud: Hud,
  y: number,
  keys: readonly (readonly [key: string, words: string, action?: string])[],
): Container {
  const row = new hud.pixi.Container({ y });
  const style = { ...TEXT.caption, ...OUTLINE, letterSpacing: 0.5, fontSize: 14 };
  let x = 0;
  for (const [key, words, action] of keys) {
    const [name, meaning] = [line(hud, 0, key, style), line(hud, 0, words, { ...style, fontWeight: '400' })];
    const width = name.width + 16;
    const cap = new hud.pixi.Graphics().roundRect(x, -14, width, 28, 6);
    cap.fill({ color: INK, alpha: 0.55 }).stroke({ color: 'white', alpha: 0.45 });
    name.x = x + width / 2;
    meaning.x = x + width + 8 + meaning.width / 2;
    const entry = row.addChild(new hud.pixi.Container({ children: [cap, name, meaning] }));
    if (action) hud.button(entry, action);
    x += width + 8 + meaning.width + KEY_GAP;
  }
  row.pivot.x = (x - KEY_GAP) / 2;
  row.scale.set(Math.min(WIDTH / x, 1));
  return row;
}

function heading(hud: Hud, y: number, content: string, fontSize: number, accent: string): Container[] {
  const style = { ...TEXT.title, fontSize };
  return [
    line(hud, y + fontSize / 20, content.toUpperCase(), { ...style, fill: accent }),
    line(hud, y, content.toUpperCase(), { ...style, dropShadow: false }),
  ];
}

function contentsOf(hud: Hud, { state, game, best, end }: RunStatus): Container[] {
  const { accent, formatScore } = game;
  const verb = matchMedia('(pointer: coarse)').matches ? 'A tap' : 'Space';
  const bestLine = best === undefined ? '' : `BEST  ${formatScore(best)}`;
  const keys = [keyRow(hud, 185, game.keys), keyRow(hud, 223, SHELL_KEYS)];
  if (state === 'title') {
    return [
      ...heading(hud, -145, game.title, 104, accent),
      line(hud, -62, game.tagline, { ...TEXT.body, ...OUTLINE, fontWeight: '700' }),
      line(hud, -26, bestLine, { ...TEXT.caption, ...OUTLINE, fontSize: 16, fill: accent }),
      button(hud, 120, `${verb} starts`, accent),
      ...keys,
    ];
  }
  if (!end) return [...heading(hud, -70, 'Paused', 72, accent), button(hud, 40, `${verb} resumes`, accent), ...keys];
  return [
    ...heading(hud, -115, state === 'won' ? 'You win' : 'Game over', 76, accent),
    line(hud, -30, end.score === undefined ? '' : formatScore(end.score), TEXT.banner),
    line(hud, state === 'won' ? 28 : -25, end.note, TEXT.body),
    line(hud, 64, end.isBest ? 'A NEW BEST' : bestLine, { ...TEXT.caption, fontSize: 16, fill: accent }),
    button(hud, 130, `${verb} plays again`, accent),
    ...keys,
  ];
}

/** The title, pause and end screens: whichever the run's state calls for. */
export function buildScreens(hud: Hud, run: RunStatus, mixer: Mixer): void {
  const { pixi, root } = hud;
  const veil = root.addChild(new pixi.Graphics().rect(0, 0, 1, 1).fill(INK));
  const screen = hud.place(new pixi.Container(), [0.5, 0.5]);
  const muted = hud.place(hud.text('MUTED', { ...TEXT.caption, ...OUTLINE }), [1, 1], [-24, -20]);
  let shown: GameState = 'playing';
  let sinceMs = 0;

  hud.onResize((width, height) => {
    veil.scale.set(width, height);
    screen.scale.set(Math.min(width / WIDTH, height / HEIGHT, 1.25));
  });
  hud.onFrame(() => {
    if (run.state !== shown) {
      shown = run.state;
      sinceMs = performance.now();
      for (const old of screen.removeChildren()) old.destroy({ children: true, context: true, style: true });
      if (shown !== 'playing') screen.addChild(...contentsOf(hud, run));
    }
    // By the wall's clock, since the game's stands still in a pause.
    const entered = EASINGS.cubicOut(Math.min((performance.now() - sinceMs) / ENTRY_MS, 1));
    screen.alpha = entered;
    screen.pivot.y = 24 * (entered - 1);
    veil.visible = shown !== 'playing';
    veil.alpha = entered * (shown === 'title' ? 0.25 : 0.55);
    muted.visible = mixer.muted;
  });
}

// What a scene says about itself: a caption, and labels on its parts. They are a HUD, so a headless picture has none.
import { type Engine, type Entity, pixelOf, type Vec3 } from 'frusta';
import { addHud, type Hud } from 'frusta/browser';
import { elementary, mat4, type Vec2 } from 'frusta/math';
import { drawnMatrixOf } from 'frusta/pipeline';
import { type Grid, layoutOf, TOP_MARGIN } from './grid.ts';
import { GOLD, IVORY, NIGHT } from './stage.ts';

export interface Label {
  text: string;
  /** The label points at the place `at` of this entity, or of the world. [its origin] */
  on?: Entity;
  at?: Vec3;
  /** From there to the label, in pixels to the right and down. [up] */
  lean?: Vec2;
}

export interface Notes {
  title: string;
  /** A function is asked again for each frame. */
  text: string | (() => string);
  labels?: readonly Label[];
  /** Cameras with viewports. They are laid out to suit the window, each over its name. */
  views?: Grid;
}

const FONT = { fontFamily: 'system-ui, sans-serif', fontSize: 13, fill: IVORY };
const PLATE = { color: NIGHT, alpha: 0.85 };
/** In pixels. The studio's keys lie in the bottom margin, in two lines if the window is not roomy. */
const [SIDE_MARGIN, BOTTOM_MARGIN, KEYS_LINE, PADDING, WIDEST_CAPTION] = [14, 58, 24, 12, 720];
/** In a window narrower than this, labels lean less. */
const ROOMY_WIDTH = 1000;

/** Returns a function that gives the height of its top edge. */
function addCaption(hud: Hud, { title, text }: Notes): () => number {
  const plate = hud.root.addChild(new hud.pixi.Graphics());
  const heading = hud.root.addChild(hud.text(title, { ...FONT, fontSize: 15, fontWeight: '600', fill: GOLD }));
  const body = hud.root.addChild(hud.text(text, { ...FONT, lineHeight: 18, wordWrap: true }));
  let top = 0;
  hud.onFrame(() => {
    const { width, height } = hud.stage;
    const across = Math.max(Math.min(width - 2 * SIDE_MARGIN, WIDEST_CAPTION), 4 * PADDING);
    body.style.wordWrapWidth = across - 2 * PADDING;
    const [left, down] = [Math.round((width - across) / 2), heading.height + body.height + 2 * PADDING];
    top = Math.round(height - BOTTOM_MARGIN - (width < ROOMY_WIDTH ? KEYS_LINE : 0) - down);
    // In a small window it would hide what it is about.
    for (const part of [plate, heading, body]) part.visible = top > (2 * height) / 3;
    if (!plate.visible) top = height;
    plate
      .clear()
      .roundRect(left, top, across, down, PADDING)
      .fill(PLATE)
      .stroke({ color: IVORY, alpha: 0.12, width: 1 });
    heading.position.set(left + PADDING, top + PADDING - 2);
    body.position.set(left + PADDING, heading.y + Math.round(heading.height) + 4);
  });
  return () => top;
}

function addLabel(engine: Engine, hud: Hud, label: Label, floor: () => number): void {
  const { text, on, at = [0, 0, 0], lean = [0, -44] } = label;
  const lines = hud.root.addChild(new hud.pixi.Graphics());
  const words = hud.root.addChild(hud.text(text, FONT));
  hud.onFrame(() => {
    const { width, height } = hud.stage;
    const isThere = (on?.alive ?? true) && on?.get('visible') !== false;
    const point =
      isThere && mat4.transformPoint(on ? drawnMatrixOf(engine.world.components.Transform, on.id) : mat4.IDENTITY, at);
    const pixel = point ? pixelOf(engine, point, { drawn: true }) : undefined;
    const [x, y] = pixel ? [(pixel.x * width) / engine.width, (pixel.y * height) / engine.height] : [0, 0];
    words.visible = pixel?.inView === true && y < floor();
    lines.clear();
    if (!words.visible) return;

    const [halfWidth, halfHeight] = [words.width / 2 + 7, words.height / 2 + 3];
    const reach = elementary.clamp(width / ROOMY_WIDTH, 0.7, 1);
    const middleX = elementary.clamp(x + reach * lean[0], halfWidth + 4, width - halfWidth - 4);
    const middleY = Math.min(Math.max(y + reach * lean[1], TOP_MARGIN), floor() - halfHeight - 4);
    lines.moveTo(x, y).lineTo(middleX, middleY).stroke({ color: IVORY, alpha: 0.7, width: 1 });
    lines.circle(x, y, 2.5).fill(IVORY).stroke({ color: NIGHT, width: 1 });
    lines.roundRect(middleX - halfWidth, middleY - halfHeight, 2 * halfWidth, 2 * halfHeight, 6);
    lines.fill(NIGHT).stroke({ color: IVORY, alpha: 0.3, width: 1 });
    words.position.set(Math.round(middleX - words.width / 2), Math.round(middleY - words.height / 2));
  });
}

function addViewName(hud: Hud, camera: Entity): void {
  const name = hud.root.addChild(hud.text(camera.name ?? '', { ...FONT, align: 'center', wordWrap: true }));
  hud.onFrame(() => {
    const [left, top, across, down] = (camera.alive && camera.get('camera')?.viewport) || [0, 0, 1, 1];
    const { width, height } = hud.stage;
    name.style.wordWrapWidth = across * width;
    name.position.set(Math.round((left + across / 2) * width - name.width / 2), Math.round((top + down) * height));
  });
}

export function explain(engine: Engine, notes: Notes): void {
  const { labels = [], views } = notes;
  const layOut = views && layoutOf(views);
  addHud(engine, 'notes', (hud) => {
    const floor = addCaption(hud, notes);
    layOut?.(hud, floor);
    for (const camera of views?.cameras ?? []) addViewName(hud, camera);
    for (const label of labels) addLabel(engine, hud, label, floor);
  });
}

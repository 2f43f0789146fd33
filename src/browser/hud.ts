import type * as Pixi from 'pixi.js';
import * as v from 'valibot';
import { drawnMatrixOf } from '../../components/transform.ts';
import { checkOptions } from '../base/check-options.ts';
import type { Image } from '../base/image.ts';
import { checkField } from '../description/check.ts';
import { imageSchema } from '../description/texture.ts';
import type { Engine } from '../engine/engine.ts';
import type { Entity } from '../engine/entity.ts';
import { pixelOf } from '../engine/queries.ts';
import { toRgba } from '../formats/image/to-rgba.ts';
import * as mat4 from '../math/mat4.ts';
import type { Vec2, Vec3 } from '../math/vec3.ts';
import * as vec3 from '../math/vec3.ts';
import { screenOf } from './devices/buttons.ts';
import { buttonOffset, PAD_INSET, restingStick, roundButton } from './devices/touch-pad.ts';
import { loadPixi } from './load-pixi.ts';
import { stageOf } from './mount.ts';
import type { Stage } from './stage.ts';

/** Where a label sits on its entity. */
export interface LabelOptions {
  /** From the entity, along the world's axes. [0, 0, 0] */
  offset?: Vec3;
}

const touchControlsSchema = v.partial(
  v.strictObject({ stick: v.boolean(), buttons: v.record(v.string(), v.string()) }),
);

/** A restart asks for the same font again, and the page keeps each for good. */
const fonts = new WeakMap<Uint8Array, FontFace>();
let fontCount = 0;

let loadedPixi: typeof Pixi | undefined;
let isLoading = false;

function load(engine: Engine): void {
  if (isLoading) return;
  isLoading = true;
  loadPixi().then(
    (pixi) => {
      loadedPixi = pixi;
    },
    (error) => engine.warn(`the HUD could not be loaded: ${error}`),
  );
}

/** One layer of Pixi objects over the picture, in CSS pixels from the top left. */
export class Hud {
  /** All of Pixi, which a scene that runs in Node too cannot import: `new hud.pixi.Graphics()`. */
  readonly pixi: typeof Pixi;
  readonly stage: Stage;
  /** What is added here is destroyed with the layer. */
  readonly root: Pixi.Container;

  readonly #engine: Engine;
  readonly #updates = new Set<() => void>();

  /** @internal Layers come from `addHud`. */
  constructor(engine: Engine, stage: Stage, pixi: typeof Pixi) {
    this.pixi = pixi;
    this.stage = stage;
    this.root = stage.hud.addChild(new pixi.Container());
    this.#engine = engine;
  }

  /** Calls `update` before each frame is shown. */
  onFrame(update: () => void): void {
    this.#updates.add(update);
  }

  /** Calls `layout` before the first frame, and whenever the stage's size has changed. */
  onResize(layout: (width: number, height: number) => void): void {
    let known: Vec2 = [0, 0];
    this.onFrame(() => {
      const { width, height } = this.stage;
      if (width === known[0] && height === known[1]) return;
      known = [width, height];
      layout(width, height);
    });
  }

  /** A text that is not placed yet. If `content` is a function, it is asked again for each frame. */
  text(content: string | (() => string), style: Pixi.TextStyleOptions = {}): Pixi.Text {
    const isLive = typeof content === 'function';
    const text = new this.pixi.Text({ text: isLive ? '' : content, style: { fill: 'white', ...style } });
    if (isLive) this.#whileAlive(text, () => Object.assign(text, { text: content() }));
    return text;
  }

  /** A sprite of an image, such as `loadAssets` gives, that is not placed yet. */
  image(image: Image): Pixi.Sprite {
    const { width, height } = checkField('image', imageSchema, image);
    const { CanvasSource, Sprite, Texture } = this.pixi;
    // Of Pixi's sources, only a canvas serves both presenters.
    const source = new CanvasSource({ width, height });
    source.context2D.putImageData(new ImageData(new Uint8ClampedArray(toRgba(image)), width, height), 0, 0);
    const texture = new Texture({ source });
    this.root.once('destroyed', () => texture.destroy(true));
    return new Sprite(texture);
  }

  /** Takes the bytes of a TTF, OTF or WOFF file, and gives the `fontFamily` for a text's style. */
  font(bytes: Uint8Array): string {
    checkField('font', v.instance(Uint8Array), bytes);
    const face = fonts.get(bytes) ?? new FontFace(`frusta-font-${++fontCount}`, new Uint8Array(bytes));
    const redraw = (item: Pixi.Container): void => {
      if (item instanceof this.pixi.Text) item.style.update();
      for (const child of item.children) redraw(child);
    };
    // A text that was drawn meanwhile is in another font.
    face.loaded.then(
      () => {
        this.pixi.CanvasTextMetrics.clearMetrics();
        if (!this.root.destroyed) redraw(this.root);
      },
      () => this.#engine.warn('a font of the HUD: this browser cannot read it'),
    );
    if (face.status !== 'error') document.fonts.add(face);
    fonts.set(bytes, face);
    return face.family;
  }

  /** Makes an object hold an action while a finger or the mouse is down on it. Add it to the layer as any other. */
  button<Item extends Pixi.Container>(item: Item, action: string): Item {
    const { buttons } = screenOf(this.stage.canvas);
    buttons.set(item, checkField('action', v.string(), action));
    item.once('destroyed', () => buttons.delete(item));
    return item;
  }

  /**
   * Adds the stick at rest, unless `stick` is false, and a button with a label for each action in `buttons`. They are
   * shown while the player uses a touch screen, as is all that is added to the result.
   */
  touchControls(controls: { stick?: boolean; buttons?: Readonly<Record<string, string>> } = {}): Pixi.Container {
    const { stick = true, buttons = {} } = checkField('touchControls', touchControlsSchema, controls);
    const screen = screenOf(this.stage.canvas);
    const pad = this.root.addChild(new this.pixi.Container());
    const [across, up] = PAD_INSET;
    if (stick) {
      const rest = pad.addChild(this.place(restingStick(this.pixi), [0, 1], [across, -up]));
      this.#whileAlive(rest, () => Object.assign(rest, { visible: !screen.isStickHeld }));
    }
    for (const [place, [action, label]] of Object.entries(buttons).entries()) {
      const [x, y] = buttonOffset(place);
      const button = pad.addChild(this.place(roundButton(this.pixi, label), [1, 1], [x - across, y - up]));
      const isDown = (): boolean => [...screen.held.values()].some(({ item }) => item === button);
      this.#whileAlive(this.button(button, action), () => button.scale.set(isDown() ? 0.88 : 1));
    }
    // `visible` is left to the user.
    this.#whileAlive(pad, () => Object.assign(pad, { renderable: screen.isTouched }));
    return pad;
  }

  /**
   * Adds an object, and keeps it `offset` pixels from a place on the stage: [0, 0] is the top left, and [1, 1] the
   * bottom right. A text or a sprite is held by the same place of its own, so that it stays inside.
   */
  place<Item extends Pixi.Container>(item: Item, [across, down]: Vec2, [x, y]: Vec2 = [0, 0]): Item {
    this.#add(item, [across, down]);
    this.#whileAlive(item, () => item.position.set(across * this.stage.width + x, down * this.stage.height + y));
    return item;
  }

  /** Adds an object that stands on an entity. It is hidden while that is hidden or out of view, and destroyed with it. */
  label<Item extends Pixi.Container>(item: Item, entity: Entity, options: LabelOptions = {}): Item {
    const { offset = [0, 0, 0] } = checkOptions('label', options, ['offset']);
    const engine = this.#engine;
    this.#add(item, [0.5, 1]);
    this.#whileAlive(item, () => {
      if (!entity.alive) return item.destroy({ children: true });
      const drawn = mat4.axis(drawnMatrixOf(engine.world.components.Transform, entity.id), 3);
      const pixel = pixelOf(engine, vec3.add(drawn, offset), { drawn: true });
      // `visible` is left to the user.
      item.renderable = pixel?.inView === true && entity.get('visible') !== false;
      if (pixel)
        item.position.set((pixel.x * this.stage.width) / engine.width, (pixel.y * this.stage.height) / engine.height);
    });
    return item;
  }

  /** @internal */
  update(): void {
    for (const update of this.#updates) update();
  }

  #add(item: Pixi.Container, anchor: Vec2): void {
    if ('anchor' in item && item.anchor instanceof this.pixi.ObservablePoint) item.anchor.set(...anchor);
    this.root.addChild(item);
  }

  #whileAlive(item: Pixi.Container, update: () => void): void {
    this.onFrame(update);
    item.once('destroyed', () => this.#updates.delete(update));
  }
}

/**
 * Gives a scene a HUD. `build` is called once the engine is mounted, and never headless, so nothing in it may change
 * the game. The layer is a system called `name`, lies over those added before it, and is destroyed by a reset.
 */
export function addHud(engine: Engine, name: string, build: (hud: Hud) => void): void {
  let hud: Hud | undefined;

  function run(): void {
    const stage = stageOf(engine);
    if (stage && !loadedPixi) load(engine);
    if (!stage || !loadedPixi) return;
    if (hud?.stage !== stage) {
      hud = new Hud(engine, stage, loadedPixi);
      build(hud);
    }
    hud.update();
  }

  engine.systems.add(name, run, { before: 'blit' });
  const stopListening = engine.on('reset', () => {
    stopListening();
    hud?.root.destroy({ children: true, context: true, style: true });
  });
}

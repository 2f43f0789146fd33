import type { Engine, Image } from 'frusta';
import { menu, toggle } from '../../ui/controls.ts';
import { element } from '../../ui/element.ts';
import { morph } from '../controls/morph.ts';

/** The teaching variants are slow, so a dense screen does not get a picture to match. */
const MOST_PIXELS = 1024 * 768;
const LEAST_SIDE = 48;
const KEYS =
  'Drag or use the arrow keys to orbit, with Shift to slide. Use the wheel, + or − to come nearer. W, A, S, D, Q and E fly.';

function toImageData({ width, height, data, channels = 4 }: Image): ImageData {
  if (channels === 4) return new ImageData(new Uint8ClampedArray(data), width, height);
  const result = new ImageData(width, height);
  const rgba = result.data;
  const stride = channels < 3 ? 0 : 1;
  for (let from = 0, to = 0; to < rgba.length; from += channels, to += 4) {
    rgba[to] = data[from];
    rgba[to + 1] = data[from + stride];
    rgba[to + 2] = data[from + 2 * stride];
    rgba[to + 3] = 255;
  }
  return result;
}

/** One of the two views on the page: a canvas, its title, and the switches of its helpers. */
export class Pane {
  readonly element: HTMLElement;
  readonly canvas = element('canvas', { tabIndex: 0, role: 'application', title: KEYS });
  readonly context = this.canvas.getContext('2d') as CanvasRenderingContext2D;
  /** Whether each helper that this view offers is on. */
  readonly helpers: Record<string, boolean>;
  readonly #subtitle = element('span');
  readonly #hint = element('p', { className: 'hint', role: 'status' });
  readonly #fault = element('p', { className: 'fault', role: 'alert', hidden: true });

  constructor(title: string, advice: string, helpers: Record<string, boolean>, onSwitch: () => void) {
    this.helpers = helpers;
    this.canvas.ariaLabel = `${title} view`;
    const switches = menu('Helpers', () =>
      Object.entries(helpers).map(([name, on]) =>
        toggle(name, on, (checked) => {
          helpers[name] = checked;
          onSwitch();
        }),
      ),
    );
    addEventListener('pointerdown', ({ target }) => {
      if (!switches.contains(target as Node)) switches.open = false;
    });
    const header = element('header', {}, element('h2', {}, title), this.#subtitle, switches);
    this.element = element('section', { className: `card pane ${title.toLowerCase()}`, ariaLabel: title });
    this.element.append(header, this.canvas, this.#hint, element('p', { className: 'advice' }, advice), this.#fault);
  }

  /** Gives an engine the size that the canvas has on the screen. Returns whether that is a change. */
  fit(engine: Engine): boolean {
    const { clientWidth, clientHeight } = this.canvas;
    const scale = Math.min(devicePixelRatio, Math.sqrt(MOST_PIXELS / (clientWidth * clientHeight)));
    const [width, height] = [clientWidth, clientHeight].map((side) => Math.max(Math.round(side * scale), LEAST_SIDE));
    if (clientWidth === 0 || (width === engine.width && height === engine.height)) return false;
    engine.resize(width, height);
    return true;
  }

  show(picture: Image, subtitle: string): void {
    Object.assign(this.canvas, { width: picture.width, height: picture.height });
    this.context.putImageData(toImageData(picture), 0, 0);
    this.#subtitle.textContent = subtitle;
    this.#fault.hidden = true;
  }

  /** A remark on the picture, in place of the advice. */
  showHint(content: readonly Node[]): void {
    morph(this.#hint, content);
  }

  showFault(message: string): void {
    this.context.clearRect(0, 0, this.canvas.width, this.canvas.height);
    this.#subtitle.textContent = '';
    Object.assign(this.#fault, { textContent: message, hidden: false });
  }
}

// The gallery's pictures. Each is drawn from its example's own source when it first comes into view.
import { element } from '../../ui/element.ts';
import { checkedBundleOf } from '../host/bundle.ts';
import { Sandbox } from '../host/sandbox.ts';
import type { Example } from './examples.ts';

const [WIDTH, HEIGHT] = [400, 250];

/** They last for the visit. */
const drawn = new Map<Example, ImageData>();

export class Stills {
  readonly #examples = new Map<Element, Example>();
  readonly #inView = new Set<Element>();
  readonly #observer = new IntersectionObserver((entries) => this.#onScroll(entries));
  #sandbox?: Sandbox;
  #isDrawing = false;

  canvasOf(example: Example): HTMLCanvasElement {
    const canvas = element('canvas', { width: WIDTH, height: HEIGHT, ariaHidden: 'true' });
    const picture = drawn.get(example);
    if (picture) show(canvas, picture);
    else {
      this.#examples.set(canvas, example);
      this.#observer.observe(canvas);
    }
    return canvas;
  }

  end(): void {
    this.#observer.disconnect();
    this.#inView.clear();
    this.#sandbox?.end();
  }

  #onScroll(entries: readonly IntersectionObserverEntry[]): void {
    for (const { target, isIntersecting } of entries) {
      if (isIntersecting && this.#examples.has(target)) this.#inView.add(target);
      else this.#inView.delete(target);
    }
    if (!this.#isDrawing) void this.#drawThoseInView();
  }

  async #drawThoseInView(): Promise<void> {
    this.#isDrawing = true;
    for (const canvas of this.#inView) {
      const example = this.#examples.get(canvas);
      if (!example) continue;
      this.#examples.delete(canvas);
      this.#sandbox ??= new Sandbox();
      // A card with no picture still opens, and then says what is wrong.
      const bundle = checkedBundleOf(example.project);
      const picture = await this.#sandbox.call('drawStill', bundle, WIDTH, HEIGHT).catch(() => undefined);
      if (!picture) continue;
      drawn.set(example, picture);
      show(canvas as HTMLCanvasElement, picture);
    }
    this.#isDrawing = false;
  }
}

function show(canvas: HTMLCanvasElement, picture: ImageData): void {
  canvas.getContext('2d')?.putImageData(picture, 0, 0);
  canvas.className = 'drawn';
}

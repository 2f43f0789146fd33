// As much of a page as `mount` needs, so that a worker has the real stage: its input, its resolution and its HUD.
import { DOMAdapter, WebWorkerAdapter } from 'pixi.js';
import type { DeviceEvent, Size, Turn } from './protocol.ts';

/** The stage asks whether a key was meant for one of these. */
const ELEMENT_CLASSES = ['Element', 'HTMLElement', 'HTMLInputElement', 'HTMLTextAreaElement', 'HTMLCanvasElement'];
const WINDOW_EVENTS = ['keydown', 'keyup', 'blur'];

const view = { width: 1, height: 1, isTouched: false };
const frameRequests = new Map<number, FrameRequestCallback>();
let [nowMs, lastRequest] = [0, 0];
let shownCanvas: StandInCanvas | undefined;

const body = {
  nodeType: 1,
  contains: (canvas: unknown): boolean => canvas === shownCanvas,
  prepend(canvas: StandInCanvas): void {
    shownCanvas = canvas;
  },
};

class StandInCanvas extends OffscreenCanvas {
  readonly style = {};
  readonly parentElement = body;

  get clientWidth(): number {
    return view.width;
  }

  get clientHeight(): number {
    return view.height;
  }

  getBoundingClientRect(): DOMRect {
    return new DOMRect(0, 0, view.width, view.height);
  }

  // The real canvas does these for itself.
  focus(): void {}
  setPointerCapture(): void {}
}

export function installPage(): void {
  const document = { body, hidden: false, fonts: WebWorkerAdapter.getFontFaceSet() };
  Object.assign(globalThis, Object.fromEntries(ELEMENT_CLASSES.map((name) => [name, class {}])), {
    document: Object.assign(new EventTarget(), document),
    matchMedia: () => ({ matches: view.isTouched }),
    requestAnimationFrame(callback: FrameRequestCallback): number {
      frameRequests.set(++lastRequest, callback);
      return lastRequest;
    },
    cancelAnimationFrame: (request: number) => frameRequests.delete(request),
  });
  DOMAdapter.set({ ...WebWorkerAdapter, createCanvas: (width = 1, height = 1) => new StandInCanvas(width, height) });
}

export function resizePage({ width, height, density, isTouched }: Size): void {
  Object.assign(view, { width, height, isTouched });
  Object.assign(globalThis, { devicePixelRatio: density });
}

function dispatch({ type, ...fields }: DeviceEvent): void {
  const event = new Event(type);
  for (const [name, value] of Object.entries(fields)) Object.defineProperty(event, name, { value });
  (WINDOW_EVENTS.includes(type) ? globalThis : shownCanvas)?.dispatchEvent(event);
}

/** One animation frame. They come only when the real page asks, so a picture that is not wanted is not drawn. */
export function turnPage({ size, elapsedMs, events }: Turn): void {
  resizePage(size);
  events.forEach(dispatch);
  nowMs += elapsedMs;
  for (const [request, callback] of [...frameRequests]) if (frameRequests.delete(request)) callback(nowMs);
}

export const takePicture = (): ImageBitmap | undefined => shownCanvas?.transferToImageBitmap();

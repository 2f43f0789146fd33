// What the studio listens for on the picture, beside the controls that the stage gives the engine.
import type { Engine } from 'frusta';
import type { Vec2 } from 'frusta/math';

const TAP = { ms: 350, pixels: 8 };
const DOUBLE_TAP = { ms: 400, pixels: 40 };

const areNear = (first: MouseEvent, second: MouseEvent, pixels: number): boolean =>
  Math.hypot(first.clientX - second.clientX, first.clientY - second.clientY) <= pixels;

/** The point of the picture that an event is over. A captured mouse is in the middle. */
export function pixelUnder({ width, height }: Engine, canvas: HTMLCanvasElement, event: MouseEvent): Vec2 {
  if (document.pointerLockElement === canvas) return [width / 2, height / 2];
  const box = canvas.getBoundingClientRect();
  return [(width * (event.clientX - box.left)) / box.width, (height * (event.clientY - box.top)) / box.height];
}

/** A click or a tap, but not the end of a drag or of a pinch, which a browser may call a click too. */
export function onTap(canvas: HTMLElement, listener: (event: PointerEvent) => void, signal?: AbortSignal): void {
  let down: PointerEvent | undefined;
  const onDown = (event: PointerEvent): void => {
    down = event.isPrimary && event.button === 0 ? event : undefined;
  };
  const onMove = (event: PointerEvent): void => {
    if (down && !areNear(down, event, TAP.pixels)) down = undefined;
  };
  const onUp = (event: PointerEvent): void => {
    if (down && (event.pointerType !== 'touch' || event.timeStamp - down.timeStamp <= TAP.ms)) listener(event);
    down = undefined;
  };
  canvas.addEventListener('pointerdown', onDown, { signal });
  canvas.addEventListener('pointermove', onMove, { signal });
  canvas.addEventListener('pointerup', onUp, { signal });
}

/** Some browsers call two taps a double click and some do not, so taps are counted here. */
export function onDoubleClick(canvas: HTMLElement, listener: (event: MouseEvent) => void): void {
  let last: PointerEvent | undefined;
  let isTouched = false;
  onTap(canvas, (event) => {
    isTouched = event.pointerType === 'touch';
    const isSecond =
      last && event.timeStamp - last.timeStamp <= DOUBLE_TAP.ms && areNear(last, event, DOUBLE_TAP.pixels);
    last = isSecond ? undefined : event;
    if (isTouched && isSecond) listener(event);
  });
  canvas.addEventListener('dblclick', (event) => {
    if (!isTouched) listener(event);
  });
}

/** `actions` gives what a key does, by its `code`, if it does anything. */
export function onKeys(actions: (code: string) => (() => void) | undefined, signal?: AbortSignal): void {
  const onKeyDown = (event: KeyboardEvent): void => {
    const isTyped = event.target instanceof Element && event.target.matches('[type=search], [type=text], textarea');
    const action = isTyped || event.ctrlKey || event.metaKey || event.altKey ? undefined : actions(event.code);
    if (!action) return;
    // Else the letter would choose from a focused list.
    event.preventDefault();
    if (!event.repeat) action();
  };
  addEventListener('keydown', onKeyDown, { signal });
}

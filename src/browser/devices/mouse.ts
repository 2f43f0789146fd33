import type { Input } from '../../../components/input.ts';
import { clamp } from '../../math/elementary.ts';
import type { Stage } from '../stage.ts';

/** Each button's bit in `PointerEvent.buttons`: left, middle, right. */
const BUTTON_BITS = { Mouse0: 1, Mouse1: 4, Mouse2: 2 };
/** By `WheelEvent.deltaMode`: a pixel, a line, a page. */
const WHEEL_PIXELS = [1, 32, 800];
/** In those pixels. A real wheel with Control held comes in far larger steps than a touchpad's. */
const [PINCH_PER_DOUBLING, LARGEST_PINCH] = [70, 20];
/** Under a lock, a browser may report its own recentring of the pointer. No hand gains this many pixels in one event. */
const JUMP_PIXELS = 250;

const isMouse = (event: PointerEvent): boolean => event.isPrimary && event.pointerType !== 'touch';
const speedOf = ({ movementX, movementY }: PointerEvent): number => Math.hypot(movementX, movementY);

/** The controls `Mouse0` to `Mouse2`, `PointerLock`, and `MouseX`, `MouseY` and `Wheel` in CSS pixels. */
export function attachMouse(input: Input, stage: Stage, signal: AbortSignal): void {
  const { canvas } = stage;
  const isLocked = (): boolean => document.pointerLockElement === canvas;
  let previous: PointerEvent | undefined;
  let wasLocked = false;
  let buttonsDown = 0;

  /** A second button sends no `pointerdown` of its own, so every event is read for all of them. */
  function setButtons(buttons: number): void {
    for (const [control, bit] of Object.entries(BUTTON_BITS)) {
      if (!(buttons & bit)) input.release(control);
      else if (!(buttonsDown & bit)) input.press(control);
    }
    buttonsDown = buttons;
  }

  function onDown(event: PointerEvent): void {
    if (!isMouse(event)) return;
    previous = event;
    canvas.focus({ preventScroll: true });
    setButtons(event.buttons);
    if (!isLocked()) canvas.setPointerCapture(event.pointerId);
  }

  function onMove(event: PointerEvent): void {
    if (!isMouse(event)) return;
    // A drag that began elsewhere on the page is not ours.
    if (buttonsDown !== 0) setButtons(event.buttons);
    // A movement may come before the news that the lock has changed.
    if (isLocked() !== wasLocked) onLockChange();
    if (previous && !(wasLocked && speedOf(event) > speedOf(previous) + JUMP_PIXELS)) {
      input.move('MouseX', wasLocked ? event.movementX : event.clientX - previous.clientX);
      input.move('MouseY', wasLocked ? event.movementY : event.clientY - previous.clientY);
    }
    previous = event;
  }

  function onUp(event: PointerEvent): void {
    if (isMouse(event)) setButtons(0);
  }

  function onWheel(event: WheelEvent): void {
    // A stage within a longer page lets that scroll until it is clicked.
    const isWanted = canvas.parentElement === document.body || canvas.matches(':focus');
    // A browser tells of a pinch on a touchpad as of the wheel with Control held.
    if (!isWanted || (event.ctrlKey && !stage.pinch)) return;
    event.preventDefault();
    const pixels = event.deltaY * WHEEL_PIXELS[event.deltaMode];
    if (event.ctrlKey) input.move('Pinch', -clamp(pixels, -LARGEST_PINCH, LARGEST_PINCH) / PINCH_PER_DOUBLING);
    else input.move('Wheel', pixels);
  }

  function onClick(event: PointerEvent): void {
    if (event.pointerType === 'touch') return;
    // The browser refuses for a moment after Escape; the next click asks again. An iPhone has no such method, and
    // calls a tap a mouse's click.
    if (stage.pointerLock && !isLocked()) canvas.requestPointerLock?.()?.catch(() => undefined);
  }

  function forgetPlace(): void {
    previous = undefined;
  }

  /** The first movement after a change holds the pointer's jump to the middle, or back. */
  function onLockChange(): void {
    forgetPlace();
    wasLocked = isLocked();
    if (isLocked()) input.press('PointerLock');
    else input.release('PointerLock');
  }

  canvas.addEventListener('pointerdown', onDown, { signal });
  canvas.addEventListener('pointermove', onMove, { signal });
  canvas.addEventListener('pointerup', onUp, { signal });
  canvas.addEventListener('pointercancel', onUp, { signal });
  canvas.addEventListener('pointerleave', forgetPlace, { signal });
  canvas.addEventListener('wheel', onWheel, { signal, passive: false });
  canvas.addEventListener('click', onClick, { signal });
  canvas.addEventListener('contextmenu', (event) => event.preventDefault(), { signal });
  document.addEventListener('pointerlockchange', onLockChange, { signal });
}

import type { Container } from 'pixi.js';
import { buttonFor } from '../../../components/controls.ts';
import type { Input } from '../../../components/input.ts';
import type { Vec2 } from '../../math/vec3.ts';

/** What a stage's HUDs and its pointers know of each other. */
export interface Screen {
  /** The action of each object that is a button. Later ones lie on top. */
  readonly buttons: Map<Container, string>;
  /** The button that each pointer holds down, and its action, which stays held if the button goes. */
  readonly held: Map<number, { item: Container; action: string }>;
  /** Whether the player seems to be using fingers. */
  isTouched: boolean;
  isStickHeld: boolean;
}

const screens = new WeakMap<HTMLCanvasElement, Screen>();

export function screenOf(canvas: HTMLCanvasElement): Screen {
  const screen = screens.get(canvas) ?? {
    buttons: new Map(),
    held: new Map(),
    isTouched: matchMedia('(pointer: coarse)').matches,
    isStickHeld: false,
  };
  screens.set(canvas, screen);
  return screen;
}

export function placeOn(canvas: HTMLCanvasElement, { clientX, clientY }: PointerEvent): Vec2 {
  const { left, top } = canvas.getBoundingClientRect();
  return [clientX - left, clientY - top];
}

const isShown = (item: Container | null): boolean => !item || (item.visible && item.renderable && isShown(item.parent));

/** A press on a button holds its action until it is let go, wherever it strays to. No other device hears of it. */
export function attachButtons(input: Input, canvas: HTMLCanvasElement, signal: AbortSignal): void {
  const screen = screenOf(canvas);
  let cursorBefore: string | undefined;

  function buttonAt(event: PointerEvent): [Container, string] | undefined {
    if (document.pointerLockElement === canvas || screen.buttons.size === 0) return undefined;
    const place = placeOn(canvas, event);
    return [...screen.buttons].findLast(
      ([item]) => item.parent && isShown(item) && item.getBounds().containsPoint(...place),
    );
  }

  function onDown(event: PointerEvent): void {
    screen.isTouched = event.pointerType === 'touch';
    const [item, action] = (event.button === 0 && buttonAt(event)) || [];
    if (!item || action === undefined) return;
    event.stopImmediatePropagation();
    canvas.focus({ preventScroll: true });
    canvas.setPointerCapture(event.pointerId);
    screen.held.set(event.pointerId, { item, action });
    input.press(buttonFor(action));
  }

  function onEnd({ pointerId }: PointerEvent): void {
    const action = screen.held.get(pointerId)?.action;
    screen.held.delete(pointerId);
    if (action !== undefined && ![...screen.held.values()].some((other) => other.action === action))
      input.release(buttonFor(action));
  }

  function onMove(event: PointerEvent): void {
    const isOver = event.pointerType === 'mouse' && buttonAt(event) !== undefined;
    if (isOver === (cursorBefore !== undefined)) return;
    [canvas.style.cursor, cursorBefore] = isOver ? ['pointer', canvas.style.cursor] : [cursorBefore ?? '', undefined];
  }

  canvas.addEventListener('pointerdown', onDown, { signal, capture: true });
  canvas.addEventListener('pointermove', onMove, { signal });
  canvas.addEventListener('pointerup', onEnd, { signal });
  canvas.addEventListener('pointercancel', onEnd, { signal });
}

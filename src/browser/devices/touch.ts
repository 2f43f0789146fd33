import type { Input } from '../../../components/input.ts';
import type { Vec2 } from '../../math/vec3.ts';
import type { Stage } from '../stage.ts';
import { attachButtons, placeOn, screenOf } from './buttons.ts';
import { halvesOf, STICK_RADIUS } from './stick.ts';
import type { StickView } from './stick-view.ts';

const STICK_CONTROLS = ['TouchLeft', 'TouchRight', 'TouchUp', 'TouchDown'];
const TAP_MS = 300;
const TAP_PIXELS = 12;

interface Finger {
  /** One that lands on a half that is taken can only tap. */
  role?: 'stick' | 'drag';
  start: Vec2;
  startMs: number;
  last: Vec2;
  hasStrayed: boolean;
}

/** A stick wherever a finger lands on the left half, a drag on the right half, and a tap anywhere: but for a HUD's buttons. */
export function attachTouch(input: Input, { canvas }: Stage, view: StickView, signal: AbortSignal): void {
  const fingers = new Map<number, Finger>();
  const screen = screenOf(canvas);
  attachButtons(input, canvas, signal);

  function setStick(lean: Vec2): void {
    for (const [index, value] of halvesOf(lean).entries()) input.press(STICK_CONTROLS[index], value);
  }

  function onDown(event: PointerEvent): void {
    if (event.pointerType !== 'touch') return;
    const start = placeOn(canvas, event);
    const wanted = start[0] < canvas.clientWidth / 2 ? 'stick' : 'drag';
    const role = [...fingers.values()].some((other) => other.role === wanted) ? undefined : wanted;
    fingers.set(event.pointerId, { role, start, startMs: event.timeStamp, last: start, hasStrayed: false });
    canvas.focus({ preventScroll: true });
    screen.isStickHeld ||= role === 'stick';
    if (role === 'stick') view.show(start, [0, 0]);
    if (role === 'drag') input.press('TouchDrag');
  }

  function onMove(event: PointerEvent): void {
    const finger = fingers.get(event.pointerId);
    if (!finger) return;
    const { role, start, last } = finger;
    const [x, y] = placeOn(canvas, event);
    finger.last = [x, y];
    finger.hasStrayed ||= Math.hypot(x - start[0], y - start[1]) > TAP_PIXELS;
    if (role === 'stick') {
      const lean: Vec2 = [(x - start[0]) / STICK_RADIUS, (y - start[1]) / STICK_RADIUS];
      setStick(lean);
      view.show(start, lean);
    } else if (role === 'drag') {
      input.move('MouseX', x - last[0]);
      input.move('MouseY', y - last[1]);
    }
  }

  function onEnd({ pointerId, type, timeStamp }: PointerEvent): void {
    const finger = fingers.get(pointerId);
    if (!finger) return;
    fingers.delete(pointerId);
    if (finger.role === 'drag') input.release('TouchDrag');
    if (finger.role === 'stick') {
      setStick([0, 0]);
      view.visible = false;
      screen.isStickHeld = false;
    }
    if (type === 'pointercancel' || finger.hasStrayed || timeStamp - finger.startMs > TAP_MS) return;
    input.press('TouchTap');
    input.release('TouchTap');
  }

  canvas.addEventListener('pointerdown', onDown, { signal });
  canvas.addEventListener('pointermove', onMove, { signal });
  canvas.addEventListener('pointerup', onEnd, { signal });
  canvas.addEventListener('pointercancel', onEnd, { signal });
}

import type { Input } from '../../../components/input.ts';
import type { Vec2 } from '../../math/vec3.ts';
import type { Stage } from '../stage.ts';
import { attachButtons, placeOn, screenOf } from './buttons.ts';
import { halvesOf, STICK_RADIUS } from './stick.ts';
import type { StickView } from './stick-view.ts';

const STICK_CONTROLS = ['TouchLeft', 'TouchRight', 'TouchUp', 'TouchDown'];
const TAP_MS = 300;
const TAP_PIXELS = 12;
/** Two fingers that land within this time of each other have landed together. */
const TOGETHER_MS = 150;
/** Fingers that touch would make a pinch of any size. */
const NARROWEST_GAP = 10;

type Role = 'stick' | 'drag' | 'pinch';

interface Finger {
  /** One that lands on a half that is taken can only tap. */
  role?: Role;
  start: Vec2;
  startMs: number;
  last: Vec2;
  hasStrayed: boolean;
}

const distance = (a: Vec2, b: Vec2): number => Math.hypot(a[0] - b[0], a[1] - b[1]);

/**
 * A stick wherever a finger lands on the left half, a drag on the right half, and a tap anywhere: but for a HUD's
 * buttons. The stage may do without the stick, and may ask for a pinch.
 */
export function attachTouch(input: Input, stage: Stage, view: StickView, signal: AbortSignal): void {
  const { canvas } = stage;
  const fingers = new Map<number, Finger>();
  const screen = screenOf(canvas);
  const inRole = (role: Role): Finger[] => [...fingers.values()].filter((finger) => finger.role === role);
  attachButtons(input, canvas, signal);

  function setStick(lean: Vec2): void {
    for (const [index, value] of halvesOf(lean).entries()) input.press(STICK_CONTROLS[index], value);
  }

  function takeRole(finger: Finger, role: Role): void {
    finger.role = role;
    finger.hasStrayed ||= role === 'pinch';
    screen.isStickHeld ||= role === 'stick';
    if (role === 'stick') view.show(finger.start, [0, 0]);
    else input.press(role === 'drag' ? 'TouchDrag' : 'TouchPinch');
  }

  function dropRole(finger: Finger): void {
    const { role } = finger;
    finger.role = undefined;
    if (role === 'drag') input.release('TouchDrag');
    if (role === 'pinch') {
      input.release('TouchPinch');
      for (const partner of inRole('pinch')) partner.role = undefined;
    }
    if (role === 'stick') {
      setStick([0, 0]);
      view.visible = false;
      screen.isStickHeld = false;
    }
  }

  function onDown(event: PointerEvent): void {
    if (event.pointerType !== 'touch') return;
    const start = placeOn(canvas, event);
    const finger: Finger = { start, startMs: event.timeStamp, last: start, hasStrayed: false };
    const wanted = stage.touchStick && start[0] < canvas.clientWidth / 2 ? 'stick' : 'drag';
    const partner = stage.pinch && fingers.size === 1 ? [...fingers.values()][0] : undefined;
    fingers.set(event.pointerId, finger);
    canvas.focus({ preventScroll: true });
    if (partner && ((partner.role ?? wanted) === wanted || finger.startMs - partner.startMs < TOGETHER_MS)) {
      dropRole(partner);
      for (const one of [partner, finger]) takeRole(one, 'pinch');
    } else if (inRole(wanted).length === 0 && inRole('pinch').length === 0) {
      takeRole(finger, wanted);
    }
  }

  function moveBy(across: number, down: number): void {
    input.move('MouseX', across);
    input.move('MouseY', down);
  }

  function onMove(event: PointerEvent): void {
    const finger = fingers.get(event.pointerId);
    if (!finger) return;
    const { role, start, last } = finger;
    const [x, y] = placeOn(canvas, event);
    finger.last = [x, y];
    finger.hasStrayed ||= distance(finger.last, start) > TAP_PIXELS;
    if (role === 'stick') {
      const lean: Vec2 = [(x - start[0]) / STICK_RADIUS, (y - start[1]) / STICK_RADIUS];
      setStick(lean);
      view.show(start, lean);
    } else if (role === 'drag') {
      moveBy(x - last[0], y - last[1]);
    } else if (role === 'pinch') {
      const [partner] = inRole('pinch').filter((other) => other !== finger);
      const gapFrom = (place: Vec2): number => Math.max(distance(place, partner.last), NARROWEST_GAP);
      input.move('Pinch', Math.log2(gapFrom(finger.last) / gapFrom(last)));
      // The point between the two moves half as far.
      moveBy((x - last[0]) / 2, (y - last[1]) / 2);
    }
  }

  function onEnd({ pointerId, type, timeStamp }: PointerEvent): void {
    const finger = fingers.get(pointerId);
    if (!finger) return;
    fingers.delete(pointerId);
    dropRole(finger);
    if (type === 'pointercancel' || finger.hasStrayed || timeStamp - finger.startMs > TAP_MS) return;
    input.press('TouchTap');
    input.release('TouchTap');
  }

  canvas.addEventListener('pointerdown', onDown, { signal });
  canvas.addEventListener('pointermove', onMove, { signal });
  canvas.addEventListener('pointerup', onEnd, { signal });
  canvas.addEventListener('pointercancel', onEnd, { signal });
}

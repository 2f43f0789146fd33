// Moving a camera by mouse, touch or the arrow keys.
import { quat, type Vec2, vec3 } from 'frusta/math';
import { facingOf, type Placement, withinLimits } from '../document/placement.ts';

/** Something in a view that takes a press for itself. */
export interface Grabbed {
  select?(): void;
  /** To a point of the canvas, in CSS pixels. */
  drag(to: Vec2): void;
}

export interface Steered {
  placement(): Placement | undefined;
  move(placement: Placement): void;
  /** The drag, or the run of keys or of the wheel, is over. */
  rest(): void;
  /** Told of a press that did not move, as shares of the canvas's sides. */
  click(place: Vec2): void;
  /** What lies within `reach` of a point of the canvas, in CSS pixels. */
  grab(point: Vec2, reach: number): Grabbed | undefined;
}

/** A drag across the canvas's whole height turns by this many degrees, or slides by this share of the radius. */
const [TURN, SLIDE] = [180, 0.65];
const KEY_SHARE = 1 / 36;
const ZOOM_PER_KEY = 1.1;
const WHEEL_PER_KEY = 100;
const WHEEL_PAUSE_MS = 400;
/** In CSS pixels: a press that moves less than this is a click. */
const WOBBLE = 4;
const [MOUSE_REACH, FINGER_REACH] = [8, 16];
const ARROWS: Readonly<Record<string, Vec2>> = {
  ArrowLeft: [1, 0],
  ArrowRight: [-1, 0],
  ArrowUp: [0, 1],
  ArrowDown: [0, -1],
};
const ZOOMS: Readonly<Record<string, number>> = { '+': -1, '=': -1, '-': 1 };

const gapBetween = ([x, y]: Vec2, [otherX, otherY]: Vec2): number => Math.hypot(x - otherX, y - otherY);

function dragged(placement: Placement, [across, down]: Vec2, slides: boolean): Placement {
  const { target, radius, azimuth, elevation } = placement;
  if (!slides) return { ...placement, azimuth: azimuth - TURN * across, elevation: elevation + TURN * down };
  const shift = quat.rotate(facingOf(placement), [-across, down, 0]);
  return { ...placement, target: vec3.addScaled(target, shift, SLIDE * radius) };
}

const zoomed = (placement: Placement, factor: number): Placement => ({
  ...placement,
  radius: placement.radius * factor,
});

export function change(steered: Steered, how: (placement: Placement) => Placement): void {
  const placement = steered.placement();
  if (placement) steered.move(withinLimits(how(placement)));
}

/** One pointer orbits, or drags what it has grabbed. Two slide, and pinch. */
function followPointers(canvas: HTMLCanvasElement, steered: Steered): void {
  const pointers = new Map<number, Vec2>();
  let press: { moved: boolean; grabbed?: Grabbed } = { moved: false };
  function pointOf({ clientX, clientY }: PointerEvent): Vec2 {
    const { left, top } = canvas.getBoundingClientRect();
    return [clientX - left, clientY - top];
  }
  const grab = (event: PointerEvent): Grabbed | undefined =>
    steered.grab(pointOf(event), event.pointerType === 'touch' ? FINGER_REACH : MOUSE_REACH);

  canvas.oncontextmenu = (event) => event.preventDefault();
  canvas.onpointerdown = (event) => {
    canvas.setPointerCapture(event.pointerId);
    steered.rest();
    pointers.set(event.pointerId, pointOf(event));
    const isPlain = pointers.size === 1 && event.button === 0 && !event.shiftKey;
    press = { moved: pointers.size > 1, grabbed: isPlain ? grab(event) : undefined };
    press.grabbed?.select?.();
  };
  canvas.onpointermove = (event) => {
    const [from, to] = [pointers.get(event.pointerId), pointOf(event)];
    if (!from) return void canvas.classList.toggle('grabs', grab(event) !== undefined);
    if (!press.moved && gapBetween(from, to) < WOBBLE) return;
    press.moved = true;
    pointers.set(event.pointerId, to);
    if (press.grabbed) return press.grabbed.drag(to);

    const other = [...pointers.values()].find((point) => point !== to);
    const side = canvas.clientHeight * pointers.size;
    const stride: Vec2 = [(to[0] - from[0]) / side, (to[1] - from[1]) / side];
    const pinch = other ? Math.max(gapBetween(from, other), WOBBLE) / Math.max(gapBetween(to, other), WOBBLE) : 1;
    const slides = other !== undefined || event.shiftKey || event.buttons > 1;
    change(steered, (placement) => zoomed(dragged(placement, stride, slides), pinch));
  };
  canvas.onpointerup = (event) => {
    const [x, y] = pointOf(event);
    const place = [x / canvas.clientWidth, y / canvas.clientHeight] as const;
    const isClick = pointers.has(event.pointerId) && !press.moved && !press.grabbed?.select && event.button === 0;
    if (isClick && place.every((share) => share >= 0 && share < 1)) steered.click(place);
  };
  canvas.onlostpointercapture = ({ pointerId }) => {
    pointers.delete(pointerId);
    steered.rest();
  };
}

export function steer(canvas: HTMLCanvasElement, steered: Steered): void {
  let wheelTimer: ReturnType<typeof setTimeout> | undefined;
  followPointers(canvas, steered);
  canvas.onwheel = (event) => {
    event.preventDefault();
    change(steered, (placement) => zoomed(placement, ZOOM_PER_KEY ** (event.deltaY / WHEEL_PER_KEY)));
    clearTimeout(wheelTimer);
    wheelTimer = setTimeout(steered.rest, WHEEL_PAUSE_MS);
  };
  canvas.onkeydown = (event) => {
    const [arrow, zoom] = [ARROWS[event.key], ZOOMS[event.key]];
    if (event.ctrlKey || event.metaKey || event.altKey || !(arrow || zoom)) return;
    event.preventDefault();
    change(steered, (placement) =>
      arrow
        ? dragged(placement, [arrow[0] * KEY_SHARE, arrow[1] * KEY_SHARE], event.shiftKey)
        : zoomed(placement, ZOOM_PER_KEY ** zoom),
    );
  };
  canvas.onkeyup = ({ key }) => {
    if (key in ARROWS || key in ZOOMS) steered.rest();
  };
}

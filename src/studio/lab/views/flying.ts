// W, A, S, D, Q and E fly a view as they do in the viewer. What it looks at goes along.
import type { Vec3 } from 'frusta';
import { quat, vec3 } from 'frusta/math';
import { facingOf } from '../document/placement.ts';
import { change, type Steered } from './steering.ts';

/** By the keys' places, whatever is printed on them. */
const WAYS: Readonly<Record<string, Vec3>> = {
  KeyW: [0, 0, -1],
  KeyS: [0, 0, 1],
  KeyA: [-1, 0, 0],
  KeyD: [1, 0, 0],
  KeyQ: [0, 1, 0],
  KeyE: [0, -1, 0],
};
/** In distances to the target a second, and how much Shift multiplies that. */
const [SPEED, HASTE] = [0.5, 3];
/** A tap that ends within a frame flies for this long, and a slow frame for no longer than that. */
const [TAP_SECONDS, LONGEST_SECONDS] = [0.02, 0.2];

const takesLetters = (target: EventTarget | null): boolean =>
  target instanceof HTMLSelectElement ||
  (target instanceof HTMLInputElement && ['text', 'number'].includes(target.type));

/** `chosen` gives the view to fly when a flight begins. */
export function flyByKeys(chosen: () => Steered): void {
  const held = new Set<string>();
  let flight: { steered: Steered; request: number } | undefined;
  let isHasty = false;

  function fly(steered: Steered, seconds: number): void {
    const way = vec3.normalize([...held].map((code) => WAYS[code]).reduce(vec3.add));
    change(steered, (placement) => {
      const distance = SPEED * (isHasty ? HASTE : 1) * placement.radius * seconds;
      return {
        ...placement,
        target: vec3.addScaled(placement.target, quat.rotate(facingOf(placement), way), distance),
      };
    });
  }

  function goOn(steered: Steered): void {
    const sinceMs = performance.now();
    const request = requestAnimationFrame(() => {
      const seconds = Math.min((performance.now() - sinceMs) / 1000, LONGEST_SECONDS);
      goOn(steered);
      fly(steered, seconds);
    });
    flight = { steered, request };
  }

  function land(): void {
    held.clear();
    if (!flight) return;
    cancelAnimationFrame(flight.request);
    flight.steered.rest();
    flight = undefined;
  }

  addEventListener('keydown', (event) => {
    const { code, shiftKey, ctrlKey, metaKey, altKey, target } = event;
    isHasty = shiftKey;
    // A key that is let go under ⌘ is never reported.
    if (ctrlKey || metaKey || altKey) return land();
    if (!(code in WAYS) || takesLetters(target)) return;
    event.preventDefault();
    held.add(code);
    if (flight) return;
    const steered = chosen();
    steered.rest();
    goOn(steered);
    fly(steered, TAP_SECONDS);
  });
  addEventListener('keyup', ({ code, shiftKey }) => {
    isHasty = shiftKey;
    if (held.delete(code) && held.size === 0) land();
  });
  addEventListener('blur', land);
}

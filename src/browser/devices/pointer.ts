import type { Input } from '../../../components/input.ts';
import type { Stage } from '../stage.ts';

/** Keeps `input.pointer` on the mouse, the pen or the latest finger. A locked pointer is in the middle. */
export function attachPointer(input: Input, { canvas }: Stage, signal: AbortSignal): void {
  function follow({ clientX, clientY }: PointerEvent): void {
    const { left, top, width, height } = canvas.getBoundingClientRect();
    const isLocked = document.pointerLockElement === canvas;
    input.point(isLocked ? [0.5, 0.5] : [(clientX - left) / width, (clientY - top) / height]);
  }

  // A finger leaves as it lifts, just when its tap needs a place.
  function leave({ pointerType }: PointerEvent): void {
    if (pointerType !== 'touch') input.point(undefined);
  }

  canvas.addEventListener('pointerdown', follow, { signal });
  canvas.addEventListener('pointermove', follow, { signal });
  canvas.addEventListener('pointerleave', leave, { signal });
}

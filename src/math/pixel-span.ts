import { FrustaError } from '../base/error.ts';
import type { Vec2 } from './vec3.ts';

/** The way from one pixel to another, and how many steps a line takes over it: one for each on the longer axis. */
export function pixelSpan(from: Vec2, to: Vec2): { delta: Vec2; steps: number } {
  if (![...from, ...to].every(Number.isSafeInteger)) {
    throw new FrustaError(`a line's ends must be whole pixels, not (${from.join(', ')}) and (${to.join(', ')})`);
  }
  const delta: Vec2 = [to[0] - from[0], to[1] - from[1]];
  return { delta, steps: Math.max(Math.abs(delta[0]), Math.abs(delta[1])) };
}

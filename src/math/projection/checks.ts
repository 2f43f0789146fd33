import { FrustaError } from '../../base/error.ts';
import type { Vec3 } from '../vec3.ts';
import type { GeneralProjection } from './types.ts';

export function demand(condition: boolean, complaint: string): void {
  if (!condition) throw new FrustaError(`camera: ${complaint}`);
}

export function positive(name: string, value: number): number {
  demand(value > 0 && value < Infinity, `${name} must be a number above 0, not ${value}`);
  return value;
}

export function finite(name: string, value: number): number {
  demand(Number.isFinite(value), `${name} must be a finite number, not ${value}`);
  return value;
}

export function finiteVector(name: string, vector: Vec3): Vec3 {
  demand(
    Array.isArray(vector) && vector.length === 3 && vector.every(Number.isFinite),
    `${name} must be three finite numbers`,
  );
  return vector;
}

/** The general form's Q as a number. */
export function centerDistance(q: Required<GeneralProjection>['q']): number {
  return q === 'infinity' || q === Infinity ? Infinity : finite('q', q);
}

export function leavingPlane(direction: Vec3): Vec3 {
  demand(finiteVector('direction', direction)[2] !== 0, 'the direction of projection lies in the projection plane');
  return direction;
}

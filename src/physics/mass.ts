import type { Collider } from '@dimforge/rapier3d-deterministic-compat';
import { boundsOf } from '../geometry/brep.ts';
import * as bounds from '../math/bounds.ts';
import * as quat from '../math/quat.ts';
import type { Vec3 } from '../math/vec3.ts';
import * as vec3 from '../math/vec3.ts';
import type { Body } from './bodies.ts';
import type { Piece } from './piece.ts';
import { toRotation, toVector } from './rapier.ts';
import { THINNEST } from './shapes.ts';

/** The mass, the centre of mass, the moments of inertia and their axes, as Rapier takes them. */
function solidBox(mass: number, center: Vec3, size: Vec3): Parameters<Collider['setMassProperties']> {
  const [x, y, z] = vec3.multiply(size, size);
  return [mass, toVector(center), toVector(vec3.scale([y + z, x + z, x + y], mass / 12)), toRotation(quat.IDENTITY)];
}

/** A mesh that encloses nothing weighs as its box would. */
function weighSheet({ collider, options }: Piece): void {
  const box = boundsOf({ positions: collider.vertices(), corners: collider.indices() ?? new Uint32Array() });
  const size = vec3.max(bounds.size(box), [THINNEST, THINNEST, THINNEST]);
  const volume = size[0] * size[1] * size[2];
  if (collider.volume() > 1e-4 * volume) return;
  collider.setMassProperties(...solidBox(options.mass ?? volume, bounds.center(box), size));
}

/** With no mass a dynamic body would hang in the air and feel no push, so one that has none is a unit cube's. */
export function weigh({ kind, rigid }: Body, pieces: readonly Piece[]): void {
  if (kind !== 'dynamic') return;
  const weighty = pieces.filter(({ options }) => options.mass || !options.trigger);
  for (const piece of weighty)
    if (piece.options.shape === 'triangles' || piece.collider.volume() === 0) weighSheet(piece);
  rigid.setAdditionalMassProperties(...solidBox(weighty.length > 0 ? 0 : 1, [0, 0, 0], [1, 1, 1]), true);
  rigid.recomputeMassPropertiesFromColliders();
}

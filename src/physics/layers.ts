// Which colliders meet. Rapier's groups would allow 16 layers; its hooks allow any number, and run only for a collider
// that is choosy.
import type { PhysicsHooks } from '@dimforge/rapier3d-deterministic-compat';
import type { ColliderOptions } from './description.ts';
import type { Piece, Space } from './piece.ts';

type Choice = Pick<ColliderOptions, 'meets' | 'ignores'>;

export const isChoosy = ({ meets, ignores }: Choice): boolean => meets !== undefined || ignores !== undefined;

export const admits = ({ meets, ignores }: Choice, { options: { layer = 'default' } }: Piece): boolean =>
  (meets?.includes(layer) ?? true) && !ignores?.includes(layer);

export const meet = (a: Piece, b: Piece): boolean => admits(a.options, b) && admits(b.options, a);

/** To Rapier a character cannot be stopped, so it would drive the bridge that it follows ever farther down. */
export const rides = ({ body }: Piece, other: Piece): boolean => Boolean(body.ground?.body.held && other.body.held);

/** They run within a step, where Rapier may not be asked anything. */
export function hooksOf(space: Space): PhysicsHooks {
  const { EMPTY, COMPUTE_IMPULSE } = space.rapier.SolverFlags;
  return {
    filterContactPair(first, second) {
      const [a, b] = [space.pieceOf(first), space.pieceOf(second)];
      if (!a || !b || !meet(a, b)) return null;
      return rides(a, b) || rides(b, a) ? EMPTY : COMPUTE_IMPULSE;
    },
    filterIntersectionPair(first, second) {
      const [a, b] = [space.pieceOf(first), space.pieceOf(second)];
      return Boolean(a && b && meet(a, b));
    },
  };
}

// Clipping as the textbooks have it: at the picture's own edges, with no guard band.
import type { World } from '../../components/world.ts';
import type { Vec4 } from '../../src/math/vec3.ts';
import type { Pass } from '../../src/raster/pass.ts';
import { clipAgainst } from './plain.ts';

/** In the order of `Pass.clipPlanes`. Any cutting planes come after them. */
export const PLANE_NAMES: readonly string[] = ['near', 'far', 'left', 'right', 'bottom', 'top'];

const isSide = (index: number): boolean => index >= PLANE_NAMES.indexOf('left') && index < PLANE_NAMES.length;

/** The pass's planes in clip space, with the four sides brought back to x = ±w and y = ±w. */
export const unguardedPlanes = ({ clipPlanes }: Pass): Vec4[] =>
  clipPlanes.map(([x, y, z, w], index) => [x, y, z, isSide(index) ? 1 : w]);

export const clipSixPlanes = ({ view: { pass } }: World): void => clipAgainst(pass, unguardedPlanes(pass));

import type { Vec4 } from '../../src/math/vec3.ts';
import { attributeOf, type Cut, facesOf, modelViewOf, readCut, type Visible } from '../../src/raster/buffers/index.ts';
import { multiply, transformPoint } from '../../src/raster/float32.ts';
import type { Pass } from '../../src/raster/pass.ts';

/** A cluster's own vertices in clip space, to the last bit as the kernels have them. */
export function clipSpaceVertices(pass: Pass, { entity, cluster }: Visible): Vec4[] {
  const toClip = multiply(pass.projection, modelViewOf(pass, entity));
  return attributeOf(pass, cluster, 'positions').map(([x, y, z]) => transformPoint(toClip, [x, y, z]));
}

/** A cluster as `clip` left it: what it cut, or else the whole. */
export const afterClip = (pass: Pass, visible: Visible): Cut =>
  readCut(pass, visible) ?? { vertices: clipSpaceVertices(pass, visible), faces: facesOf(pass, visible.cluster) };

/** Whether the cluster's front faces run clockwise on the screen. */
export const frontIsClockwise = ({ mirrored, part }: Visible): boolean => mirrored !== part.clockwise;

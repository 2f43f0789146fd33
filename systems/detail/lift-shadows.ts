// A shadow map that is much finer than the view holds detail that the view leaves out, and a coarse face that lies
// under it would be blotched. So points are looked up further off their surface than the usual texel.
import type { Mat4 } from '../../src/math/mat4.ts';
import * as mat4 from '../../src/math/mat4.ts';
import type { Vec3 } from '../../src/math/vec3.ts';
import * as vec3 from '../../src/math/vec3.ts';
import type { Heap } from '../../src/raster/heap.ts';
import { Light, type Pass, ShadowMap, type Vector } from '../../src/raster/layout/index.ts';
import type { Of } from '../../src/raster/layout/record.ts';

/** Of the error that a view allows. A level's error is the sum of the worst of each step, so its faces stray less. */
const SHARE_LIFTED = 0.5;
/** Under a lamp the lift grows with the distance from it, and is right at this share of the map's depth. */
const USUAL_DEPTH = 0.25;

function liftOf(map: Of<typeof ShadowMap>, { x, y, z, w }: Of<typeof Vector>): number {
  const toTexels: Mat4 = Array.from(map.toTexels.floats);
  if (!mat4.isInvertible(toTexels)) return 0;
  const toView = mat4.invert(toTexels);
  // The first four lie on the far plane.
  const corners = Array.from({ length: 8 }, (_, i): Vec3 => {
    const corner = mat4.transform(toView, [map.size * (i & 1), map.size * ((i >> 1) & 1), i >> 2, 1]);
    return vec3.scale(vec3.at(corner, 0), 1 / corner[3]);
  });
  const errors = corners.map((corner) => vec3.dot(corner, [x, y, z]) + w);
  // A map may reach far along its light's rays, but what it shades lies within about its width.
  const acrossMap = vec3.length([x, y, z]) * vec3.distance(corners[0], corners[1]);
  const lift = SHARE_LIFTED * Math.min(Math.max(...errors), Math.max(Math.min(...errors), 0) + acrossMap);
  return map.isAffine ? lift : lift / (USUAL_DEPTH * mat4.transform(toTexels, [...corners[0], 1])[3]);
}

/** For a pass whose lights and tolerance have been written. */
export function liftShadows(heap: Heap, { lighting, tolerance }: Of<typeof Pass>): void {
  for (let index = 0; index < lighting.lightCount; index++) {
    const { shadowMap, shadowMapCount } = Light.at(heap, lighting.lights, index);
    for (let place = 0; shadowMap && place < shadowMapCount; place++) {
      const map = ShadowMap.at(heap, shadowMap, place);
      const lift = liftOf(map, tolerance);
      if (lift > map.texel) map.texel = lift;
    }
  }
}

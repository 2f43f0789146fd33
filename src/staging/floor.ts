import type { Scene } from '../description/scene.ts';
import type { Subject } from './subject.ts';

/** In the subject's radii: room for a long shadow, and a gap that keeps the floor from fighting a flat underside. */
const SIDE = 16;
const GAP = 1 / 1000;
/** No shadow is black, since light comes from all around too. */
const DARKNESS = 0.65;

/** A ground under the subject, of which only the shadows that fall on it are seen. */
export function floorUnder({ center: [x, , z], bottom, radius }: Subject): Scene['entities'][0] {
  return {
    name: 'floor',
    transform: { position: [x, bottom - GAP * radius, z], scale: SIDE * radius },
    mesh: { shape: 'plane' },
    material: { shading: 'pbr', shadowOnly: true, opacity: DARKNESS, castShadows: false },
  };
}

import type { Brep } from '../../geometry/brep.ts';
import { mergeBreps } from '../../geometry/merge-breps.ts';
import { plane } from '../../geometry/primitives.ts';
import { transformBrep } from '../../geometry/transform-brep.ts';
import * as mat4 from '../../math/mat4.ts';

/** Repeats a body's texture. */
export const tiled = (brep: Brep, across: number, up = across): Brep => ({
  ...brep,
  uvs: brep.uvs?.map((value, index) => value * (index % 2 ? up : across)),
});

/** Four walls on the ground around the Y axis, each showing the whole texture. They face out, or else in. */
export function walls(width: number, height: number, facing: 'out' | 'in' = 'out'): Brep {
  const offset = mat4.translation([0, height / 2, facing === 'out' ? width / 2 : -width / 2]);
  const wall = transformBrep(plane({ size: [width, height] }), mat4.multiply(offset, mat4.rotation(90, 'x')));
  return mergeBreps([0, 90, 180, 270].map((degrees) => transformBrep(wall, mat4.rotation(degrees, 'y'))));
}

import type { MaterialDescription } from '../../description/material.ts';
import type { ModelNode } from '../../description/model.ts';
import type { Brep } from '../../geometry/brep.ts';
import { gather, sequence } from '../../geometry/vertices.ts';
import type { Vec4 } from '../../math/vec3.ts';
import { plainNode } from '../mesh/plain-material.ts';
import type { SideFiles } from '../mesh/side-files.ts';
import { DEFAULT_GREY, tidyColors } from '../mesh/tidy-attributes.ts';
import type { Paint, Picture } from './paints.ts';
import type { Patch } from './parse-part.ts';

export const UNPAINTED: Vec4 = [DEFAULT_GREY, DEFAULT_GREY, DEFAULT_GREY, 1];

const colorOf = (paint?: Paint): Vec4 => (paint && !paint.picture ? paint.color : UNPAINTED);

export function lookOf([red, green, blue, opacity]: Vec4): MaterialDescription {
  const color = [red, green, blue] as const;
  return { diffuse: color, ambient: color, ...(opacity > 0 && opacity < 1 && { opacity, blend: 'alpha' }) };
}

function flatten(count: number, size: number, valueAt: (index: number) => readonly number[]): Float32Array {
  const values = new Float32Array(count * size);
  for (let index = 0; index < count; index++) values.set(valueAt(index), index * size);
  return values;
}

/** A mesh with its material. Vertices stay shared unless the corners of a triangle differ in their paint. */
export async function patchNode(
  positions: Float32Array,
  picture: Picture | undefined,
  patch: Patch,
  files: SideFiles,
): Promise<ModelNode> {
  const { paints } = patch;
  const corners = patch.corners.finish();
  const count = corners.length;
  const unshared = (): Brep => ({ positions: gather(positions, 3, corners), corners: sequence(count) });
  const image = picture && (await files.image(picture.path.replace(/^\//, '')));
  if (picture && image) {
    const { wrap, mag } = picture;
    const uvs = flatten(count, 2, (corner) => (paints[corner]?.picture ? paints[corner].uv : [0, 0]));
    return plainNode({ ...unshared(), uvs }, undefined, { diffuse: 1, ambient: 1, texture: { image, wrap, mag } });
  }
  if (picture || paints.length === 0) return plainNode({ positions, corners });
  if (paints.every((paint) => paint === paints[0]) && paints.length === count)
    return plainNode({ positions, corners }, undefined, lookOf(colorOf(paints[0])));
  if (paints.every((paint, corner) => paint === paints[corner - (corner % 3)])) {
    const faceColors = tidyColors(flatten(count / 3, 4, (face) => colorOf(paints[3 * face])));
    return plainNode({ positions, corners, faceColors });
  }
  return plainNode({ ...unshared(), colors: tidyColors(flatten(count, 4, (corner) => colorOf(paints[corner]))) });
}

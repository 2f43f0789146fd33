import type { Brep } from '../../geometry/brep.ts';
import { sequence, storeUnit } from '../../geometry/vertices.ts';
import { clamp } from '../../math/elementary.ts';

/** What readers store for a channel that the file does not give. */
export const UNSET = Number.NaN;
export const DEFAULT_GREY = 0.8;
/** Colours meant for 0..1 overshoot a little now and then; those meant for 0..255 go far beyond. */
const LARGEST_FRACTION = 1.5;

/** Brings RGBA in 0..1, 0..255 or 0..65535 to 0..1, in place, and fills what is `UNSET`. */
export function tidyColors(colors: Float32Array): Float32Array {
  let largestColor = 0;
  let largestAlpha = 0;
  for (let i = 0; i < colors.length; i++) {
    if (i % 4 < 3 && colors[i] > largestColor) largestColor = colors[i];
    if (i % 4 === 3 && colors[i] > largestAlpha) largestAlpha = colors[i];
  }
  const rangeOf = (largest: number): number => (largest <= LARGEST_FRACTION ? 1 : largest <= 256 ? 255 : 65_535);
  const colorRange = rangeOf(largestColor);
  const alphaRange = rangeOf(largestAlpha);
  for (let i = 0; i < colors.length; i++) {
    const isUnset = Number.isNaN(colors[i]);
    if (i % 4 < 3) colors[i] = isUnset ? DEFAULT_GREY : clamp(colors[i] / colorRange, 0, 1);
    // Scanners write an alpha of 0 throughout when they have none.
    else colors[i] = isUnset || largestAlpha === 0 ? 1 : clamp(colors[i] / alphaRange, 0, 1);
  }
  return colors;
}

export function normalizeAll(normals: Float32Array): void {
  for (let i = 0; i < normals.length; i += 3) storeUnit(normals, i, normals[i], normals[i + 1], normals[i + 2]);
}

export const hasDirection = (normals: Float32Array, index: number): boolean =>
  normals[3 * index] !== 0 || normals[3 * index + 1] !== 0 || normals[3 * index + 2] !== 0;

/** Makes bare vertices a point cloud, tidies colours, and drops normals of which too many are zero to light by. */
export function tidyMesh(mesh: Brep): Brep {
  if (mesh.corners.length === 0 && !mesh.lines && !mesh.points) mesh.points = sequence(mesh.positions.length / 3);
  if (mesh.colors) tidyColors(mesh.colors);
  if (mesh.faceColors) tidyColors(mesh.faceColors);
  const { normals, ...withoutNormals } = mesh;
  if (!normals) return mesh;
  normalizeAll(normals);
  const used = mesh.corners.length > 0 ? mesh.corners : (mesh.points ?? mesh.lines ?? []);
  let zeros = 0;
  for (let i = 0; i < used.length; i++) if (!hasDirection(normals, used[i])) zeros++;
  return zeros > used.length / 100 ? withoutNormals : mesh;
}

import type { MirrorPlanes } from '../../../components/mirror.ts';
import type { MaterialDescription } from '../../description/material.ts';
import { type Brep, boundsOf, faceCorners, faceCount } from '../../geometry/brep.ts';
import { newellVector } from '../../geometry/normals.ts';
import type { Vec3 } from '../../math/vec3.ts';
import * as vec3 from '../../math/vec3.ts';

/** A face counts as parallel to another if the cosine between them is at least this. */
const PARALLEL = 0.9999;

/** A body mirrors in the plane of its largest reflective face, or of one parallel to that: a slab has two. */
export function mirrorPlanesOf(brep: Brep, materials: readonly MaterialDescription[]): MirrorPlanes | undefined {
  if (!materials.some(({ reflectivity }) => reflectivity)) return undefined;
  const vector = new Float64Array(3);
  const faces: { area: Vec3; corner: Vec3 }[] = [];
  for (let face = 0; face < faceCount(brep); face++) {
    if (!materials[(brep.faceMaterials?.[face] ?? 0) % materials.length].reflectivity) continue;
    newellVector(brep, face, vector);
    faces.push({ area: vec3.at(vector, 0), corner: vec3.at(brep.positions, faceCorners(brep, face)[0]) });
  }
  const largest = faces.reduce<Vec3>(
    (best, { area }) => (vec3.length(area) > vec3.length(best) ? area : best),
    [0, 0, 0],
  );
  const normal = vec3.normalize(largest);
  const heights = faces
    .filter(({ area }) => Math.abs(vec3.dot(vec3.normalize(area), normal)) >= PARALLEL)
    .map(({ corner }) => vec3.dot(normal, corner))
    .sort((a, b) => a - b);
  return heights.length > 0
    ? { normal, lowest: heights[0], highest: heights[heights.length - 1], bounds: boundsOf(brep) }
    : undefined;
}

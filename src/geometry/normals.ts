import { FrustaError } from '../base/error.ts';
import { acos, clamp, cosDegrees } from '../math/elementary.ts';
import { type Brep, faceCount, faceStart, vertexCount } from './brep.ts';
import { cornerFaces } from './corners.ts';
import { groupByKey } from './group-by-key.ts';
import { separateFaces } from './separate-faces.ts';
import { gather, gatherVertices, samePosition, sequence, storeUnit, weldPositions } from './vertices.ts';

/** Where more faces than this meet at a point, an even sample stands for them, which keeps the time linear. */
const MAX_NEIGHBORS = 64;
/** Faces that meet at exactly the crease angle are smoothed, whichever way their normals were rounded. */
const COSINE_SLACK = 1e-5;

/** Newell's method: a vector along a face's normal, twice as long as its area. The face need not be flat or convex. */
export function newellVector(brep: Brep, face: number, result: Float64Array): void {
  const { positions, corners } = brep;
  const end = faceStart(brep, face + 1);
  let x = 0;
  let y = 0;
  let z = 0;
  for (let corner = faceStart(brep, face), previous = end - 1; corner < end; previous = corner++) {
    const a = 3 * corners[previous];
    const b = 3 * corners[corner];
    x += (positions[a + 1] - positions[b + 1]) * (positions[a + 2] + positions[b + 2]);
    y += (positions[a + 2] - positions[b + 2]) * (positions[a] + positions[b]);
    z += (positions[a] - positions[b]) * (positions[a + 1] + positions[b + 1]);
  }
  result[0] = x;
  result[1] = y;
  result[2] = z;
}

/** The unit normal of each face. It is zero for a face with no area or with a corner that is not finite. */
export function faceNormals(brep: Brep): Float32Array {
  const normals = new Float32Array(3 * faceCount(brep));
  const vector = new Float64Array(3);
  for (let face = 0; 3 * face < normals.length; face++) {
    newellVector(brep, face, vector);
    storeUnit(normals, 3 * face, vector[0], vector[1], vector[2]);
  }
  return normals;
}

/**
 * Gives every corner a vertex of its own (vertex i is corner i) with its face's normal and colour. The vertices of
 * loose lines and points follow those; they keep their normals, or have zero.
 */
export function facet(brep: Brep): Brep {
  const { tangents: _stale, ...rest } = brep;
  const faceted = separateFaces(rest);
  faceted.normals ??= new Float32Array(faceted.positions.length);
  faceted.normals.set(gather(faceNormals(brep), 3, cornerFaces(brep)));
  return faceted;
}

/** The angle of each corner. As weights they make a vertex normal independent of how the faces were cut up. */
function cornerAngles(brep: Brep): Float32Array {
  const { positions, corners } = brep;
  const angles = new Float32Array(corners.length);
  for (let face = faceCount(brep) - 1; face >= 0; face--) {
    const start = faceStart(brep, face);
    const end = faceStart(brep, face + 1);
    for (let corner = start, previous = end - 1; corner < end; previous = corner++) {
      const next = corner + 1 < end ? corner + 1 : start;
      let product = 0;
      let backSquared = 0;
      let onwardSquared = 0;
      for (let axis = 0; axis < 3; axis++) {
        const here = positions[3 * corners[corner] + axis];
        const back = positions[3 * corners[previous] + axis] - here;
        const onward = positions[3 * corners[next] + axis] - here;
        product += back * onward;
        backSquared += back * back;
        onwardSquared += onward * onward;
      }
      angles[corner] = acos(clamp(product / Math.sqrt(backSquared * onwardSquared) || 0, -1, 1));
    }
  }
  return angles;
}

/** For each corner, the mean normal of the faces at its position that lie within the crease angle of its own. */
function cornerNormals(brep: Brep, creaseAngle: number): Float32Array {
  const leastCosine = cosDegrees(clamp(creaseAngle, 0, 180)) - COSINE_SLACK;
  const flat = faceNormals(brep);
  const faces = cornerFaces(brep);
  const weights = cornerAngles(brep);
  const welded = weldPositions(brep.positions);
  const places = brep.corners.map((vertex) => welded[vertex]);
  const { starts, members } = groupByKey(places, welded.length);
  const normals = new Float32Array(3 * places.length);
  for (let corner = 0; corner < places.length; corner++) {
    const own = 3 * faces[corner];
    const degenerate = flat[own] === 0 && flat[own + 1] === 0 && flat[own + 2] === 0;
    const start = starts[places[corner]];
    const end = starts[places[corner] + 1];
    const stride = Math.ceil((end - start) / MAX_NEIGHBORS);
    let x = 0;
    let y = 0;
    let z = 0;
    for (let i = start; i < end; i += stride) {
      const other = 3 * faces[members[i]];
      const cosine = flat[own] * flat[other] + flat[own + 1] * flat[other + 1] + flat[own + 2] * flat[other + 2];
      if (cosine < leastCosine && !degenerate) continue;
      const weight = weights[members[i]];
      x += weight * flat[other];
      y += weight * flat[other + 1];
      z += weight * flat[other + 2];
    }
    if (x === 0 && y === 0 && z === 0) storeUnit(normals, 3 * corner, flat[own], flat[own + 1], flat[own + 2]);
    else storeUnit(normals, 3 * corner, x, y, z);
  }
  return normals;
}

/**
 * Replaces the normals by averages over the faces that meet at each position within `creaseAngle` degrees. Vertices
 * keep their numbers; one that lies on a crease gets copies, which are added at the end.
 */
export function withNormals(brep: Brep, creaseAngle = 30): Brep {
  if (!(creaseAngle >= 0 && creaseAngle <= 180)) {
    throw new FrustaError(`normals: creaseAngle must be from 0 to 180 degrees, not ${creaseAngle}`);
  }
  const { tangents: _stale, ...rest } = brep;
  const wanted = cornerNormals(brep, creaseAngle);
  const corners = new Uint32Array(brep.corners.length);
  let count = vertexCount(brep);
  const sources = sequence(count + corners.length);
  // For each vertex, a list of the corners that each gave it a different normal.
  const latestVariant = new Int32Array(count).fill(-1);
  const earlierVariant = new Int32Array(corners.length);
  for (let corner = 0; corner < corners.length; corner++) {
    const vertex = brep.corners[corner];
    let match = latestVariant[vertex];
    for (let tries = 1; match >= 0 && !samePosition(wanted, match, corner); tries++) {
      match = tries < MAX_NEIGHBORS ? earlierVariant[match] : -1;
    }
    if (match >= 0) {
      corners[corner] = corners[match];
      continue;
    }
    corners[corner] = latestVariant[vertex] < 0 ? vertex : count++;
    sources[corners[corner]] = vertex;
    earlierVariant[corner] = latestVariant[vertex];
    latestVariant[vertex] = corner;
  }

  const vertices = gatherVertices(rest, sources.subarray(0, count));
  const normals = vertices.normals ?? new Float32Array(3 * count);
  for (let corner = 0; corner < corners.length; corner++) {
    for (let axis = 0; axis < 3; axis++) normals[3 * corners[corner] + axis] = wanted[3 * corner + axis];
  }
  return { ...rest, ...vertices, normals, corners };
}

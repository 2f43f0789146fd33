import { FrustaError } from '../base/error.ts';
import { type Brep, faceCount, VERTEX_SIZES, vertexCount } from './brep.ts';
import { VERTEX_ATTRIBUTES } from './vertices.ts';

function demand(condition: boolean, complaint: string): void {
  if (!condition) throw new FrustaError(complaint);
}

function checkFaces(brep: Brep): void {
  const { corners, faceStarts, faceColors, faceMaterials } = brep;
  if (faceStarts) {
    const sound = faceStarts.every((start, face) => (face === 0 ? start === 0 : start >= faceStarts[face - 1] + 3));
    demand(
      sound && faceStarts.at(-1) === corners.length,
      'faceStarts must run from 0 to the number of corners, at least three at a time',
    );
  } else {
    demand(
      corners.length % 3 === 0,
      `without faceStarts, corners must come in threes, but there are ${corners.length}`,
    );
  }
  demand(!faceColors || faceColors.length === 4 * faceCount(brep), 'faceColors must have four numbers for each face');
  demand(
    !faceMaterials || faceMaterials.length === faceCount(brep),
    'faceMaterials must have one number for each face',
  );
}

/** Throws unless the arrays of a B-rep agree with each other. */
export function checkBrep(brep: Brep): void {
  const count = Math.floor(vertexCount(brep));
  for (const name of VERTEX_ATTRIBUTES) {
    const [values, expected] = [brep[name], VERTEX_SIZES[name] * count];
    demand(
      !values || values.length === expected,
      `${name} has ${values?.length} numbers, but ${count} vertices need ${expected}`,
    );
  }
  for (const name of ['corners', 'lines', 'points'] as const) {
    const indices = brep[name] ?? [];
    for (let i = 0; i < indices.length; i++) {
      if (indices[i] >= count)
        throw new FrustaError(`${name}[${i}] is vertex ${indices[i]}, but there are only ${count}`);
    }
  }
  demand((brep.lines?.length ?? 0) % 2 === 0, 'lines must come in pairs of vertices');
  checkFaces(brep);
}

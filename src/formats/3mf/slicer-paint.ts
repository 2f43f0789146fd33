// Colours that are brushed on in Bambu Studio or OrcaSlicer. A triangle's `paint_color` is a tree of splits whose
// leaves name filaments, as hexadecimal digits that are read from the last.
import type { ModelNode } from '../../description/model.ts';
import type { Brep } from '../../geometry/brep.ts';
import { sequence } from '../../geometry/vertices.ts';
import type { Vec3, Vec4 } from '../../math/vec3.ts';
import * as vec3 from '../../math/vec3.ts';
import { growingFloats } from '../mesh/growing-array.ts';
import { plainNode } from '../mesh/plain-material.ts';

type Triangle = readonly [Vec3, Vec3, Vec3];

/** Filament 0 is the part's own. `share` is of the whole triangle's area. */
type VisitPiece = (piece: Triangle, filament: number, share: number) => void;

/** A brush's finest detail takes about a dozen. */
const MOST_SPLITS = 64;
const MANY_FILAMENTS = 3;
const HIGHEST_DIGIT = 15;

const middle = (a: Vec3, b: Vec3): Vec3 => vec3.lerp(a, b, 0.5);

/** The pieces of a triangle of which this many sides are halved, each with its share of the area. */
function split([a, b, c]: Triangle, sides: number): [Triangle, number][] {
  const [ab, bc, ca] = [middle(a, b), middle(b, c), middle(c, a)];
  if (sides === 1)
    return [
      [[a, b, bc], 1 / 2],
      [[bc, c, a], 1 / 2],
    ];
  if (sides === 2)
    return [
      [[a, ab, ca], 1 / 4],
      [[ab, b, ca], 1 / 4],
      [[b, c, ca], 1 / 2],
    ];
  return [
    [[a, ab, ca], 1 / 4],
    [[ab, b, bc], 1 / 4],
    [[bc, c, ca], 1 / 4],
    [[ab, bc, ca], 1 / 4],
  ];
}

function visitPieces(whole: Triangle, code: string, visit: VisitPiece): void {
  let at = code.length;
  const nextDigit = (): number => {
    const digit = Number.parseInt(code[--at], 16);
    if (Number.isNaN(digit)) throw new RangeError('the paint ends too soon');
    return digit;
  };
  /** A digit's low bits count the sides that are halved. The high ones say from which corner, or else the filament. */
  function descend(triangle: Triangle, share: number, depth: number): void {
    if (depth > MOST_SPLITS) throw new RangeError('the paint is split too often');
    const digit = nextDigit();
    const [sides, high] = [digit & 3, digit >> 2];
    if (sides > 0) {
      const turned: Triangle = [triangle[high % 3], triangle[(high + 1) % 3], triangle[(high + 2) % 3]];
      for (const [piece, part] of split(turned, sides).reverse()) descend(piece, share * part, depth + 1);
      return;
    }
    let filament = high;
    for (let more = high === MANY_FILAMENTS; more; ) {
      const step = nextDigit();
      filament += step;
      more = step === HIGHEST_DIGIT;
    }
    visit(triangle, filament, share);
  }
  descend(whole, 1, 0);
}

/**
 * A mesh of triangles in the colours that `strokes` gives some of them, by their numbers; or nothing, if those make no
 * sense. The pieces do not join up, so they are for the picture alone: as stated, each triangle has its main colour.
 */
export function paintedNode(
  { positions, corners }: Brep,
  strokes: ReadonlyMap<number, string>,
  colors: readonly (Vec4 | undefined)[],
): ModelNode | undefined {
  const [points, pieceColors] = [growingFloats(), growingFloats()];
  const faceColors = new Float32Array((4 * corners.length) / 3);
  for (let face = 0; 3 * face < corners.length; face++) {
    const [a, b, c] = [0, 1, 2].map((corner) => vec3.at(positions, corners[3 * face + corner]));
    const shares = new Map<Vec4, number>();
    try {
      visitPieces([a, b, c], strokes.get(face) ?? '0', (piece, filament, share) => {
        const color = colors[filament];
        if (!color) throw new RangeError('there is no such filament');
        for (const point of piece) for (const value of point) points.push(value);
        for (const value of color) pieceColors.push(value);
        shares.set(color, share + (shares.get(color) ?? 0));
      });
    } catch (error) {
      if (error instanceof RangeError) return undefined;
      throw error;
    }
    faceColors.set([...shares].reduce((most, one) => (one[1] > most[1] ? one : most))[0], 4 * face);
  }
  const whole = plainNode({ positions, corners, faceColors });
  if (pieceColors.length === faceColors.length) return whole;
  const pieces = { positions: points.finish(), corners: sequence(points.length / 3), faceColors: pieceColors.finish() };
  return { ...plainNode(pieces), stated: whole };
}

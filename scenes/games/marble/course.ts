// A course is a list of pieces, each of which begins where the last one ended.
import type { Vec3 } from 'frusta';
import { elementary, vec3 } from 'frusta/math';
import { remember } from '../../parts/remember.ts';

const { cosDegrees, sinDegrees, toRadians } = elementary;

export interface Piece {
  kind: 'road' | 'isle' | 'gap' | 'ferry' | 'tiles';
  /** For an isle, its diameter. */
  length: number;
  width?: number;
  /** Degrees to the right. A road that turns is banked. */
  turn?: number;
  rise?: number;
  /** A road's cross-section, or `kicker`: it ends at its steepest. */
  shape?: 'rails' | 'chute' | 'kicker';
  has?: 'checkpoint' | 'goal' | 'bumpers' | 'sweeper' | 'turntable' | 'spring' | 'pistons' | 'boost';
  gems?: number;
  /** How far the gems stray from the middle. */
  weave?: number;
}

export interface PlacedPiece extends Piece {
  width: number;
  turn: number;
  rise: number;
  start: Vec3;
  /** Degrees to the right of −Z, at the start. */
  heading: number;
}

const rightOf = (heading: number): Vec3 => [cosDegrees(heading), 0, sinDegrees(heading)];
export const aheadOf = (heading: number): Vec3 => [sinDegrees(heading), 0, -cosDegrees(heading)];

/** The point at a share of the way along a piece, `side` to the right of its middle and `up` above its surface. */
export function pointOn(piece: PlacedPiece, share: number, side = 0, up = 0): Vec3 {
  const { start, heading, length, width, turn, rise, shape } = piece;
  const chord = turn ? (2 * length * sinDegrees((turn * share) / 2)) / toRadians(turn) : length * share;
  const middle = vec3.addScaled(start, aheadOf(heading + (turn * share) / 2), chord);
  const climb = rise * share * share * (shape === 'kicker' ? 1 : 3 - 2 * share);
  // Banks and chutes flatten out at both ends, so that any two pieces meet.
  const swell = sinDegrees(180 * share) * sinDegrees(180 * share);
  const bank = (-0.04 * side * turn) / length;
  const hollow = shape === 'chute' ? (1.3 * side * side) / width : 0;
  const [x, y, z] = vec3.addScaled(middle, rightOf(heading + turn * share), side);
  return [x, y + climb + swell * (bank + hollow) + up, z];
}

export const layOut = remember((pieces: readonly Piece[]): readonly PlacedPiece[] => {
  let start: Vec3 = [0, 0, 0];
  let heading = 0;
  return pieces.map((piece) => {
    const placed = { width: 4, turn: 0, rise: 0, ...piece, start, heading };
    start = pointOn(placed, 1);
    heading += placed.turn;
    return placed;
  });
});

/** The piece that a point is level with. No course doubles back. */
export const pieceAt = (course: readonly PlacedPiece[], [, , z]: Vec3): PlacedPiece =>
  course.findLast(({ start }) => start[2] >= z) ?? course[0];

/** Decides when to spawn what belongs to a piece, by its place in the course. */
export type Pace = (index: number, spawn: () => void) => void;

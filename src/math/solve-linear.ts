import { FrustaError } from '../base/error.ts';

/** With every equation scaled to a largest coefficient of 1, a pivot under this many rounding errors is only noise. */
const NOISE = 16 * Number.EPSILON;

/** The equation with its right side appended, scaled so that pivots can be compared between equations. */
function scaledEquation(row: readonly number[], rightSide: number): number[] {
  const largest = row.reduce((most, value) => Math.max(most, Math.abs(value)), 0) || 1;
  return [...row, rightSide].map((value) => value / largest);
}

/** Solves rows · x = rightSide by Gaussian elimination with scaled partial pivoting. Throws if it is singular. */
export function solveLinear(rows: readonly (readonly number[])[], rightSide: readonly number[]): number[] {
  const size = rows.length;
  if (rightSide.length !== size || rows.some((row) => row.length !== size)) {
    throw new FrustaError(`a system of ${size} equations needs ${size} numbers in each row and on its right side`);
  }
  if (![...rows, rightSide].every((row) => row.every(Number.isFinite))) {
    throw new FrustaError('the linear system holds a number that is not finite');
  }
  const system = rows.map((row, i) => scaledEquation(row, rightSide[i]));

  for (let column = 0; column < size; column++) {
    let best = column;
    for (let row = column + 1; row < size; row++) {
      if (Math.abs(system[row][column]) > Math.abs(system[best][column])) best = row;
    }
    const pivotRow = system[best];
    if (Math.abs(pivotRow[column]) <= size * NOISE) {
      throw new FrustaError('the linear system is singular: it has no solution, or no single one');
    }
    system[best] = system[column];
    system[column] = pivotRow;
    for (const row of system.slice(column + 1)) {
      const multiple = row[column] / pivotRow[column];
      // Skipping zeros makes a banded system, such as a spline's, quadratic in time instead of cubic.
      if (multiple === 0) continue;
      for (let i = column; i <= size; i++) row[i] -= multiple * pivotRow[i];
    }
  }

  const solution = new Array<number>(size).fill(0);
  for (let row = size - 1; row >= 0; row--) {
    let rest = system[row][size];
    for (let i = row + 1; i < size; i++) rest -= system[row][i] * solution[i];
    solution[row] = rest / system[row][row];
  }
  return solution;
}

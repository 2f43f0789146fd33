import type { Brep } from '../brep.ts';

/** How a node of a CSG tree combines its bodies. A difference takes all the others from the first. */
export type CsgOperation = 'union' | 'intersection' | 'difference';

/** A closed body, or an operation on other trees. A difference takes all the others from the first. */
export type CsgTree = Brep | { readonly operation: CsgOperation; readonly of: readonly CsgTree[] };

/** What lies in any of the bodies. */
export const union = (...of: CsgTree[]): CsgTree => ({ operation: 'union', of });
/** What lies in all of the bodies. */
export const intersection = (...of: CsgTree[]): CsgTree => ({ operation: 'intersection', of });
/** What lies in the first body and in none of the others. */
export const difference = (...of: CsgTree[]): CsgTree => ({ operation: 'difference', of });

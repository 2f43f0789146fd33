/** A length without the digits that mean nothing beside `unit`: those past about a hundredth of it. */
export const roundedFor = (unit: number, length: number): number =>
  Number(length.toFixed(Math.min(Math.max(2 - Math.round(Math.log10(unit)), 0), 100))) + 0;

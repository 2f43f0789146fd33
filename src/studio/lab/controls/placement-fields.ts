import type { Vec3 } from 'frusta';
import { type Placement, placementAt, positionOf } from '../document/placement.ts';
import { numberInput, type OnValue, row, vectorInputs } from './fields.ts';

/** One place in both polar and Cartesian numbers. Either can be edited. */
export function placementFields(owner: string, placement: Placement, onValue: OnValue<Placement>): Node[] {
  const position = positionOf(placement);
  const place = (at: Vec3, target: Vec3): void => onValue({ ...placement, ...placementAt(at, target) });
  const polar = (['radius', 'azimuth', 'elevation'] as const).map((name) =>
    numberInput(
      `${owner} ${name}`,
      placement[name],
      (value) => onValue({ ...placement, [name]: value }),
      name === 'radius' ? 0.1 : 5,
    ),
  );
  return [
    row('Polar R, α, β', ...polar),
    row('At x, y, z', ...vectorInputs(owner, position, (moved) => place(moved, placement.target))),
    row('Looks at', ...vectorInputs(`${owner} target`, placement.target, (aim) => place(position, aim))),
  ];
}

// Values that are given at even steps from birth to death.
import { type Color, toRgb } from '../src/math/color.ts';

/** The value a share of the way along. */
export function along(stops: readonly number[], share: number): number {
  if (stops.length === 1) return stops[0];
  const place = share * (stops.length - 1);
  const index = Math.min(Math.floor(place), stops.length - 2);
  return stops[index] + (stops[index + 1] - stops[index]) * (place - index);
}

/** The stops of red, green, blue and alpha. */
export function channelsOf(stops: { colors: readonly Color[]; opacities: readonly number[] }): (readonly number[])[] {
  const rgbs = stops.colors.map(toRgb);
  return [...[0, 1, 2].map((channel) => rgbs.map((rgb) => rgb[channel])), stops.opacities];
}

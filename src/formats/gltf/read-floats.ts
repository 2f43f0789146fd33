import type { Accessor } from '@gltf-transform/core';
import { FrustaError } from '../../base/error.ts';

/** What stands for 1 in a normalised integer, by component type. */
const FULL_SCALE: Partial<Record<number, number>> = { 5120: 127, 5121: 255, 5122: 32_767, 5123: 65_535 };

/** An accessor's numbers, with quantisation undone. Floats are not copied, so do not change them. */
export function readFloats(accessor: Accessor): Float32Array {
  const stored = accessor.getArray() ?? [];
  if (stored instanceof Float32Array) return stored;
  const floats = new Float32Array(stored);
  const fullScale = accessor.getNormalized() && FULL_SCALE[accessor.getComponentType()];
  if (fullScale) for (let i = 0; i < floats.length; i++) floats[i] = Math.max(floats[i] / fullScale, -1);
  return floats;
}

/** Returns the accessor if it has `count` items of one of the `sizes`. */
export function checkShape(place: string, accessor: Accessor, count: number, ...sizes: number[]): Accessor {
  if (accessor.getCount() === count && sizes.includes(accessor.getElementSize())) return accessor;
  const found = `${accessor.getCount()} of ${accessor.getElementSize()}`;
  throw new FrustaError(`${place}: expected ${count} items of ${sizes.join(' or ')} numbers, but found ${found}`);
}

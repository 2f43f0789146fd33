// Plain data is what JSON can hold: lists and bare objects of numbers, text and flags.

export const isBareObject = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && [Object.prototype, null].includes(Object.getPrototypeOf(value));

/** As `copyData`, but images are shared: it is by the object that their compiled copies are known. */
export function copyAroundImages<Value>(value: Value): Value {
  if (Array.isArray(value)) return value.map(copyAroundImages) as Value;
  if (!isBareObject(value) || ArrayBuffer.isView(value.data ?? value.radiance)) return value;
  return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, copyAroundImages(item)])) as Value;
}

/** A deep copy of the lists and bare objects. Each other value is passed through `leaf`. */
export function copyData<Value>(value: Value, leaf: (value: unknown) => unknown = (same) => same): Value {
  if (Array.isArray(value)) return value.map((item) => copyData(item, leaf)) as Value;
  if (!isBareObject(value)) return leaf(value) as Value;
  return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, copyData(item, leaf)])) as Value;
}

/** Lists and bare objects are compared by what they hold, and all else by identity. */
export function sameData(first: unknown, second: unknown): boolean {
  if (first === second || Object.is(first, second)) return true;
  if (Array.isArray(first) && Array.isArray(second))
    return first.length === second.length && first.every((item, i) => sameData(item, second[i]));
  if (!isBareObject(first) || !isBareObject(second)) return false;
  return Object.keys({ ...first, ...second }).every((key) => sameData(first[key], second[key]));
}

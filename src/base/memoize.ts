/** Converts each thing once, so that what is shared going in is shared coming out. */
export function memoize<Key, Value>(convert: (key: Key) => Value): (key: Key) => Value {
  const results = new Map<Key, Value>();
  return (key) => {
    if (!results.has(key)) results.set(key, convert(key));
    return results.get(key) as Value;
  };
}

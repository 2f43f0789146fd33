/** Adds to a counter that threads share, and returns what it held before. */
export function fetchAdd(address: usize, amount: i32): i32 {
  return atomic.add<i32>(address, amount);
}

export function peek(address: usize): i32 {
  return atomic.load<i32>(address);
}

/** A program may come from anyone. Each limit lies well above real use, and is checked before the work that it bounds. */
export const LIMITS = {
  'characters of source': 500_000,
  'tokens after macros are expanded': 500_000,
  'levels of nesting': 200,
  'numbers in one variable': 4096,
  'numbers in all uniforms': 16_384,
  'numbers in arrays that are indexed as the program runs': 4096,
  'operations after calls are inlined': 200_000,
} as const;

/** How many operations the loops of one run may take: for a pixel, a vertex or an entity. */
export const STEP_BUDGET = 1 << 25;

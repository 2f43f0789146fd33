import type { Engine, Program } from 'frusta';

/** What a program has made, by way of the entry points in this folder. */
export const seen = {
  engines: [] as Engine[],
  mounted: undefined as Engine | undefined,
  programs: [] as { program: Program; givenNames: string[] }[],
  /** Each text that went to the compiler, be it good or not, and the name that it had. */
  texts: new Map<string, string>(),
};

// A program's own slot or field shadows a built-in one of the same name, which it may have taken before there was one.
// No program can have taken those of the first release, so they are not given up, and these lists never change.

export const FIRST_SLOTS: ReadonlySet<string> = new Set(
  `remember input spin animate followPath freeFlight orbit timers follow particles compose steps deform shadow
  billboard sprites view cull clip project depth shade antialias blit`.split(/\s+/),
);

export const FIRST_FIELDS: ReadonlySet<string> = new Set(
  `name parent transform steps spin mesh material visible model animation light camera freeFlight orbit path follow
  billboard particles sound`.split(/\s+/),
);

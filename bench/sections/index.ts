import type { Findings } from '../report/results.ts';

/** In the order in which they run and are published. */
export const SECTIONS: Record<string, () => Promise<{ default: () => Promise<Findings> }>> = {
  llvmpipe: () => import('./llvmpipe.ts'),
  three: () => import('./three.ts'),
  content: () => import('./content.ts'),
  threads: () => import('./threads.ts'),
  crowd: () => import('./crowd.ts'),
  browser: () => import('./browser.ts'),
  page: () => import('./page.ts'),
  compose: () => import('./compose.ts'),
  batch: () => import('./batch.ts'),
  programs: () => import('./programs.ts'),
  compiling: () => import('./compiling.ts'),
  command: () => import('./command.ts'),
  heavy: () => import('./heavy.ts'),
  growth: () => import('./growth.ts'),
  unseen: () => import('./unseen.ts'),
  huge: () => import('./huge.ts'),
  steady: () => import('./steady.ts'),
  games: () => import('./games.ts'),
  levels: () => import('./levels.ts'),
  antialias: () => import('./antialias.ts'),
  stills: () => import('./stills.ts'),
  timers: () => import('./timers.ts'),
  loaders: () => import('./loaders.ts'),
};

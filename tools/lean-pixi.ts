// Keeps half a megabyte of Pixi out of the studio's first picture.
//
// A HUD imports Pixi's index, and a bundler then gives the page the whole library before the renderer starts. A user's
// program needs that, since a renderer cannot draw what comes later. The studio's scenes draw only sprites, graphics and
// text, which its statistics have loaded by then, so here the rest waits behind a module of its own.
import { relative } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { Plugin } from 'vite';

const ALL_OF_PIXI = '\0all-of-pixi';

export function leanPixi(): Plugin {
  const studioRoot = fileURLToPath(new URL('..', import.meta.url));
  return {
    name: 'lean-pixi',
    enforce: 'pre',
    // Tests build pages of their own with the same configuration.
    apply: ({ root = studioRoot }, { command }) => command === 'build' && relative(root, studioRoot) === '',
    resolveId: (id, importer) => (id === 'pixi.js' && importer?.endsWith('/browser/load-pixi.ts') ? ALL_OF_PIXI : null),
    load: (id) => (id === ALL_OF_PIXI ? "export * from 'pixi.js';" : null),
  };
}

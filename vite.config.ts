import { availableParallelism } from 'node:os';
import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';
import { ISOLATION } from './tools/isolation.ts';
import { leanPixi } from './tools/lean-pixi.ts';
import { SlowFirst } from './tools/slow-first.ts';
import { TEST_PROJECTS } from './tools/test-projects.ts';

const source = (path: string): string => fileURLToPath(new URL(`./src/${path}`, import.meta.url));

/** glTF-Transform's file reader imports these, but only when it is made, and here it never is. */
const UNUSED_NODE_MODULES = ['node:fs', 'node:path'];

export default defineConfig(({ mode }) => ({
  base: './',
  plugins: [leanPixi()],
  // A missing file is a 404, and not the front page.
  appType: 'mpa',
  // Every library is found at start-up. One that is first met in the middle of a load would reload the page.
  optimizeDeps: { entries: ['index.html'] },
  resolve: {
    alias: [
      { find: /^frusta$/, replacement: source('index.ts') },
      { find: /^frusta\/(.+)$/, replacement: source('$1/index.ts') },
      { find: '#threads', replacement: source(mode === 'test' ? 'node/threads.ts' : 'browser/threads.ts') },
    ],
  },
  server: { headers: ISOLATION },
  preview: { headers: ISOLATION },
  // Nothing becomes a `data:` address, which a strict content security policy would refuse.
  build: {
    outDir: 'dist/studio',
    target: 'es2023',
    assetsInlineLimit: 0,
    // Rapier holds its WebAssembly as text, in a chunk that only scenes with physics load.
    chunkSizeWarningLimit: 5000,
    rolldownOptions: {
      external: (id, importer) => UNUSED_NODE_MODULES.includes(id) && /@gltf-transform/.test(importer ?? ''),
    },
  },
  test: {
    projects: TEST_PROJECTS,
    maxWorkers: availableParallelism(),
    sequence: { sequencer: SlowFirst },
    testTimeout: 120_000,
    hookTimeout: 180_000,
  },
}));

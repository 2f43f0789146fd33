// `npm run test:quick`: the tests that need no browser, no built package and no long run.
import { defineConfig, mergeConfig } from 'vitest/config';
import everything from '../vite.config.ts';

const SLOW = [
  'test/{bench,browser,docs,experiments,games,lab,node,package,same-pixels,studio}/**',
  'test/release/{storage,surface}.test.ts',
  'test/raster/{memory,workers}.test.ts',
  'test/game/{shell,tutorial}.test.ts',
  'test/{classic,drawing}/**',
];
/** These look at what has not been loaded yet. */
const NEED_ISOLATION = ['test/description/shape.test.ts', 'test/physics/absent.test.ts'];

// Starting a process and loading the engine for each file would take longer than the tests do.
export default defineConfig((env) =>
  mergeConfig(everything(env), { test: { exclude: [...SLOW, ...NEED_ISOLATION], isolate: false } }),
);

// The tests in three groups. `npm run test:quick` runs the last: no browser, no built package and no long run.
import type { TestProjectInlineConfiguration } from 'vitest/config';

/** These drive browsers, builds and workers, or look at what has not been loaded yet. */
const APART = [
  'test/{bench,browser,docs,experiments,games,lab,node,package,same-pixels,studio}/**/*.test.ts',
  'test/release/{storage,surface}.test.ts',
  'test/raster/{memory,workers}.test.ts',
  'test/game/{shell,tutorial}.test.ts',
  'test/{description/shape,physics/absent}.test.ts',
];
const LONG = [
  'test/{classic,drawing,release,formats/foreign}/*.test.ts',
  'test/pipeline/{coverage,variants}.test.ts',
  'test/formats/{image/read-image,mesh/mutation,gltf/bad-files,out-of-range}.test.ts',
  'test/{shading/twin,programs/mistakes,game/looks,physics/joints}.test.ts',
];

// The others share their processes: loading the engine for each file would take longer than the tests do.
export const TEST_PROJECTS: TestProjectInlineConfiguration[] = [
  { extends: true, test: { name: 'apart', include: APART, globalSetup: 'test/support/run-folder.ts' } },
  { extends: true, test: { name: 'long', include: LONG, exclude: APART, isolate: false } },
  {
    extends: true,
    test: { name: 'quick', include: ['test/**/*.test.ts'], exclude: [...APART, ...LONG], isolate: false },
  },
];

// The tests in three groups. `npm run test:quick` runs the last: no browser, no built package and no long run.
import type { TestProjectInlineConfiguration } from 'vitest/config';

/** These need a process in which nothing has been loaded, built or allocated yet. */
const APART = [
  'test/{bench,package}/*.test.ts',
  'test/{browser/start-live,studio/dev-server,release/surface}.test.ts',
  'test/raster/{memory,workers}.test.ts',
  'test/{description/shape,physics/absent}.test.ts',
];
const LONG = [
  'test/{browser,docs,experiments,games,lab,node,same-pixels,studio}/**/*.test.ts',
  'test/game/{shell,tutorial}.test.ts',
  'test/{classic,drawing,release,formats/foreign}/*.test.ts',
  'test/pipeline/{coverage,variants}.test.ts',
  'test/formats/{image/read-image,mesh/mutation,gltf/bad-files,out-of-range}.test.ts',
  'test/{shading/twin,programs/mistakes,game/looks,physics/joints}.test.ts',
];

// The others share their processes: loading the engine for each file would take longer than the tests do.
export const TEST_PROJECTS: TestProjectInlineConfiguration[] = [
  { extends: true, test: { name: 'apart', include: APART } },
  {
    extends: true,
    test: { name: 'long', include: LONG, exclude: APART, isolate: false, globalSetup: 'test/support/run-folder.ts' },
  },
  {
    extends: true,
    test: { name: 'quick', include: ['test/**/*.test.ts'], exclude: [...APART, ...LONG], isolate: false },
  },
];

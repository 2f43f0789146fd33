// Makes the folders that git does not hold, each only if what it is made from has changed.
import { createHash } from 'node:crypto';
import { cpSync, existsSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { register } from 'node:module';
import { join } from 'node:path';

register('./load-as-is.mjs', import.meta.url);

interface Step {
  inputs: string[];
  folder: string;
  make(): Promise<unknown>;
}

const STEPS: Step[] = [
  {
    inputs: [
      'src/kernels',
      'src/raster/layout',
      'src/description/material.ts',
      'src/raster/packed-bytes.ts',
      'tools/build-kernels.ts',
      'tools/kernel-layout.ts',
      'tools/kernel-peepholes.ts',
    ],
    folder: 'src/raster/generated',
    make: async () => (await import('./build-kernels.ts')).buildKernels(),
  },
  {
    inputs: [
      'src/shading',
      'src/programs',
      'src/raster/layout',
      'src/raster/packed-bytes.ts',
      'src/raster/pbr-features.ts',
      'src/description/material.ts',
      'tools/build-pbr.ts',
    ],
    folder: 'src/raster/generated/pbr',
    make: () => import('./build-pbr.ts'),
  },
  {
    inputs: [
      'src/kernels',
      'src/kernels/stills',
      'src/shading',
      'src/programs',
      'src/raster/layout',
      'src/raster/pbr-features.ts',
      'src/stills/glsl',
      'src/stills/layout',
      'src/description/material.ts',
      'tools/build-kernels.ts',
      'tools/build-stills.ts',
    ],
    folder: 'src/stills/generated',
    make: () => import('./build-stills.ts'),
  },
  {
    inputs: ['tools/embed-codecs.ts', 'package-lock.json'],
    folder: 'src/formats/generated',
    make: () => import('./embed-codecs.ts'),
  },
  {
    // For the studio of this checkout. The package leaves the folder out.
    inputs: ['package-lock.json'],
    folder: 'public/occt-import-js',
    async make() {
      cpSync('node_modules/occt-import-js/dist', 'public/occt-import-js', { recursive: true });
      writeFileSync('public/occt-import-js/.gitignore', '*\n');
    },
  },
  {
    inputs: ['tools/embed-manifold.ts', 'package-lock.json'],
    folder: 'src/geometry/generated',
    make: () => import('./embed-manifold.ts'),
  },
  {
    // It holds all of the above, and the package leaves it out too.
    inputs: [
      ...readdirSync('src').flatMap((name) => (name === 'studio' ? 'src/studio/playground' : `src/${name}`)),
      'components',
      'systems',
      'scenes',
      'package.json',
      'package-lock.json',
      'tools/build-playground.ts',
      'tools/playground-examples.ts',
    ],
    folder: 'public/playground',
    make: () => import('./build-playground.ts'),
  },
];

/** A `stills` folder within another is a module of its own, and counts only where it is named. */
function filesUnder(path: string): string[] {
  if (!statSync(path).isDirectory()) return [path];
  return readdirSync(path)
    .filter((name) => !['generated', 'stills'].includes(name))
    .sort()
    .flatMap((name) => filesUnder(join(path, name)));
}

for (const { inputs, folder, make } of STEPS) {
  const digest = inputs
    .flatMap(filesUnder)
    .reduce(
      (hash, file) => hash.update(readFileSync(file)),
      createHash('sha256').update(process.env.FRUSTA_KERNEL_NAMES ?? ''),
    )
    .digest('hex');
  const stamp = join(folder, 'inputs.sha256');
  if (existsSync(stamp) && readFileSync(stamp, 'utf8') === digest) continue;
  console.error(`making ${folder}`);
  await make();
  writeFileSync(stamp, digest);
}

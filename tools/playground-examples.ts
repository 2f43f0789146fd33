// What the playground's gallery offers: a few projects of its own, and the studio's scenes with their source.
import { readdirSync, readFileSync } from 'node:fs';
import { posix } from 'node:path';
import type { SceneEntry } from '../scenes/entry.ts';
import { SCENE_GROUPS } from '../scenes/index.ts';
import { PHYSICS_SCENES } from '../scenes/physics/index.ts';
import type { Example, ExampleGroup } from '../src/studio/playground/gallery/examples.ts';

const STARTERS = 'src/studio/playground/gallery/starters';
const NAMED_FILE = /from '(\.[^'?]+)|"([\w-]+\.glsl)"/g;

/** With `\n` for each line's end, as the editor has it. */
const textOf = (path: string): string => readFileSync(path, 'utf8').replaceAll('\r\n', '\n');

/** A file and all that it names, by their paths from the folder that holds them all. */
function exampleOf(name: string, title: string, description: string, main: string): Example {
  const paths = new Set([main]);
  for (const path of paths)
    for (const [, imported, named] of textOf(path).matchAll(NAMED_FILE))
      paths.add(posix.join(posix.dirname(path), imported ?? named));
  let folder = posix.dirname(main);
  while (![...paths].every((path) => path.startsWith(`${folder}/`))) folder = posix.dirname(folder);
  const files = Object.fromEntries([...paths].map((path) => [posix.relative(folder, path), textOf(path)]));
  return { name, description, project: { name: title, main: posix.relative(folder, main), files, tunings: [] } };
}

const starter = (name: string, title: string, main: string, description: string): Example =>
  exampleOf(name, title, description, `${STARTERS}/${name}/${main}`);

const sceneFiles = readdirSync('scenes', { recursive: true, encoding: 'utf8' }).map(
  (path) => `scenes/${path.replaceAll('\\', '/')}`,
);

/** A scene's file has its name. Games and stress tests have no such file, and are no one idea. */
function fromScene({ name, title, description }: SceneEntry): Example[] {
  const main = sceneFiles.find((path) => path.endsWith(`/${name}.ts`) && textOf(path).includes('export default'));
  return main ? [exampleOf(name, title, description, main)] : [];
}

const { Games: _, Showcase, ...oneIdeaEach } = SCENE_GROUPS;

export const EXAMPLE_GROUPS: readonly ExampleGroup[] = [
  {
    title: 'Start from',
    examples: [
      starter('program', 'A program', 'main.ts', 'A scene in TypeScript, with a material in GLSL.'),
      starter('scene-file', 'A scene file', 'scene.json', 'The same engine, told what to draw in JSON.'),
      starter('shader', 'A shader', 'image.glsl', 'One function of GLSL paints every pixel.'),
      starter('system', 'A system', 'main.ts', 'One system in TypeScript and in GLSL, ready for Compare.'),
    ],
  },
  ...Object.entries({ ...oneIdeaEach, Physics: PHYSICS_SCENES, Showcase })
    .map(([title, scenes]) => ({ title, examples: scenes.flatMap(fromScene) }))
    .filter(({ examples }) => examples.length > 0),
];

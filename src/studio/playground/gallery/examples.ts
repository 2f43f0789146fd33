// What there is to start from: a few projects of the playground's own, and the studio's scenes with their source.
import type { SceneEntry } from '../../../../scenes/entry.ts';
import { SCENE_GROUPS } from '../../../../scenes/index.ts';
import { PHYSICS_SCENES } from '../../../../scenes/physics/index.ts';
import type { Project } from '../project/project.ts';

export interface Example {
  /** What `?playground=` calls it. */
  name: string;
  description: string;
  project: Project;
}

const STARTER_FILES = import.meta.glob<string>('./starters/*/*', { query: '?raw', import: 'default', eager: true });
const SCENE_FILES = import.meta.glob<string>(['../../../../scenes/**/*.ts', '!**/games/**', '!**/index.ts'], {
  query: '?raw',
  import: 'default',
  eager: true,
});

const folderOf = (path: string): string => path.slice(0, path.lastIndexOf('/') + 1);

function projectOf(name: string, paths: readonly string[], texts: Record<string, string>): Project {
  let folder = folderOf(paths[0]);
  while (!paths.every((path) => path.startsWith(folder))) folder = folderOf(folder.slice(0, -1));
  const files = Object.fromEntries(paths.map((path) => [path.slice(folder.length), texts[path]]));
  return { name, main: paths[0].slice(folder.length), files, tunings: [] };
}

function starter(name: string, title: string, main: string, description: string): Example {
  const folder = `./starters/${name}/`;
  const paths = new Set([folder + main, ...Object.keys(STARTER_FILES).filter((path) => path.startsWith(folder))]);
  return { name, description, project: projectOf(title, [...paths], STARTER_FILES) };
}

/** By their paths from the root. */
const sources = Object.fromEntries(
  Object.entries(SCENE_FILES).map(([path, text]) => [path.replaceAll('../', ''), text]),
);

/** A scene's file has its name. Games and stress tests have no such file, and are no one idea. */
function fromScene({ name, title, description }: SceneEntry): Example[] {
  const [main] = Object.keys(sources).filter(
    (path) => path.endsWith(`/${name}.ts`) && sources[path].includes('export default'),
  );
  if (!main) return [];
  const paths = new Set([main]);
  for (const path of paths) {
    for (const [, relative] of sources[path].matchAll(/from '(\.[^']+)'/g)) {
      const imported = new URL(relative, `file:///${path}`).pathname.slice(1);
      if (imported in sources) paths.add(imported);
    }
  }
  return [{ name, description, project: projectOf(title, [...paths], sources) }];
}

const STARTERS = [
  starter('program', 'A program', 'main.ts', 'A scene in TypeScript, with a material in GLSL.'),
  starter('scene-file', 'A scene file', 'scene.json', 'The same engine, told what to draw in JSON.'),
  starter('shader', 'A shader', 'image.glsl', 'One function of GLSL paints every pixel.'),
  starter('system', 'A system', 'main.ts', 'One system in TypeScript and in GLSL, ready for Compare.'),
];

const { Games: _, Showcase: showcase = [], ...oneIdeaEach } = SCENE_GROUPS;

export const EXAMPLE_GROUPS: readonly [title: string, examples: Example[]][] = [
  ['Start from', STARTERS],
  ...Object.entries({ ...oneIdeaEach, Physics: PHYSICS_SCENES, Showcase: showcase })
    .map(([title, scenes]): [string, Example[]] => [title, scenes.flatMap(fromScene)])
    .filter(([, examples]) => examples.length > 0),
];

export const EXAMPLES: readonly Example[] = EXAMPLE_GROUPS.flatMap(([, examples]) => examples);

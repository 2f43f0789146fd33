// The files of a Vite project that shows what the playground does.
import type { Project } from '../project/project.ts';

const RAPIER = '@dimforge/rapier3d-deterministic-compat';
/** The entry point, or one of its fields in a scene file. */
const USES_PHYSICS = /frusta\/physics|"(?:body|collider|character)"\s*:/;
/** The user's files have a folder to themselves, so that none can have the name of one of these. */
const SOURCES = 'src';

const page = (title: string): string => `<!doctype html>
<html lang="en">
  <head>
    <meta charset="utf-8">
    <meta name="viewport" content="width=device-width, initial-scale=1">
    <title>${title.replaceAll('&', '&amp;').replaceAll('<', '&lt;')}</title>
    <link rel="icon" href="data:,">
  </head>
  <body><script type="module" src="./start.js"></script></body>
</html>
`;

const CONFIGURATION = `// These two headers give the page shared memory, and so threads.
const headers = {
  'Cross-Origin-Opener-Policy': 'same-origin',
  'Cross-Origin-Embedder-Policy': 'require-corp',
};

export default { base: './', server: { headers }, preview: { headers } };
`;

const startOfProgram = (main: string): string => `import { createEngine } from 'frusta';
import { mount } from 'frusta/browser';
import * as program from './${SOURCES}/${main}';

// A program exports a function that fills an engine, or else it has mounted its own.
const { default: fill } = { ...program };
if (typeof fill === 'function') {
  const engine = await createEngine();
  await fill(engine);
  await mount(engine, document.body);
}
`;

const startOfSceneFile = (main: string, hasPhysics: boolean): string => `import { createEngine } from 'frusta';
import { mount } from 'frusta/browser';
import { readScene } from 'frusta/formats';
${hasPhysics ? "import { addPhysics } from 'frusta/physics';\n" : ''}
const name = '${main}';
const texts = import.meta.glob('./${SOURCES}/**/*.{json,glsl}', { query: '?raw', import: 'default', eager: true });

async function readSideFile(path) {
  const text = texts['.' + decodeURI(new URL(path, 'file:///${SOURCES}/' + name).pathname)];
  if (text === undefined) throw new Error(\`there is no file "\${path}"\`);
  return new TextEncoder().encode(text);
}

const engine = await createEngine();
${hasPhysics ? 'await addPhysics(engine);\n' : ''}engine.load(await readScene({ name, bytes: await readSideFile('/${SOURCES}/' + name), readSideFile }));
await mount(engine, document.body);
`;

function readme({ main, tunings }: Project): string {
  const tuned = tunings.map(
    ({ shader, uniform, value }) => `    ${JSON.stringify([shader, uniform, value]).slice(1, -1)}\n`,
  );
  return `# From Frusta's playground

\`\`\`sh
npm install
npm run dev     # or "npm run build", for a static site in dist/
\`\`\`

\`start.js\` runs \`${SOURCES}/${main}\`.

\`vendor/frusta\` is the build of Frusta that the playground ran. For types, the command line and Node, put the whole
package in its place: run \`npm pack\` in a checkout of Frusta, and here \`npm install PATH/TO/frusta-VERSION.tgz\`.
${tuned.length > 0 ? `\nThese values were set by sliders, and are not in the code. Each line has a shader, a uniform and its value.\n\n${tuned.join('')}` : ''}`;
}

export const slugOf = (name: string): string =>
  name
    .normalize('NFKD')
    .toLowerCase()
    .match(/[a-z\d]+/g)
    ?.join('-')
    .slice(0, 60) ?? 'frusta-project';

/** All but `vendor/frusta`. `versions` are those of the packages that it may need. */
export function viteProjectOf(project: Project, versions: Record<string, string>): Record<string, string> {
  const { name, main, files } = project;
  const isProgram = /\.[jt]s$/.test(main);
  const hasPhysics = Object.values(files).some((text) => USES_PHYSICS.test(text));
  const needed = (...names: string[]): object => Object.fromEntries(names.map((one) => [one, versions[one]]));
  const manifest = {
    name: slugOf(name),
    private: true,
    type: 'module',
    scripts: { dev: 'vite', start: 'vite', build: 'vite build', preview: 'vite preview' },
    dependencies: {
      frusta: 'file:vendor/frusta',
      ...needed('bitecs', 'howler', 'pixi.js', ...(hasPhysics ? [RAPIER] : [])),
    },
    devDependencies: needed('vite'),
  };
  return {
    'package.json': `${JSON.stringify(manifest, null, 2)}\n`,
    'README.md': readme(project),
    '.gitignore': 'node_modules/\n/dist/\n',
    'index.html': page(name),
    'vite.config.js': CONFIGURATION,
    'start.js': isProgram ? startOfProgram(main) : startOfSceneFile(main, hasPhysics),
    ...Object.fromEntries(Object.entries(files).map(([file, text]) => [`${SOURCES}/${file}`, text])),
  };
}

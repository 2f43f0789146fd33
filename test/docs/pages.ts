import { readdirSync, readFileSync } from 'node:fs';

const FENCED = /^( *)```(.*)\n([\s\S]*?)^\1```$/gm;

/** Each page of the manual: its prose, and its blocks of code. */
export const PAGES = [
  'README.md',
  'THIRD-PARTY.md',
  ...readdirSync('docs', { recursive: true }).map((name) => `docs/${name}`),
]
  .filter((path) => path.endsWith('.md'))
  .map((path) => {
    const text = readFileSync(path, 'utf8');
    const blocks = [...text.matchAll(FENCED)].map(({ 2: kind, 3: code, index }) => ({
      place: `${path}:${text.slice(0, index).split('\n').length}`,
      kind,
      code,
    }));
    return { path, prose: text.replaceAll(FENCED, ''), blocks };
  });

export const BLOCKS = PAGES.flatMap(({ blocks }) => blocks);

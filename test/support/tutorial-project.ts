// A tutorial's project, made from the blocks on its page.
import { copyFileSync, mkdirSync, mkdtempSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join, resolve } from 'node:path';

/** A block of code whose first line is a comment that names its file. */
const NAMED_BLOCK = /^```.+\n(?:\/\/|<!--) (\S+).*\n([\s\S]*?)^```$/gm;

/** A command that copies a file of the checkout for the page to load. */
const COPY = /^cp \.\.\/frusta\/(\S+) public\/$/gm;

/** Returns a temporary folder, which the caller removes. */
export function writeTutorialProject(name = 'game'): string {
  const project = mkdtempSync(join(tmpdir(), 'frusta-tutorial-'));
  const page = readFileSync(`docs/tutorials/${name}.md`, 'utf8');
  for (const folder of ['src', 'public']) mkdirSync(join(project, folder));
  for (const [, file = ''] of page.matchAll(COPY)) copyFileSync(file, join(project, 'public', basename(file)));
  symlinkSync(resolve('node_modules'), join(project, 'node_modules'), 'junction');
  for (const [, file = '', code = ''] of page.matchAll(NAMED_BLOCK)) {
    writeFileSync(join(project, file), code);
  }
  return project;
}

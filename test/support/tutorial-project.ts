// The game tutorial's project, made from the blocks on its page.
import { mkdirSync, mkdtempSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';

/** A block of code whose first line is a comment that names its file. */
const NAMED_BLOCK = /^```.+\n(?:\/\/|<!--) (\S+).*\n([\s\S]*?)^```$/gm;

/** Returns a temporary folder, which the caller removes. */
export function writeTutorialProject(): string {
  const project = mkdtempSync(join(tmpdir(), 'frusta-tutorial-'));
  mkdirSync(join(project, 'src'));
  symlinkSync(resolve('node_modules'), join(project, 'node_modules'), 'junction');
  for (const [, file = '', code = ''] of readFileSync('docs/tutorials/game.md', 'utf8').matchAll(NAMED_BLOCK)) {
    writeFileSync(join(project, file), code);
  }
  return project;
}

// `npm run bench -- [NAME...] [--quick] [--publish]`: see docs/reference/speed.md.
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { parseArgs } from 'node:util';
import { runChild } from './harness/child.ts';
import { describeMachine } from './harness/machine.ts';
import { inProject, RESULTS } from './harness/places.ts';
import { toMarkdown } from './report/markdown.ts';
import { publish } from './report/publish.ts';
import type { Findings, Results } from './report/results.ts';
import { SECTIONS } from './sections/index.ts';

const OPTIONS = { quick: { type: 'boolean' }, publish: { type: 'boolean' } } as const;

const read = (file: string): Results => (existsSync(file) ? JSON.parse(readFileSync(file, 'utf8')) : {});

/** Each section has a process to itself, so that it inherits no garbage and no compiled code from another. */
function measure(name: string, file: string): void {
  console.log(`\n# ${name}\n`);
  const start = performance.now();
  const findings = runChild<Findings>('section', name);
  const result = { ...findings, machine: describeMachine(), date: new Date().toISOString().slice(0, 10) };
  const merged = { ...read(file), [name]: result };
  const inOrder = Object.fromEntries(Object.keys(SECTIONS).map((section) => [section, merged[section]]));
  writeFileSync(file, `${JSON.stringify(inOrder, null, 2)}\n`);
  console.log(`${toMarkdown([findings])}\n\n(${Math.round((performance.now() - start) / 1000)} s)`);
}

function attempt(what: string, action: () => void): void {
  try {
    action();
  } catch (error) {
    console.error(`${what}: ${(error as Error).message}`);
    process.exitCode = 1;
  }
}

attempt('bench', () => {
  const { values, positionals } = parseArgs({ options: OPTIONS, allowPositionals: true });
  const all = Object.keys(SECTIONS);
  const unknown = positionals.find((name) => !all.includes(name));
  if (unknown) throw new Error(`there is no section "${unknown}": there are ${all.join(', ')}`);
  if (values.quick && values.publish) throw new Error('the figures of a quick run are not fit to publish');

  const file = `${RESULTS}/${values.quick ? 'quick' : 'latest'}.json`;
  mkdirSync(`${RESULTS}/pictures`, { recursive: true });
  for (const name of positionals.length > 0 || values.publish ? positionals : all)
    attempt(name, () => measure(name, file));
  if (values.publish && !process.exitCode) publish(read(file), inProject('docs'));
});

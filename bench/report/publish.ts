import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { toMarkdown } from './markdown.ts';
import { plot } from './plot.ts';
import type { Results } from './results.ts';

const [BEGIN, END] = ['<!-- bench:begin -->', '<!-- bench:end -->'];
const PLOT = 'pictures/speed.svg';

/** Sections may have been run at different times, so each machine and day is named. */
function provenance(results: Results): string {
  const runs = new Map<string, string[]>();
  for (const [name, { machine, date }] of Object.entries(results)) {
    const run = `on ${date}: ${machine}`;
    runs.set(run, [...(runs.get(run) ?? []), `\`${name}\``]);
  }
  return [...runs]
    .map(([run, names]) => `${runs.size > 1 ? `${names.join(', ')} m` : 'M'}easured ${run}.`)
    .join('\n\n');
}

/** Writes the plot, and replaces what stands between the markers of the speed page, in the folder `docs`. */
export function publish(results: Results, docs: string): void {
  const sections = Object.values(results);
  if (sections.length === 0) throw new Error('there are no results to publish: run the benchmark first');
  const file = join(docs, 'reference/speed.md');
  const page = readFileSync(file, 'utf8');
  const [begin, end] = [page.indexOf(BEGIN), page.indexOf(END)];
  if (begin < 0 || end < begin) throw new Error(`${file}: expected ${BEGIN} and then ${END}`);

  // The details behind each figure are for the terminal.
  const headlines = sections.map(({ figures, contest, notes }) => ({ figures, contest, notes: contest && notes }));
  const blocks = [provenance(results), toMarkdown(headlines)];
  const contests = sections.flatMap(({ contest }) => contest ?? []);
  if (contests.length > 0) {
    mkdirSync(join(docs, 'pictures'), { recursive: true });
    writeFileSync(join(docs, PLOT), plot(contests));
    blocks.unshift(`![Frame times, scene by scene](../${PLOT})`);
  }
  writeFileSync(file, [page.slice(0, begin) + BEGIN, ...blocks, page.slice(end)].join('\n\n'));
}

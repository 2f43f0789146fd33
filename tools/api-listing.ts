// Makes docs/reference/api.md from the built types and the built command.

import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { DEFAULT_BINDINGS } from '../components/controls.ts';
import { SLOTS } from '../systems/slots.ts';
import { type Declaration, type Exported, filesReachedFrom, TypesModule, typesModule } from './declarations.ts';
import { ENTRY_POINTS } from './entry-points.ts';

const INTRODUCTION = `# The public surface

Every export of the package, and every option of the command. \`npm run update\` makes this page from the build, and a
test fails if the two differ. The other pages, and the doc comments that an editor shows, say what each one does.

All of it is kept in later releases. Those may add fields, options and members, and may change the numbers behind the
constants of \`frusta/pipeline\`, so use those by name. Outside \`elementary\`, angles are degrees, and times are
seconds unless a name ends in \`Ms\`. \`read…\` and \`write…\` work in memory, and \`open…\` and \`save…\` on files.
A mistake, such as an option that a function does not have, is a \`FrustaError\`.`;

const fenced = (language: string, lines: readonly string[]): string => `\`\`\`${language}\n${lines.join('\n')}\n\`\`\``;
const inOrder = (a: string, b: string): number => Number(a > b) - Number(a < b);

/** Keeps track of what has been listed, so that each declaration is written out once. */
class Listing {
  readonly #places = new Map<Exported, string>();

  exportsOf(module: TypesModule, place: string): string[] {
    const exports = [...module.exports()].sort(([a], [b]) => inOrder(a, b));
    return exports.map(([name, find]) => this.#describe(name, find(), place));
  }

  #describe(name: string, item: Exported | undefined, place: string): string {
    if (!item) return `export { ${name} }; // a library's`;
    const earlier = this.#places.get(item);
    if (earlier) return `export { ${name} }; // as in ${earlier}`;
    this.#places.set(item, place);
    if (item instanceof TypesModule) {
      return `namespace ${name} {\n${this.exportsOf(item, name).join('\n').replaceAll(/^/gm, '  ')}\n}`;
    }
    return item.name === name ? item.text : `${item.text} // exported as ${name}`;
  }

  /** What the listed declarations mention, and no entry point exports. */
  unexported(additions: readonly Declaration[]): string[] {
    const declarations = [...this.#places.keys(), ...additions].filter((item): item is Declaration => 'text' in item);
    return declarations.flatMap(({ text, module }) =>
      (text.match(/\b[A-Z]\w*\b(?!\??:)|(?<=typeof )\w+/g) ?? []).filter((word) => {
        const other = module.find(word);
        return other && !(other instanceof TypesModule) && !this.#places.has(other);
      }),
    );
  }
}

function builtInNames(): string[] {
  const slots = Object.entries(SLOTS).flatMap(([phase, named]) =>
    Object.entries(named).map(([slot, variants]) => `${phase.padEnd(8)}${slot}: ${Object.keys(variants).join(', ')}`),
  );
  return [...slots, ...Object.keys(DEFAULT_BINDINGS).map((action) => `action  ${action}`)];
}

function commandHelp(): string[] {
  const help = (...words: string[]): string =>
    execFileSync(process.execPath, ['dist/cli.js', ...words, '--help'], { encoding: 'utf8' }).trimEnd();
  const overview = help();
  const commands = [...overview.matchAll(/^ +([a-z]+) {2}/gm)].map(([, name]) => name);
  return [overview, ...commands.map((name) => help(name))].map((text) => fenced('text', [text]));
}

export function apiListing(): string {
  const listing = new Listing();
  const entries = ENTRY_POINTS.flatMap(({ specifier, types }) => [
    `## \`${specifier}\``,
    fenced('typescript', listing.exportsOf(typesModule(join(types)), specifier)),
  ]);
  const files = [...filesReachedFrom(ENTRY_POINTS.map(({ types }) => types))];
  const additions = files.flatMap((file) => typesModule(file).additions);
  const unexported = new Set(listing.unexported(additions));
  if (unexported.size > 0) throw new Error(`signatures mention what cannot be imported: ${[...unexported].join(', ')}`);
  const parts = [
    INTRODUCTION,
    ...entries,
    '## Fields that `frusta/physics` adds',
    fenced(
      'typescript',
      additions.map(({ text }) => text),
    ),
    '## Slots, variants and actions',
    fenced('text', builtInNames()),
    '## The command',
    ...commandHelp(),
  ];
  return `${parts.join('\n\n')}\n`;
}

if (process.argv[1] === fileURLToPath(import.meta.url)) writeFileSync('docs/reference/api.md', apiListing());

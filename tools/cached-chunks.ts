// V8 keeps no bytecode for a module, so each CommonJS chunk becomes a script, which src/node/code-cache.ts runs.
import { createHash } from 'node:crypto';
import type { OutputBundle, OutputChunk, Plugin } from 'rolldown';
import { parseAst } from 'rolldown/parseAst';
import { Visitor } from 'rolldown/utils';

/** One byte a character is the quickest to read, and the smallest for V8 to hold. */
const toAscii = (code: string): string =>
  code.replace(/[^\0-\x7f]/g, (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`);

/** A script has no `import()`, so it is given one. */
function withGivenImport(code: string): string {
  const starts: number[] = [];
  new Visitor({ ImportExpression: ({ start }) => void starts.push(start) }).visit(parseAst(code));
  return starts.reduceRight((rest, start) => `${rest.slice(0, start)}$${rest.slice(start)}`, code);
}

/** The modules outside the bundle that a chunk needs before it can run, Node's own aside. */
function librariesOf(fileName: string, bundle: OutputBundle): string[] {
  const needed = new Set([fileName]);
  for (const name of needed) {
    const file = bundle[name];
    if (file?.type === 'chunk') for (const imported of file.imports) needed.add(imported);
  }
  return [...needed].filter((name) => !bundle[name] && !name.startsWith('node:'));
}

/** What the bundler makes of an `import()` of another chunk. */
const LATE_REQUIRE = /Promise\.resolve\(\)(?=\.then\(\(\)=>[\w$.(]*require\("\.\/(.+?)"\))/g;

/** Not every version of Node can require a module, so a chunk's libraries are imported before it is. */
function withPreloads({ fileName, code, dynamicImports }: OutputChunk, bundle: OutputBundle): string {
  const missed = new Set(dynamicImports.filter((name) => name !== fileName && bundle[name]));
  const changed = code.replace(LATE_REQUIRE, (_, name) => {
    missed.delete(name);
    return `Promise.all(${JSON.stringify(librariesOf(name, bundle))}.map($preload))`;
  });
  if (missed.size > 0) throw new Error(`${fileName}: the bundler loads ${[...missed]} in a way that is not known here`);
  return changed;
}

function toScript(code: string): string {
  const script = toAscii(`(function(exports,require,$import,$preload,$url){"use strict";${withGivenImport(code)}\n})`);
  return `${script}\n//${createHash('sha256').update(script).digest('hex')}`;
}

export const cachedChunks: Plugin = {
  name: 'cached-chunks',
  generateBundle(_, bundle) {
    for (const file of Object.values(bundle))
      if (file.type === 'chunk') file.code = toScript(withPreloads(file, bundle));
  },
};

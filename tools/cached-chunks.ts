// V8 keeps no bytecode for a module, so a chunk's code moves into a script, which src/node/code-cache.ts runs.
// What is left of the chunk hands that script its imports, and exports what it returns.
import { createHash } from 'node:crypto';
import { basename } from 'node:path';
import type { Plugin } from 'rolldown';
import { parseAst } from 'rolldown/parseAst';
import { Visitor } from 'rolldown/utils';

/** One byte a character is the quickest to read, and the smallest for V8 to hold. */
const toAscii = (code: string): string =>
  code.replace(/[^\0-\x7f]/g, (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`);

function splitChunk(code: string, scriptName: string): { chunk: string; script: string } {
  const cuts: { start: number; end: number; text: string }[] = [];
  const [statements, imported, exported]: string[][] = [[], [], []];
  const keep = ({ start, end }: { start: number; end: number }): void => {
    statements.push(code.slice(start, end));
    cuts.push({ start, end, text: '' });
  };
  new Visitor({
    ImportDeclaration(node) {
      const fields = node.specifiers.flatMap((one) =>
        one.type === 'ImportSpecifier' ? `${code.slice(one.imported.start, one.imported.end)}:${one.local.name}` : [],
      );
      if (node.source.value.startsWith('node:') && fields.length === node.specifiers.length) {
        // An `import` would have Node load all that the module otherwise loads when it is asked for.
        const text = `const{${fields}}=process.getBuiltinModule("${node.source.value}");`;
        cuts.push({ start: node.start, end: node.end, text });
        return;
      }
      keep(node);
      imported.push(...node.specifiers.map(({ local }) => local.name));
    },
    ExportNamedDeclaration(node) {
      keep(node);
      exported.push(...node.specifiers.map(({ local }) => code.slice(local.start, local.end)));
    },
    // A script has neither `import()` nor `import.meta`, so it is given the chunk's.
    ImportExpression: ({ start }) => void cuts.push({ start, end: start + 'import'.length, text: '$import' }),
    MetaProperty: ({ meta, start, end }) => void (meta.name === 'import' && cuts.push({ start, end, text: '$meta' })),
  }).visit(parseAst(code));

  const body = cuts.reduceRight((rest, { start, end, text }) => rest.slice(0, start) + text + rest.slice(end), code);
  const results = [...new Set(exported)].filter((name) => !imported.includes(name));
  const script = toAscii(`(function($import,$meta,${imported}){"use strict";${body}\nreturn[${results}]})`);
  const digest = createHash('sha256').update(script).digest('hex').slice(0, 12);
  const chunk = [
    'import{runCached}from"./code-cache.js";',
    `const $run=runCached(new URL("./${scriptName}",import.meta.url),"${digest}");`,
    `const[${results}]=$run(name=>import(name),import.meta,${imported});`,
    ...statements,
  ];
  return { chunk: chunk.join('\n'), script };
}

/** The chunks of these names may export nothing that changes later. */
export const cachedChunks = (names: readonly string[]): Plugin => ({
  name: 'cached-chunks',
  generateBundle(_, bundle) {
    for (const file of Object.values(bundle)) {
      if (file.type !== 'chunk' || !names.includes(file.name)) continue;
      const fileName = file.fileName.replace(/\.js$/, '.script.js');
      const { chunk, script } = splitChunk(file.code, basename(fileName));
      file.code = chunk;
      this.emitFile({ type: 'asset', fileName, source: script });
    }
  },
});

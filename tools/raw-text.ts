import { readFileSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import type { Plugin } from 'rolldown';

/** Vite's `?raw`: a file's text as a module. */
export const rawText: Plugin = {
  name: 'raw-text',
  resolveId: (source, importer = '') => (source.endsWith('?raw') ? resolve(dirname(importer), source) : undefined),
  load(id) {
    if (!id.endsWith('?raw')) return undefined;
    return `export default ${JSON.stringify(readFileSync(id.slice(0, -'?raw'.length), 'utf8'))};`;
  },
};

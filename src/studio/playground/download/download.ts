import { saveFile } from '../../ui/save-file.ts';
import { loadLibrary, readLibraryFile } from '../host/library.ts';
import type { Project } from '../project/project.ts';
import { slugOf, viteProjectOf } from './vite-project.ts';

function zip(texts: Record<string, string>): Promise<Uint8Array> {
  const worker = new Worker(new URL('./zip-worker.ts', import.meta.url), { type: 'module' });
  return new Promise<Uint8Array>((resolve, reject) => {
    worker.onmessage = ({ data }) => resolve(data);
    worker.onerror = ({ message }) => reject(new Error(message || 'its files could not be packed'));
    worker.postMessage(texts);
  }).finally(() => worker.terminate());
}

/** Frusta is on no registry, so the project takes the playground's own copy along. */
export async function download(project: Project): Promise<void> {
  const { files, versions } = await loadLibrary();
  const vendored = await Promise.all(
    files
      .filter((file) => file.startsWith('frusta/'))
      .map(async (file) => [`vendor/${file}`, await readLibraryFile(file)]),
  );
  const folder = slugOf(project.name);
  const all = [...Object.entries(viteProjectOf(project, versions)), ...vendored];
  const bytes = await zip(Object.fromEntries(all.map(([path, text]) => [`${folder}/${path}`, text])));
  saveFile(`${folder}.zip`, bytes, 'application/zip');
}

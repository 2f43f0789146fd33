// The files that tools/build-playground.ts leaves beside the page.
import type { Library } from '../sandbox/protocol.ts';

const texts = new Map<string, Promise<string>>();

export const addressOf = (file: string): string => new URL(`playground/${file}`, document.baseURI).href;

async function download(file: string): Promise<string> {
  // Their names stay the same from one build to the next.
  const response = await fetch(addressOf(file), { cache: 'no-cache' });
  if (response.ok) return response.text();
  throw new Error(
    `playground/${file} is missing: the playground comes with a checkout's studio, and not the package's`,
  );
}

function textOf(file: string): Promise<string> {
  const text = texts.get(file) ?? download(file);
  texts.set(file, text);
  text.catch(() => texts.delete(file));
  return text;
}

export const loadLibrary = async (): Promise<Library> => JSON.parse(await textOf('library.json'));

/** A sandbox may ask for anything, and must not get at the rest of the host through the page. */
export async function readLibraryFile(file: string): Promise<string> {
  if (!(await loadLibrary()).files.includes(file)) throw new Error(`there is no module "${file}"`);
  return textOf(file);
}

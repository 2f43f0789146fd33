import { sourceFromUrl } from 'frusta/browser';

/** As much of Node's as is used here: a page's project has none of its types. */
declare const process: { getBuiltinModule(name: string): { readFile(url: URL): Promise<Uint8Array> } };

/** A file that lies beside a game's code: from the server in a page, and from the disk in Node, whose `fetch` cannot. */
export async function readFile(url: URL): Promise<Uint8Array> {
  if (url.protocol === 'file:') return process.getBuiltinModule('node:fs/promises').readFile(url);
  return (await sourceFromUrl(url)).bytes;
}

// A project in an address's fragment, which no server is sent: JSON, deflated, in base64url.
import { type Project, readProject, VERSION } from '../project/project.ts';

const MARK = '#code=';
const MOST_BYTES = 1_000_000;
const TOO_LARGE = 'it is larger than the 1 MB that an address may hold';

export const holdsProject = (fragment: string): boolean => fragment.startsWith(MARK);

export async function fragmentOf(project: Project): Promise<string> {
  const json = new Blob([JSON.stringify({ version: VERSION, ...project })]);
  if (json.size > MOST_BYTES) throw new Error(TOO_LARGE);
  const packed = await new Response(json.stream().pipeThrough(new CompressionStream('deflate'))).arrayBuffer();
  const base64 = btoa(Array.from(new Uint8Array(packed), (byte) => String.fromCharCode(byte)).join(''));
  return MARK + base64.replaceAll('+', '-').replaceAll('/', '_').replaceAll('=', '');
}

/** Stops as soon as the text is too long: a short address can stand for gigabytes. */
async function unpack(base64url: string): Promise<string | undefined> {
  const packed = Uint8Array.from(atob(base64url.replaceAll('-', '+').replaceAll('_', '/')), (byte) =>
    byte.charCodeAt(0),
  );
  const reader = new Blob([packed]).stream().pipeThrough(new DecompressionStream('deflate')).getReader();
  const parts: Uint8Array<ArrayBuffer>[] = [];
  let size = 0;
  for (let part = await reader.read(); !part.done; part = await reader.read()) {
    size += part.value.length;
    if (size > MOST_BYTES) return void reader.cancel();
    parts.push(part.value);
  }
  return new Blob(parts).text();
}

export async function projectIn(fragment: string): Promise<Project> {
  // A sentence's full stop or bracket often comes along with a copied address.
  const base64url = /^[\w-]*/.exec(fragment.slice(MARK.length))?.[0] ?? '';
  const data = await unpack(base64url)
    .then((json) => (json === undefined ? undefined : JSON.parse(json)))
    .catch(() => Promise.reject(new Error('it is cut short or damaged')));
  if (data === undefined) throw new Error(TOO_LARGE);
  return readProject(data);
}

// The frame that a sandbox's worker starts from.
import { element } from '../../ui/element.ts';
import { addressOf, readLibraryFile } from './library.ts';

const PAGE = 'sandbox.html';
/** How long its word is waited for: once it has loaded, and in all. A frame that is blocked may send no event. */
const [AFTER_LOAD_MS, IN_ALL_MS] = [5000, 60_000];
const REFUSED =
  `its sandbox did not start: the host must serve playground/${PAGE} with no content security policy of its own, ` +
  'and with "Cross-Origin-Resource-Policy: cross-origin"';

let hasPolicy: Promise<boolean> | undefined;

const askForPolicy = async (): Promise<boolean> =>
  (await fetch(location.href, { method: 'HEAD' })).headers.has('Content-Security-Policy');

export function sandboxedFrame(): HTMLIFrameElement {
  // The permission is for shared memory, and so for threads.
  const frame = element('iframe', {
    className: 'sandbox',
    title: 'Sandbox',
    inert: true,
    allow: 'cross-origin-isolated *',
  });
  frame.sandbox.add('allow-scripts');
  return frame;
}

/**
 * Resolves once it is listening. Given as text, its page would inherit the studio's content security policy. Given by
 * address, it needs one more header in Firefox. So it goes by address only where there is such a policy.
 */
export async function loadFrame(frame: HTMLIFrameElement): Promise<void> {
  hasPolicy ??= askForPolicy().catch(() => false);
  if (await hasPolicy) frame.src = addressOf(PAGE);
  else frame.srcdoc = await readLibraryFile(PAGE);
  const waiting = new AbortController();
  await new Promise<void>((resolve, reject) => {
    const giveUpIn = (ms: number): unknown => setTimeout(() => reject(new Error(REFUSED)), ms);
    addEventListener('message', ({ source }) => source === frame.contentWindow && resolve(), waiting);
    frame.onload = () => giveUpIn(AFTER_LOAD_MS);
    giveUpIn(IN_ALL_MS);
    document.body.append(frame);
  }).finally(() => waiting.abort());
}

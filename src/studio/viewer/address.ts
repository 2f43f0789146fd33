// The page's address holds the scene and the view, so that a reload comes back to them and they can be shared.
import { FrustaError } from 'frusta';
import { sourceFromUrl } from 'frusta/browser';
import { DEFAULT_SCENE, SCENES } from '../../../scenes/index.ts';
import { notify } from '../ui/notices.ts';
import type { Cockpit } from './camera/cockpit.ts';
import { readViewpoint, writeViewpoint } from './camera/viewpoint.ts';
import type { Opened } from './opened.ts';
import type { Opener } from './opener.ts';

/** Browsers limit how often an address may change. This also lets the last tick of a movement run. */
const SETTLING_MS = 400;

/** What `frusta view` has put in the address for its `--floor` and `--environment`. */
async function dress(opener: Opener, address: URLSearchParams): Promise<void> {
  const environment = address.get('environment');
  if (address.has('floor')) opener.surroundings.change({ floor: true });
  if (environment === null) return;
  if (new URL(environment, location.href).origin !== location.origin)
    throw new FrustaError(`${environment}: only files on the studio's own host can be opened`);
  const { name, bytes } = await sourceFromUrl(environment);
  await opener.surroundings.open(new File([bytes as Uint8Array<ArrayBuffer>], name));
}

/** Opens what the address names, or else the default scene, and goes to the view that it gives. */
export async function openAddress(opener: Opener, cockpit: Cockpit, address: URLSearchParams): Promise<void> {
  const [file, name, text] = ['file', 'scene', 'view'].map((key) => address.get(key));
  const entry = SCENES.find((scene) => scene.name === name);
  await (file === null ? opener.scene(entry ?? DEFAULT_SCENE) : opener.url(file, address.get('variant')));
  if (file !== null) await dress(opener, address).catch((error) => notify('error', error.message));
  if (file === null && name !== null && !entry) return notify('warning', `There is no scene "${name}".`);
  if (text === null || !cockpit.isOwn) return;
  const view = readViewpoint(text);
  if (view) await cockpit.pilot.show(view);
  else notify('warning', `The view in the address cannot be read: "${text}".`);
  showInAddress(opener.current, cockpit);
}

/** Of a file from the user's own machine, an address can say nothing. */
function queryOf({ entry, url }: Opened, { pilot, isOwn }: Cockpit): string[] {
  const [view, home] = [pilot.viewpoint, pilot.home].map((one) => (isOwn && one ? writeViewpoint(one) : undefined));
  const moved = view && view !== home ? [`view=${view}`] : [];
  const dressing = location.search.split('&').filter((part) => /^(floor$|environment=|variant=)/.test(part));
  if (url !== undefined) return [`file=${encodeURIComponent(url).replaceAll('%2F', '/')}`, ...dressing, ...moved];
  if (!entry) return [];
  return entry === DEFAULT_SCENE ? moved : [`scene=${entry.name}`, ...moved];
}

export function showInAddress(opened: Opened | undefined, cockpit: Cockpit): void {
  if (!opened) return;
  const query = queryOf(opened, cockpit).join('&');
  history.replaceState(null, '', query ? `?${query}` : location.pathname);
}

/** Brings the address up to date soon after the user has moved. An orbit that turns by itself leaves it alone. */
export function followInAddress(opener: Opener, cockpit: Cockpit, canvas: HTMLCanvasElement): void {
  let timer: ReturnType<typeof setTimeout> | undefined;
  const soon = (): void => {
    clearTimeout(timer);
    timer = setTimeout(() => showInAddress(opener.current, cockpit), SETTLING_MS);
  };
  cockpit.pilot.onMoved = soon;
  addEventListener('keyup', soon);
  for (const type of ['pointerup', 'wheel']) canvas.addEventListener(type, soon, { passive: true });
  canvas.addEventListener('pointermove', () => document.pointerLockElement && soon());
}

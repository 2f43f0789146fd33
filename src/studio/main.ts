// The page behind index.html. Each of its rooms is loaded only when the address asks for it.
import { messageOf, notify } from './ui/notices.ts';

async function route(address: URLSearchParams): Promise<void> {
  if (address.has('lab')) return (await import('./lab/open-lab.ts')).openLab();
  if (address.has('playground')) return (await import('./playground/open-playground.ts')).openPlayground();
  const { openViewer } = await import('./viewer/viewer.ts');
  await openViewer(address);
}

route(new URLSearchParams(location.search)).catch((error) =>
  notify('error', `The studio could not start: ${messageOf(error)}`),
);

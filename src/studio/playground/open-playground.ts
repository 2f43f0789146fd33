// The playground's page: its bar, and the work that its address names.
import './playground.css';
import { button } from '../ui/controls.ts';
import { element } from '../ui/element.ts';
import { messageOf, notify, withProgress } from '../ui/notices.ts';
import { download } from './download/download.ts';
import { type ExampleGroup, loadExamples } from './gallery/examples.ts';
import { showGallery } from './gallery/gallery.ts';
import { Playground } from './playground.ts';
import { allKeptWork, keptWork, type Work } from './project/shelf.ts';
import { holdsProject, projectIn } from './share/address.ts';
import { share } from './share/share-dialog.ts';

/** Each tab comes back to its own work, which the address does not name, since no other browser has it. */
const showKept = ({ kept }: Work): void => history.replaceState({ kept: kept?.id }, '', '?playground');

async function workInAddress(groups: readonly ExampleGroup[]): Promise<Work> {
  const name = new URLSearchParams(location.search).get('playground');
  if (holdsProject(location.hash)) {
    try {
      return { project: await projectIn(location.hash), isTrusted: false };
    } catch (error) {
      notify('error', `The project in this address cannot be opened: ${messageOf(error)}`);
    }
  }
  const examples = groups.flatMap((group) => group.examples);
  const example = examples.find((one) => one.name === name);
  if (example) return { project: example.project, isTrusted: true };
  if (name) notify('warning', `There is no example "${name}".`);
  return keptWork(history.state?.kept) ?? allKeptWork()[0] ?? { project: examples[0].project, isTrusted: true };
}

function openGallery(playground: Playground, groups: readonly ExampleGroup[]): void {
  playground.preview.holds++;
  showGallery(groups, {
    onExample({ name, project }) {
      history.replaceState(null, '', `?playground=${name}`);
      playground.open({ project, isTrusted: true });
    },
    onWork(work) {
      showKept(work);
      playground.open(work);
    },
    onDiscard: (work) => playground.noteDiscarded(work),
    onClose: () => playground.preview.holds--,
  });
}

function barOf(playground: Playground, groups: readonly ExampleGroup[]): HTMLElement {
  const attempt = (what: string, work: () => Promise<void>) => (): void =>
    void work().catch((error) => notify('error', `The project cannot be ${what}: ${messageOf(error)}`));
  const pack = (): Promise<void> => withProgress('Packing the project', () => download(playground.project));
  return element(
    'header',
    { className: 'bar' },
    element('h1', {}, element('a', { href: './' }, 'Frusta'), element('span', {}, ' playground')),
    playground.name,
    playground.keeping,
    button('Gallery', () => openGallery(playground, groups)),
    button(
      'Share',
      attempt('shared', () => share(playground.project)),
    ),
    Object.assign(button('Download', attempt('downloaded', pack)), { title: 'As a Vite project' }),
  );
}

export async function openPlayground(): Promise<void> {
  const groups = await loadExamples();
  const work = await workInAddress(groups);
  const playground = new Playground(work, showKept);
  document.body.classList.add('playground');
  document.body.append(element('main', {}, barOf(playground, groups), ...playground.panels));
  playground.open(work);
  if (work.kept && !location.hash) showKept(work);

  addEventListener('hashchange', async () => playground.open(await workInAddress(groups)));
  addEventListener('keydown', ({ key, ctrlKey, metaKey }) => {
    if (key === 'Enter' && (ctrlKey || metaKey)) playground.run();
  });
}

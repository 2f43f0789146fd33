// Where a running engine's time goes, and whether another variant of a system would be faster.
import './comparison.css';
import type { Engine } from 'frusta';
import type { Subject } from 'frusta/experiments';
import { button } from '../ui/controls.ts';
import { element } from '../ui/element.ts';
import { messageOf } from '../ui/notices.ts';
import { FrameGraph } from './frame-graph.ts';
import { holdView } from './hold-view.ts';
import { resultView } from './result-view.ts';
import { runTrial } from './run-trial.ts';
import { trialForm } from './trial-form.ts';

export interface ComparisonOptions {
  /** The running engine. It is watched, and its systems as they stand are the baseline. */
  engine: Engine;
  /** What the engine shows, in a form that other engines can load. It is asked for at each run. */
  subject: () => Subject;
  /** What reports call it. */
  name: () => string;
  /** Told when a comparison begins, and when it ends. Whatever else is drawn meanwhile spoils its times. */
  onRunning?: (running: boolean) => void;
}

/** Fills a container with the live graph and the comparison. Returns a function that stops and removes them. */
export function mountComparison(container: HTMLElement, options: ComparisonOptions): () => void {
  const { engine, subject, name, onRunning } = options;
  const graph = new FrameGraph(engine);
  const form = trialForm(engine);
  const start = button('Run', () => (running ? running.abort() : run()));
  const bar = element('progress', { ariaLabel: 'Progress', hidden: true });
  const status = element('span', { role: 'status' });
  const outcome = element('div', { className: 'outcome' });
  let running: AbortController | undefined;

  function showRunning(): void {
    start.textContent = running ? 'Cancel' : 'Run';
    form.fields.disabled = running !== undefined;
    bar.hidden = !running;
    bar.value = 0;
    onRunning?.(running !== undefined);
  }

  function onProgress(words: string, share: number): void {
    if (status.textContent !== words) status.textContent = words;
    bar.value = share;
  }

  async function run(): Promise<void> {
    running = new AbortController();
    const { signal } = running;
    const release = holdView(engine);
    const warnings = new Set<string>();
    const onWarning = (message: string): void => void warnings.add(message);
    showRunning();
    status.textContent = 'Loading…';
    outcome.replaceChildren();
    let tried = 'The variant';
    try {
      const [scene, trial] = [name(), form.read()];
      tried = `${trial.slot}=${trial.variant}`;
      const results = await runTrial(engine, subject(), trial, { signal, onProgress, onWarning });
      outcome.append(...(await resultView({ scene, machine: navigator.userAgent, ...results })));
      status.textContent = 'Done.';
    } catch (error) {
      status.textContent = signal.aborted ? 'Cancelled.' : '';
      const problem = `${tried} could not be compared: ${messageOf(error)}`;
      if (!signal.aborted) outcome.append(element('p', { className: 'problem', role: 'alert' }, problem));
    } finally {
      release();
      running = undefined;
      showRunning();
    }
    outcome.prepend(...[...warnings].map((warning) => element('p', { className: 'caution' }, warning)));
    if (outcome.hasChildNodes()) start.scrollIntoView({ block: 'start' });
  }

  start.className = 'start';
  const root = element(
    'div',
    { className: 'comparison' },
    element('h2', {}, 'Frame time'),
    graph.figure,
    element('h2', {}, 'Compare a variant'),
    form.fields,
    element('div', { className: 'run' }, start, bar, status),
    outcome,
  );
  container.append(root);

  let request = requestAnimationFrame(function watch() {
    if (engine.disposed) return;
    request = requestAnimationFrame(watch);
    if (running) return;
    graph.update();
    form.update();
  });
  const stopListening = engine.on('reset', () => graph.clear());
  return () => {
    cancelAnimationFrame(request);
    stopListening();
    running?.abort();
    root.remove();
  };
}

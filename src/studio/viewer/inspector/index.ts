// The inspector: what a scene is made of, what it costs, how it moves and how it is lit.
import './inspector.css';
import { element } from '../../ui/element.ts';
import { clipsSheet } from './clips/clips-sheet.ts';
import type { Inspection, Viewer } from './context.ts';
import { tabs } from './controls.ts';
import { lightSheet } from './light/light-sheet.ts';
import { nodesSheet } from './nodes/nodes-sheet.ts';
import { viewsSheet } from './views/views-sheet.ts';

/** The inspector opens on the same tab for the next scene. */
let lastTab = 'Nodes';

function inspect(container: HTMLElement, inspection: Inspection): void {
  const [views, clips] = [viewsSheet(inspection), clipsSheet(inspection)];
  const sheets = {
    Nodes: nodesSheet(inspection),
    Views: views.sheet,
    ...(clips && { Clips: clips }),
    Light: lightSheet(inspection),
  };
  const parts = tabs(sheets, lastTab, (name) => {
    lastTab = name;
    // No other view shows what the light does.
    if (name === 'Light') views.showShaded();
  });
  const root = element('div', { className: 'inspecting' }, ...parts);
  container.append(root);
  inspection.signal.addEventListener('abort', () => root.remove());
}

/** Fills a container with the inspector. Returns a function that removes it, and brings back the ordinary view. */
export function mountInspector(container: HTMLElement, viewer: Viewer): () => void {
  let lifetime = new AbortController();
  inspect(container, { ...viewer, signal: lifetime.signal });
  // A game resets the engine for each run. By the next frame it has built the new one.
  const stopListening = viewer.engine.on('reset', () => {
    lifetime.abort();
    lifetime = new AbortController();
    const { signal } = lifetime;
    requestAnimationFrame(() => signal.aborted || inspect(container, { ...viewer, signal }));
  });
  return () => {
    stopListening();
    lifetime.abort();
  };
}

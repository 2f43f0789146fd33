import type { Scene } from 'frusta';
import type { Subject } from 'frusta/experiments';
import { loadScene } from '../../load-scene.ts';
import { element } from '../../ui/element.ts';
import { messageOf, notify } from '../../ui/notices.ts';
import type { Lab } from '../lab.ts';
import { slotOf } from '../stops/index.ts';

/** Fills a container with the graph of frame time and the comparison. Returns a function that takes them away. */
export function showTiming(lab: Lab, container: HTMLElement): () => void {
  const { engine } = lab;
  const panel = container.appendChild(element('div'));
  let isComparing = false;
  const onRunning = (running: boolean): void => {
    isComparing = running;
  };
  const subject = (): Subject => {
    const { document } = lab;
    return (other) => loadScene(other, document as Scene);
  };
  const mounted = import('../../comparison/index.ts')
    .then(({ mountComparison }) =>
      mountComparison(panel, { engine, subject, name: () => lab.document.name, onRunning }),
    )
    .catch((error) => notify('error', messageOf(error)));

  // The graph needs frames, so the frozen one is drawn over and over; but not while a comparison needs the cores.
  let request = requestAnimationFrame(function drawAgain() {
    request = requestAnimationFrame(drawAgain);
    if (isComparing || lab.frame(slotOf(lab.outlook.stop)).fault !== undefined) return;
    try {
      engine.draw();
    } catch (error) {
      lab.fail(error);
    }
  });
  return () => {
    cancelAnimationFrame(request);
    panel.remove();
    mounted.then((unmount) => unmount?.());
  };
}

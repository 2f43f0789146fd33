import type { Engine } from 'frusta';
import { STRESS_NAMES, stressScene } from 'frusta/experiments';
import { sum } from '../../src/experiments/statistics.ts';
import { withPage } from '../harness/chromium.ts';
import { SCALE } from '../harness/effort.ts';
import { startEngine } from '../harness/engines.ts';
import { type Contestant, geometricMean, median, race, ratioOf } from '../harness/race.ts';
import { frameOf, THREADS } from '../harness/turns.ts';
import type { Findings } from '../report/results.ts';

/** With the limit on, a frame would be timed by the display's rate. */
const FLAGS = ['--disable-gpu', '--disable-3d-apis', '--disable-frame-rate-limit', '--disable-gpu-vsync'];
const FRAMES = 10;

/** Like the page's turn: a lead-in, and then the mean of some frames. */
const nodeTurn =
  (engine: Engine): Contestant =>
  (ticks) => {
    engine.draw();
    return sum(Array.from({ length: FRAMES }, () => frameOf(engine)(ticks))) / FRAMES;
  };

export default function measure(): Promise<Findings> {
  return withPage(FLAGS, async (call, browser) => {
    const rows: [scene: string, nodeMs: number, pageMs: number, ratio: number][] = [];
    for (const name of STRESS_NAMES) {
      const engine = await startEngine({ scene: stressScene(name, { scale: SCALE }) });
      await call('load', name, SCALE, THREADS);
      const [node, page] = await race([nodeTurn(engine), (ticks) => call('mountedTurn', ticks, FRAMES)], 4);
      const isSame = Buffer.from(await call('pixels'), 'base64').equals(engine.world.picture.data);
      engine.dispose();
      if (!isSame) throw new Error(`${name}: Chromium and Node drew different pixels`);
      rows.push([name, median(node), median(page), ratioOf(page, node)]);
    }
    const value = 100 * (geometricMean(rows.map(([, , , ratio]) => ratio)) - 1);
    return {
      figures: [{ measure: 'Time that Chromium adds to Node, presenting included', value, unit: '%' }],
      tables: [
        { title: 'Chromium against Node', columns: ['Scene', 'Node, ms', 'Chromium, ms', 'Times as long'], rows },
      ],
      notes: [`${browser}, headless and with no GPU. Its pixels were the same as Node's.`],
    };
  });
}

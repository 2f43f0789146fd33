import { withPage } from '../harness/chromium.ts';
import { QUICK, SCALE } from '../harness/effort.ts';
import { THREADS } from '../harness/turns.ts';
import type { Findings, Table } from '../report/results.ts';
import { CONTENT } from '../subjects/content.ts';

const FRAME_RATE = 30;
const SECONDS = QUICK ? 1 : 4;
const COLUMNS = ['Scene', 'Frames a second', 'Frame, ms', 'Scale', 'Coarse light', 'Detail error', 'Settled after, s'];

export default function measure(): Promise<Findings> {
  return withPage(['--disable-gpu'], async (call, browser) => {
    const rows: Table['rows'] = [];
    let [leastRate, leastScale] = [Infinity, 1];
    for (const name of [...Object.keys(CONTENT), 'terrain']) {
      const settled = await call('settle', name, SCALE, THREADS, FRAME_RATE, SECONDS);
      const { framesPerSecond, frameMs, scale, isCoarse, detailError, settlingSeconds } = settled;
      rows.push([name, framesPerSecond, frameMs, scale, isCoarse ? 'yes' : 'no', detailError, settlingSeconds]);
      [leastRate, leastScale] = [Math.min(leastRate, framesPerSecond), Math.min(leastScale, scale)];
    }
    const measure = `A page that is asked for ${FRAME_RATE} frames a second`;
    return {
      figures: [
        { measure: `${measure}: the lowest rate`, value: leastRate, unit: ' a second' },
        { measure: `${measure}: the lowest resolution, each way`, value: leastScale },
      ],
      tables: [{ title: 'A page with automatic quality', columns: COLUMNS, rows }],
      notes: [`${browser}, headless and with no GPU. The terrain has ten million triangles, and turns.`],
    };
  });
}

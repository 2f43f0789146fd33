import { frustaIn, peerIn, withLlvmpipePage } from '../harness/chromium.ts';
import { duel, summarise } from '../harness/duel.ts';
import { SCALE } from '../harness/effort.ts';
import { THREADS } from '../harness/turns.ts';
import type { Duel, Findings } from '../report/results.ts';
import { CONTENT } from '../subjects/content.ts';

/** Two right renderers differ this much in how they blur reflections and soften shadows. */
const RULES = { peer: 'three-llvmpipe', seconds: 4, tolerance: 0.08 };

export default function measure(): Promise<Findings> {
  return withLlvmpipePage(async (call, browser) => {
    const duels: Duel[] = [];
    let peer = '';
    for (const name of Object.keys(CONTENT)) {
      peer = await call('loadContent', name, SCALE, THREADS);
      duels.push(await duel(name, frustaIn(call), [peerIn(call)], RULES));
    }
    const { mean, worst } = summarise(duels);
    return {
      figures: [
        { measure: 'Models under real light, against three.js on llvmpipe, geometric mean', value: mean },
        { measure: 'Models under real light, the worst scene', value: worst },
      ],
      contest: { peer: 'three.js on llvmpipe', duels },
      notes: [`${browser}; ${peer}.`],
    };
  });
}

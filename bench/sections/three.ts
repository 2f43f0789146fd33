import { STRESS_NAMES } from 'frusta/experiments';
import { frustaIn, peerIn, withPage } from '../harness/chromium.ts';
import { duel, summarise } from '../harness/duel.ts';
import { SCALE } from '../harness/effort.ts';
import type { Duel, Findings } from '../report/results.ts';

const FLAGS = ['--use-angle=swiftshader', '--enable-unsafe-swiftshader', '--disable-gpu-compositing'];
const RULES = { peer: 'three', seconds: 4 };

/** three.js has its own formulas for highlights, so scenes that have them are held less tightly. */
const toleranceOf = (scene: string): number => (['braid', 'crypt', 'pbr'].includes(scene) ? 0.08 : 0.01);

export default function measure(): Promise<Findings> {
  return withPage(FLAGS, async (call, browser) => {
    const duels: Duel[] = [];
    let note = '';
    for (const name of [...STRESS_NAMES, 'pbr']) {
      const threads = await call('load', name, SCALE);
      const setups = await call('loadPeers', name, SCALE);
      duels.push(
        await duel(
          name,
          frustaIn(call),
          setups.map((_, setup) => peerIn(call, setup)),
          { ...RULES, tolerance: toleranceOf(name) },
        ),
      );
      note = `${browser}; ${setups[0]}; Frusta on ${threads} threads.`;
    }
    const { mean } = summarise(duels.slice(0, -1));
    const { ratio } = duels[duels.length - 1];
    return {
      figures: [
        { measure: 'Against three.js on SwiftShader, geometric mean', value: mean },
        { measure: 'Against three.js, a textured PBR model with a shadow', value: ratio },
      ],
      contest: { peer: 'three.js on SwiftShader', duels },
      notes: [note],
    };
  });
}

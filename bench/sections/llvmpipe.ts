import { STRESS_NAMES, stressScene } from 'frusta/experiments';
import { duel, summarise } from '../harness/duel.ts';
import { SCALE } from '../harness/effort.ts';
import { startEngine } from '../harness/engines.ts';
import { frameOf, THREADS, turnOf } from '../harness/turns.ts';
import { directorsOf } from '../peers/director.ts';
import { type OsMesa, openOsMesa } from '../peers/llvmpipe/osmesa.ts';
import { llvmpipeRenderer } from '../peers/llvmpipe/renderer.ts';
import type { Duel, Figure, Findings } from '../report/results.ts';

const RULES = { peer: 'llvmpipe', seconds: 5, tolerance: 0.01 };
const ABSENT = 'llvmpipe was not measured: this machine has no OSMesa with llvmpipe (on Debian, `libosmesa6`).';

async function measureScene(mesa: OsMesa, name: string): Promise<Duel> {
  const scene = stressScene(name, { scale: SCALE });
  const engine = await startEngine({ scene });
  const setups = directorsOf(scene).map((director) => llvmpipeRenderer(mesa, director));
  const ours = { turn: turnOf(frameOf(engine)), picture: () => engine.world.picture };
  const result = await duel(name, ours, setups, RULES);
  for (const renderer of [engine, ...setups]) renderer.dispose();
  return result;
}

function figuresOf(duels: readonly Duel[]): Figure[] {
  const { mean, worst } = summarise(duels);
  return [
    { measure: 'Against llvmpipe on two threads, geometric mean', value: mean },
    { measure: 'Against llvmpipe, the worst scene', value: worst },
  ];
}

export default async function measure(): Promise<Findings> {
  const mesa = openOsMesa(THREADS);
  if (!mesa) return { figures: figuresOf([]), notes: [ABSENT] };
  const duels: Duel[] = [];
  for (const name of STRESS_NAMES) duels.push(await measureScene(mesa, name));
  return { figures: figuresOf(duels), contest: { peer: 'llvmpipe', duels }, notes: [`${mesa.description}.`] };
}

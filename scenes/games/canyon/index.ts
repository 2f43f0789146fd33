// Fly through rings down a canyon against the clock, and race the ghost of your best run.
import type { Engine } from 'frusta';
import { formatTime, runGame } from '../shell/index.ts';
import { buildHud } from './hud.ts';
import { startRace } from './race.ts';

export default function canyon(engine: Engine): void {
  runGame(engine, {
    name: 'canyon',
    version: 1,
    title: 'Canyon',
    tagline: 'Rings buy time. Skim the river for boost. Mind the rocks.',
    keys: [
      ['WASD or arrows', 'Steer'],
      ['Shift or Space', 'Boost'],
    ],
    accent: '#ffc247',
    better: 'lower',
    formatScore: formatTime,
    bindings: { boost: ['ShiftLeft', 'ShiftRight', 'Space', 'PadA', 'PadRT', 'TouchDrag'] },
    buttons: { boost: 'Boost' },
    keepsGhost: true,
    build: (run) => startRace(engine, run),
    hud: buildHud,
  });
}

// Roll a marble over three floating courses. The levels are data, in levels.ts.
import type { Engine } from 'frusta';
import type { Hud } from 'frusta/browser';
import { addPhysics } from 'frusta/physics';
import { addReadout, formatTime, OUTLINE, type Run, runGame, TEXT } from '../shell/index.ts';
import { GRAVITY } from './ball.ts';
import { ALL_GEMS, type Journey, startJourney } from './journey.ts';
import { LEVELS } from './levels.ts';

function buildHud(hud: Hud, journey: Journey, run: Run): void {
  addReadout(hud, 0, 'Gems', () => `${journey.gems} / ${ALL_GEMS}`);
  addReadout(hud, 1, 'Time', () => formatTime(run.seconds).slice(0, -3));
  const level = (): string => `LEVEL ${journey.level + 1} OF ${LEVELS.length}`;
  const lives = (): string => '●'.repeat(journey.lives);
  hud.place(hud.text(level, { ...TEXT.caption, ...OUTLINE }), [0, 1], [24, -54]);
  hud.place(hud.text(lives, { ...TEXT.value, ...OUTLINE, fontSize: 26, letterSpacing: 3 }), [0, 1], [24, -20]);
}

export default async function marble(engine: Engine): Promise<void> {
  const physics = await addPhysics(engine, { gravity: GRAVITY });
  runGame(engine, {
    name: 'marble',
    version: 1,
    title: 'Marble',
    tagline: 'Three courses in the sky. Gather the gems, and mind the edge.',
    keys: [
      ['WASD or arrows', 'Roll'],
      ['Space', 'Jump'],
    ],
    accent: '#ffc400',
    better: 'higher',
    formatScore: (score) => `${score} points`,
    bindings: { jump: ['Space', 'PadA', 'TouchTap', 'TouchDrag'] },
    buttons: { jump: 'Jump' },
    build: (run) => startJourney(engine, physics, run),
    hud: buildHud,
  });
}

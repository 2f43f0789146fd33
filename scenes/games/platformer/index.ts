// A fox crosses islands in the sky. It and the level are glTF files.
import type { Engine } from 'frusta';
import { addPhysics } from 'frusta/physics';
import { addReadout, formatTime, runGame } from '../shell/index.ts';
import { HEARTS, startAdventure } from './adventure.ts';
import { GRAVITY } from './hero.ts';
import { loadKit } from './kit.ts';

export default async function platformer(engine: Engine): Promise<void> {
  const [physics, kit] = await Promise.all([addPhysics(engine, { gravity: [0, -GRAVITY, 0] }), loadKit()]);
  runGame(engine, {
    name: 'platformer',
    title: 'Foxhop',
    tagline: 'Gather the coins, jump on the beetles, and reach the red flag.',
    keys: [
      ['WASD or arrows', 'Run'],
      ['Space', 'Jump'],
      ['Drag', 'Look'],
    ],
    accent: '#ffa53d',
    better: 'higher',
    formatScore: (score) => `${score} points`,
    bindings: { jump: ['Space', 'PadA'] },
    buttons: { jump: 'Jump' },
    build: (run) => startAdventure(engine, physics, kit, run),
    hud(hud, state, run) {
      addReadout(hud, 0, 'Coins', () => `${state.coins} / ${state.allCoins}`, kit.icon);
      addReadout(hud, 0.5, 'Hearts', () => '♥'.repeat(state.hearts).padEnd(HEARTS, '♡')).style.fill = '#ff7d8c';
      addReadout(hud, 1, 'Time', () => formatTime(run.seconds).slice(0, -3));
    },
  });
}

// What the games share: `runGame` for the states and screens, and the look of their HUDs.
export { addBar, addReadout } from './instruments.ts';
export { streakRate } from './jingles.ts';
export { loadMusic } from './load-music.ts';
export { readFile } from './read-file.ts';
export { type Game, Run, runGame } from './run-game.ts';
export type { GameState } from './status.ts';
export { formatTime, OUTLINE, TEXT } from './styles.ts';

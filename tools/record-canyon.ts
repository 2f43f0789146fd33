// Flies the canyon with the keys that a player has, and saves the run: `npx tsx tools/record-canyon.ts`.
// Run it after any change to the course or the rules.
import { writeFileSync } from 'node:fs';
import { recordReplay } from 'frusta/game';
import { testGame } from 'frusta/testing';
import { RINGS, START } from '../scenes/games/canyon/course.ts';
import type { Flight } from '../scenes/games/canyon/flight.ts';
import canyon from '../scenes/games/canyon/index.ts';
import { LENGTH } from '../scenes/games/canyon/land.ts';
import type { Race } from '../scenes/games/canyon/race.ts';
import { Run } from '../scenes/games/shell/index.ts';

const FILE = 'test/games/fixtures/canyon.json';
/** It decides ten times a second, about as often as a hand can. */
const TICKS_A_DECISION = 5;
const LOOK_AHEAD_SECONDS = 0.15;

/** The keys that bring the craft onto the line from the last ring to the next, a little ahead of time. */
function keysFor(flight: Flight): string[] {
  const from = RINGS[flight.nextRing - 1] ?? START;
  const to = RINGS[flight.nextRing] ?? { ...START, distance: LENGTH };
  const along = Math.min((flight.distance + 25 - from.distance) / (to.distance - from.distance), 1);
  const towards = (axis: 'offset' | 'height', speed: number, [less, more]: string[]): string[] => {
    const error = from[axis] + along * (to[axis] - from[axis]) - flight[axis] - LOOK_AHEAD_SECONDS * speed;
    return Math.abs(error) < 1.3 ? [] : [error < 0 ? less : more];
  };
  return [
    ...towards('offset', flight.sideSpeed, ['KeyA', 'KeyD']),
    ...towards('height', flight.climbSpeed, ['KeyS', 'KeyW']),
    ...(flight.boosting || flight.fuel > 0.5 ? ['ShiftLeft'] : []),
  ];
}

const game = await testGame(canyon);
const recording = recordReplay(game.engine);
game.step(5).tap('Space');
const run = Run.of<Race>(game.engine);
const flight = run?.data?.flight;
while (flight && run?.state === 'playing') game.hold(keysFor(flight), TICKS_A_DECISION);
game.step(20);

console.log(run?.end, flight);
if (run?.state === 'won') writeFileSync(FILE, `${JSON.stringify(recording.stop())}\n`);
else process.exitCode = 1;
game.dispose();

// Records a winning run of the marble game for its tests: `npx tsx tools/record-marble.ts`.
import { writeFile } from 'node:fs/promises';
import { createEngine } from 'frusta';
import { recordReplay } from 'frusta/game';
import marble from '../scenes/games/marble/index.ts';
import type { Journey } from '../scenes/games/marble/journey.ts';
import { LEVELS } from '../scenes/games/marble/levels.ts';
import { Run } from '../scenes/games/shell/index.ts';
import { Autopilot } from './marble-autopilot.ts';

const FILE = new URL('../test/games/fixtures/marble.json', import.meta.url);
const MOST_SECONDS = 300;

const engine = await createEngine({ threads: 1 });
try {
  await marble(engine);
  const recording = recordReplay(engine);
  engine.input.press('Space');
  engine.input.release('Space');
  engine.step();

  const run = Run.of<Journey>(engine);
  const journey = run?.data;
  if (!run || !journey) throw new Error('the game did not start');
  const autopilot = new Autopilot(engine);
  for (const [index, level] of LEVELS.entries()) {
    const { lives } = journey;
    const script = autopilot.play(level);
    while (journey.level === index && !run.end) {
      if (journey.lives < lives || run.seconds > MOST_SECONDS)
        throw new Error(`the autopilot is lost in ${level.name}, at ${engine.find('ball')?.position}`);
      script.next();
      engine.step();
    }
  }
  engine.input.releaseAll();
  engine.step(25);
  await writeFile(FILE, `${JSON.stringify(recording.stop())}\n`);
  console.log(run.end);
} finally {
  engine.dispose();
}

// A moment of each game's recorded run: `npx tsx tools/pictures/games.ts`.
import { readFileSync } from 'node:fs';
import { createEngine } from 'frusta';
import { playReplay, readReplay } from 'frusta/game';
import { savePng } from 'frusta/node';
import { GAMES } from '../../scenes/games/index.ts';

const TICKS: Record<string, number> = { canyon: 70, marble: 345, platformer: 395 };

for (const { name, load } of GAMES) {
  const run = `test/games/fixtures/${name}.json`;
  const engine = await createEngine({ width: 960, height: 540 });
  await (await load()).default(engine);
  playReplay(engine, readReplay({ name: run, bytes: readFileSync(run) }));
  engine.step(TICKS[name]);
  engine.configure({ supersample: 3 });
  await savePng(`docs/pictures/${name}.png`, engine.render());
  engine.dispose();
}

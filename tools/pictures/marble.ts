// The marble game, a moment of its recorded run: `npx tsx tools/pictures/marble.ts`.
import { readFileSync } from 'node:fs';
import { createEngine } from 'frusta';
import { playReplay, readReplay } from 'frusta/game';
import { savePng } from 'frusta/node';
import marble from '../../scenes/games/marble/index.ts';

const RUN = 'test/games/fixtures/marble.json';

const engine = await createEngine({ width: 960, height: 540 });
await marble(engine);
playReplay(engine, readReplay({ name: RUN, bytes: readFileSync(RUN) }));
engine.step(345);
engine.configure({ supersample: 3 });
await savePng('docs/pictures/marble.png', engine.render());
engine.dispose();

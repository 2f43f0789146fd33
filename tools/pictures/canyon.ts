// The canyon game, a moment of its recorded run: `npx tsx tools/pictures/canyon.ts`.
import { readFileSync } from 'node:fs';
import { createEngine } from 'frusta';
import { playReplay, readReplay } from 'frusta/game';
import { savePng } from 'frusta/node';
import canyon from '../../scenes/games/canyon/index.ts';

const RUN = 'test/games/fixtures/canyon.json';

const engine = await createEngine({ width: 960, height: 540 });
canyon(engine);
playReplay(engine, readReplay({ name: RUN, bytes: readFileSync(RUN) }));
engine.step(70);
engine.configure({ supersample: 3 });
await savePng('docs/pictures/canyon.png', engine.render());
engine.dispose();

// The README's pictures: the scene that the studio opens in, and the hall.
import { createEngine } from 'frusta';
import { savePng } from 'frusta/node';
import hall from '../../scenes/hall.ts';
import town from '../../scenes/town.ts';

for (const [name, build, seconds] of [
  ['town', town, 1],
  ['hall', hall, 1.2],
] as const) {
  const engine = await createEngine({ width: 1120, height: 504 });
  build(engine);
  engine.configure({ supersample: 3 });
  engine.advance(seconds);
  await savePng(`docs/pictures/${name}.png`, engine.render());
  engine.dispose();
}

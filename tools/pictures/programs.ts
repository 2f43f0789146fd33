// Draws the picture of docs/guides/shaders.md: `npx tsx tools/pictures/programs.ts`.
import { createEngine } from 'frusta';
import { savePng } from 'frusta/node';
import { LOOK_SCENES } from '../../scenes/looks/index.ts';

const [WIDTH, HEIGHT, COLUMNS] = [320, 200, 3];
const scenes = LOOK_SCENES.filter(({ name }) => name !== 'dither');
const [width, height] = [COLUMNS * WIDTH, Math.ceil(scenes.length / COLUMNS) * HEIGHT];
const data = new Uint8Array(4 * width * height);
const engine = await createEngine({ width: WIDTH, height: HEIGHT, settings: { supersample: 3 } });
for (const [place, { name, load }] of scenes.entries()) {
  engine.reset();
  await (await load()).default(engine);
  engine.advance(name === 'flock' ? 8 : 0.1);
  const picture = engine.render().data;
  const corner = Math.floor(place / COLUMNS) * HEIGHT * width + (place % COLUMNS) * WIDTH;
  for (let row = 0; row < HEIGHT; row++)
    data.set(picture.subarray(4 * WIDTH * row, 4 * WIDTH * (row + 1)), 4 * (corner + row * width));
}
await savePng('docs/pictures/programs.png', { width, height, data });

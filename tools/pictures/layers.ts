// Draws the picture of docs/guides/materials.md: `npx tsx tools/pictures/layers.ts`.
import { createEngine } from 'frusta';
import { savePng } from 'frusta/node';
import showroom from '../../scenes/showroom.ts';

const engine = await createEngine({ width: 1120, height: 504 });
showroom(engine);
engine.configure({ supersample: 2 });
await savePng('docs/pictures/layers.png', engine.render());
engine.dispose();

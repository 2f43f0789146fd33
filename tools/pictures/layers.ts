// Draws the showroom, as a frame for docs/guides/materials.md and as a still for the README.
import { createEngine } from 'frusta';
import { saveImage } from 'frusta/node';
import { refine } from 'frusta/stills';
import showroom from '../../scenes/showroom.ts';

const engine = await createEngine({ width: 1120, height: 504 });
showroom(engine);
engine.camera?.set({ camera: { fov: 24 } });
engine.configure({ supersample: 2 });
await saveImage('docs/pictures/layers.jpg', engine.render(), { quality: 90 });
await refine(engine, { effort: 3 });
await saveImage('docs/pictures/showroom.jpg', engine.world.picture, { quality: 92 });
engine.dispose();

// Makes the platformer's glTF files and its coin icon: `npx tsx tools/make-platformer.ts`.
import { writeFile } from 'node:fs/promises';
import { createEngine } from 'frusta';
import { writePng } from 'frusta/formats';
import { FOX, FOX_CLIPS } from './platformer/fox.ts';
import { writeGlb } from './platformer/gltf-file.ts';
import { LEVEL } from './platformer/level.ts';
import { BEETLE, BEETLE_CLIPS, COIN, FLAG, FLAG_CLIPS, LIFT, LIFT_CLIPS, PLANK } from './platformer/props.ts';

const engine = await createEngine({ width: 80, height: 80, threads: 1 });
engine.configure({ background: 'transparent', ambient: 0.7, supersample: 4 });
engine.spawn({ camera: { fov: 25 }, transform: { position: [0, 0, 1.95] } });
engine.spawn({ light: { diffuse: 0.45 }, transform: { rotation: [-40, -30, 0] } });
engine.spawn({ mesh: COIN[0].mesh, material: { vertexColors: true }, transform: { rotation: [0, 20, 0] } });

const files = {
  'fox.glb': writeGlb(FOX, FOX_CLIPS),
  'level.glb': writeGlb(LEVEL),
  'beetle.glb': writeGlb(BEETLE, BEETLE_CLIPS),
  'coin.glb': writeGlb(COIN),
  'flag.glb': writeGlb(FLAG, FLAG_CLIPS),
  'lift.glb': writeGlb(LIFT, LIFT_CLIPS),
  'plank.glb': writeGlb(PLANK),
  'coin.png': writePng(engine.render()),
};
engine.dispose();
for (const [name, bytes] of Object.entries(files))
  await writeFile(new URL(`../scenes/games/platformer/models/${name}`, import.meta.url), await bytes);

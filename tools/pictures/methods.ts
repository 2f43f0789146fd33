// Draws the pictures of docs/guides/methods.md: `npx tsx tools/pictures/methods.ts`.
import { mkdir, writeFile } from 'node:fs/promises';
import { createEngine } from 'frusta';
import { writePng } from 'frusta/formats';
import { CLASSIC_SCENES } from '../../scenes/classic/index.ts';

const FOLDER = new URL('../../docs/pictures/methods/', import.meta.url);
const MOST_BYTES = 60_000;
const SIZE = { width: 320, height: 200 };

const engine = await createEngine(SIZE);

async function save(name: string): Promise<void> {
  engine.configure({ supersample: 3, antialias: false });
  const { width, height, data } = engine.render();
  const png = writePng({ width, height, channels: 3, data: data.filter((_, index) => index % 4 !== 3) });
  if (png.length > MOST_BYTES) throw new Error(`${name}.png takes ${png.length} bytes, more than ${MOST_BYTES}`);
  await writeFile(new URL(`${name}.png`, FOLDER), png);
}

try {
  await mkdir(FOLDER, { recursive: true });
  for (const { name, load } of CLASSIC_SCENES) {
    engine.reset();
    await (await load()).default(engine);
    await save(name);
    if (name !== 'cycle') continue;
    engine.systems.use('depth', 'painter');
    await save('cycle-painter');
    engine.systems.use('depth', 'simd');
  }
} finally {
  engine.dispose();
}

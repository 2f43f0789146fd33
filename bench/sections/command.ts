import { execFileSync } from 'node:child_process';
import { readFile, stat } from 'node:fs/promises';
import { join } from 'node:path';
import { readImage } from 'frusta/formats';
import { triangleCount } from 'frusta/geometry';
import { saveModel } from 'frusta/node';
import { inProject, picturePath, withFolder } from '../harness/places.ts';
import { median, race, ratioOf } from '../harness/race.ts';
import { timed } from '../harness/turns.ts';
import type { Findings } from '../report/results.ts';
import { studdedGlobe } from '../subjects/pbr.ts';

const SIDE = 512;

export default function measure(): Promise<Findings> {
  return withFolder(async (folder) => {
    const [model, globe] = [join(folder, 'globe.glb'), studdedGlobe(48, 256)];
    await saveModel(model, { nodes: [globe], animations: [], warnings: [] });
    const pictures = ['command-frusta', 'command-peer'].map(picturePath);
    const commands = [
      [inProject('dist/cli.js'), 'render', model, '--out', pictures[0], '--size', `${SIDE}`],
      [inProject('bench/children/poppygl.js'), model, pictures[1], `${SIDE}`],
      ['--eval', ''],
    ];
    const contestants = commands.map((args) => () => timed(() => execFileSync(process.execPath, args)));
    const costs = await race(contestants, 8);
    for (const path of pictures) {
      const { width, height } = await readImage({ name: path, bytes: await readFile(path) });
      if (width !== SIDE || height !== SIDE)
        throw new Error(`${path}: expected ${SIDE}x${SIDE}, not ${width}x${height}`);
    }
    const [frusta, poppygl] = costs;
    const columns = ['Triangles', 'File, kB', 'Frusta, ms', 'poppygl, ms', 'Node doing nothing, ms'];
    const row = [triangleCount(globe.mesh), (await stat(model)).size / 1000, ...costs.map(median)];
    return {
      figures: [{ measure: 'The command line against poppygl', value: ratioOf(poppygl, frusta) }],
      tables: [{ title: `From start to a ${SIDE}×${SIDE} PNG of a GLB`, columns, rows: [row] }],
    };
  });
}

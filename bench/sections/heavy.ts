import { execFileSync } from 'node:child_process';
import { readFile, stat, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import type { Model } from 'frusta';
import { saveModel } from 'frusta/node';
import { QUICK, SCALE } from '../harness/effort.ts';
import { inProject, picturePath, withFolder } from '../harness/places.ts';
import { median, race } from '../harness/race.ts';
import { timed } from '../harness/turns.ts';
import type { Findings } from '../report/results.ts';
import { mappedGlobes, terrainTiles, withBase64 } from '../subjects/heavy-models.ts';

const SIDE = 512;
const MAP_SIDE = QUICK ? 128 : 2048;

/** The files of geometry come to about 36 MB. */
export const HEAVY_FILES: readonly [label: string, name: string, make: () => Model | Promise<Model>][] = [
  [`Five ${MAP_SIDE}² JPEG textures`, 'five.glb', () => mappedGlobes(1, MAP_SIDE)],
  ['Twenty of them', 'twenty.glb', () => mappedGlobes(4, MAP_SIDE)],
  ['One mesh', 'one.glb', () => terrainTiles(1_280_000 * SCALE, 1)],
  ['400 meshes', 'many.glb', () => terrainTiles(1_200_000 * SCALE, 20)],
  ['One mesh, as base64', 'base64.gltf', () => terrainTiles(960_000 * SCALE, 1)],
];

export async function saveHeavy(path: string, model: Model): Promise<void> {
  const glb = path.replace(/\.gltf$/, '.glb');
  await saveModel(glb, model);
  if (glb !== path) await writeFile(path, withBase64(await readFile(glb)));
}

/** Milliseconds and peak megabytes, for each of some commands. */
async function costsOf(commands: readonly string[][]): Promise<number[]> {
  const peaks = commands.map((): number[] => []);
  const run = (args: string[]): number =>
    Number(execFileSync(process.execPath, ['--require', inProject('bench/children/peak.cjs'), ...args]));
  const contestants = commands.map((args, index) => () => timed(() => peaks[index].push(run(args))));
  return (await race(contestants, 4)).flatMap((costs, index) => [median(costs), median(peaks[index]) / 1e6]);
}

export default function measure(): Promise<Findings> {
  return withFolder(async (folder) => {
    const rows = [];
    for (const [label, name, make] of HEAVY_FILES) {
      const path = join(folder, name);
      await saveHeavy(path, await make());
      const frusta = [inProject('dist/cli.js'), 'render', path, '--out', picturePath(name), '--size', `${SIDE}`];
      const poppygl = [inProject('bench/children/poppygl.js'), path, picturePath(`${name}-peer`), `${SIDE}`];
      // That entry point of poppygl takes only GLB.
      const [ms, peak, peerMs = '', peerPeak = ''] = await costsOf(
        name.endsWith('.glb') ? [frusta, poppygl] : [frusta],
      );
      rows.push([label, (await stat(path)).size / 1e6, ms, peak, peerMs, peerPeak]);
    }
    const columns = ['Model', 'File, MB', 'Frusta, ms', 'Peak, MB', 'poppygl, ms', 'Its peak, MB'];
    return { figures: [], tables: [{ title: `From start to a ${SIDE}×${SIDE} PNG of a heavy glTF`, columns, rows }] };
  });
}

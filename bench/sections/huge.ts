import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { triangleCount } from 'frusta/geometry';
import type { Flight } from '../children/fly.ts';
import { runChild } from '../harness/child.ts';
import { SCALE } from '../harness/effort.ts';
import { withFolder } from '../harness/places.ts';
import type { Findings } from '../report/results.ts';
import { binaryPly, terrain } from '../subjects/terrain.ts';

export default function measure(): Promise<Findings> {
  return withFolder(async (folder) => {
    const [path, mesh] = [join(folder, 'terrain.ply'), terrain(10_000_000 * SCALE)];
    const bytes = binaryPly(mesh);
    await writeFile(path, bytes);
    const { openMs, frameMs, slowestMs, peakBytes } = runChild<Flight>('fly', path);
    const columns = ['Triangles', 'File, MB', 'To the first frame, s', 'Median frame, ms', 'Slowest frame, ms'];
    const row = [triangleCount(mesh), bytes.length / 1e6, openMs / 1000, frameMs, slowestMs];
    return {
      figures: [
        { measure: 'Ten million triangles: peak resident memory', value: peakBytes / 1e9, unit: ' GB' },
        { measure: 'Ten million triangles: median frame', value: frameMs, unit: ' ms' },
      ],
      tables: [{ title: 'A huge model, opened and flown', columns, rows: [row] }],
    };
  });
}

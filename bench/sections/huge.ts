import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { triangleCount } from 'frusta/geometry';
import type { Flight } from '../children/fly.ts';
import { runChild } from '../harness/child.ts';
import { SCALE } from '../harness/effort.ts';
import { withFolder } from '../harness/places.ts';
import type { Findings } from '../report/results.ts';
import { binaryPly, terrain } from '../subjects/terrain.ts';

const DETAIL_ERRORS = [0, 1];
const COLUMNS = [
  'Triangles',
  'File, MB',
  'Detail error',
  'To the first frame, s',
  'Building levels, s',
  'Median frame, ms',
  'Slowest frame, ms',
  'Peak memory, GB',
];

export default function measure(): Promise<Findings> {
  return withFolder(async (folder) => {
    const [path, mesh] = [join(folder, 'terrain.ply'), terrain(10_000_000 * SCALE)];
    const bytes = binaryPly(mesh);
    await writeFile(path, bytes);
    const flights = DETAIL_ERRORS.map((error) => runChild<Flight>('fly', path, String(error)));
    const [full, simplified] = flights;
    const rows = flights.map(({ openMs, buildMs, frameMs, slowestMs, peakBytes }, index) => [
      triangleCount(mesh),
      bytes.length / 1e6,
      DETAIL_ERRORS[index],
      openMs / 1000,
      buildMs / 1000,
      frameMs,
      slowestMs,
      peakBytes / 1e9,
    ]);
    return {
      figures: [
        { measure: 'Ten million triangles: peak resident memory', value: full.peakBytes / 1e9, unit: ' GB' },
        { measure: 'Ten million triangles: median frame', value: full.frameMs, unit: ' ms' },
        { measure: 'Ten million triangles: the same with levels of detail', value: simplified.frameMs, unit: ' ms' },
        { measure: 'Ten million triangles: building those levels', value: simplified.buildMs / 1000, unit: ' s' },
      ],
      tables: [{ title: 'A huge model, opened and flown', columns: COLUMNS, rows }],
    };
  });
}

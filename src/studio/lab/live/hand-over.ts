import type { Engine } from 'frusta';
import { withStored } from '../document/storage.ts';
import { snapshotOf } from './snapshot.ts';

/** Leaves the page for the lab, which opens on what the engine shows now. */
export async function handOver(engine: Engine, name: string): Promise<void> {
  const document = snapshotOf(engine, name);
  await withStored('live', 'readwrite', (_, replace) => replace(document));
  location.assign('?lab=live');
}

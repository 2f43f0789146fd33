import { createEngine } from 'frusta';
import { refine } from 'frusta/stills';
import { CASES, STILL } from './cases.ts';

/** For each case, the digest of a frame that lies between two ticks, and how many colours it has. */
export async function drawCases(threads, read, onPicture = (_name, _picture) => {}) {
  const frames = {};
  const engine = await createEngine({ width: 203, height: 131, threads });
  const slots = engine.systems.list();
  for (const [name, setUp] of Object.entries(CASES)) {
    engine.reset();
    for (const slot of slots) engine.systems.use(slot.name, slot.variant);
    await setUp(engine, read);
    engine.advance(0.73);
    if (name === STILL) await refine(engine, { effort: 0.1 });
    const picture = name === STILL ? engine.world.picture : engine.render();
    const digest = new Uint8Array(await crypto.subtle.digest('SHA-256', picture.data));
    const colors = new Set(new Uint32Array(picture.data.buffer)).size;
    frames[name] = { digest: btoa(String.fromCharCode(...digest)), colors };
    onPicture(name, picture);
  }
  const threadsAtWork = engine.stats.threads;
  engine.dispose();
  return { threads: threadsAtWork, frames };
}

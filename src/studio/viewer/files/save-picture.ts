import type { Engine } from 'frusta';
import type { Stage } from 'frusta/browser';
import { messageOf, notify } from '../../ui/notices.ts';
import { saveFile } from '../../ui/save-file.ts';
import type { Opened } from '../opened.ts';
import type { Rest } from '../rest/rest.ts';

/** At the screen's full resolution, however low the loop has gone. */
export async function savePicture(engine: Engine, stage: Stage, rest: Rest, opened?: Opened): Promise<void> {
  const name = opened?.entry?.name ?? opened?.title.replace(/\.\w+$/, '') ?? 'frusta';
  try {
    // The next frame sets the size again.
    rest.wake();
    engine.resize(Math.round(stage.width * devicePixelRatio), Math.round(stage.height * devicePixelRatio));
    const picture = engine.render();
    const { writePng } = await import('./formats.ts');
    saveFile(`${name}.png`, writePng(picture), 'image/png');
  } catch (error) {
    notify('error', messageOf(error));
  }
}

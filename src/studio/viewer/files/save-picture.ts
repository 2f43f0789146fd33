import type { Engine, Image } from 'frusta';
import type { Stage } from 'frusta/browser';
import { messageOf, notify } from '../../ui/notices.ts';
import { saveFile } from '../../ui/save-file.ts';
import type { Opened } from '../opened.ts';
import type { Rest } from '../rest/rest.ts';

/** What is on the screen if that is at rest and sharp; or else a frame at full resolution, however low the loop has gone. */
function pictureToSave(engine: Engine, stage: Stage, rest: Rest): Image {
  const [width, height] = [stage.width, stage.height].map((side) => Math.round(side * devicePixelRatio));
  const { picture } = engine.world;
  if (stage.resting && picture.width === width) return { ...picture, data: picture.data.slice() };
  // The next frame sets the size again.
  rest.wake();
  engine.resize(width, height);
  return engine.render();
}

export async function savePicture(engine: Engine, stage: Stage, rest: Rest, opened?: Opened): Promise<void> {
  const name = opened?.entry?.name ?? opened?.title.replace(/\.\w+$/, '') ?? 'frusta';
  try {
    const picture = pictureToSave(engine, stage, rest);
    const { writePng } = await import('./formats.ts');
    saveFile(`${name}.png`, writePng(picture), 'image/png');
  } catch (error) {
    notify('error', messageOf(error));
  }
}

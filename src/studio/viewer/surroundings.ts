import type { Engine, EnvironmentMap, Settings } from 'frusta';
import { sourceFromFiles } from 'frusta/browser';
import { messageOf, notify, withProgress } from '../ui/notices.ts';
import type { Setting, StagedModel } from './files/staged-model.ts';

/** The panorama and the floor that the user has chosen. They go to what is on show, and are kept for the next model. */
export class Surroundings {
  /** The last picture that was given, whether it is in use or not. */
  panorama?: { name: string; image: EnvironmentMap['image'] };
  setting: Setting = {};
  readonly #engine: Engine;
  readonly #staged: () => StagedModel | undefined;

  constructor(engine: Engine, staged: () => StagedModel | undefined) {
    this.#engine = engine;
    this.#staged = staged;
  }

  /** Lights the scene with a picture, and shows that behind it. */
  async open(file: File): Promise<void> {
    try {
      await withProgress(`Opening ${file.name}`, async () => {
        const { readEnvironment } = await import('./files/formats.ts');
        const image = await readEnvironment(await sourceFromFiles([file]));
        this.panorama = { name: file.name, image };
        this.light({ visible: true, ...this.setting.environment, image });
      });
    } catch (error) {
      notify('error', messageOf(error));
    }
  }

  light(environmentMap: Settings['environmentMap']): void {
    this.#engine.configure({ environmentMap });
    const isPanorama = environmentMap && environmentMap !== 'sky' && environmentMap.image === this.panorama?.image;
    this.change({ environment: isPanorama ? environmentMap : undefined });
  }

  change(change: Setting): void {
    this.setting = { ...this.setting, ...change };
    this.#staged()?.restage(this.#engine, this.setting);
  }
}

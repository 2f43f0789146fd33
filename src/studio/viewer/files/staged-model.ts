import type { Engine, Entity, EntityDescription, Model, Orbit, Scene } from 'frusta';
import { type StagingOptions, stageModel } from 'frusta/formats';
import type { Fit } from '../camera/window-fit.ts';

/** What a model stands in and on. */
export type Setting = Pick<StagingOptions, 'environment' | 'floor'>;

/** A staged scene starts with the model and the camera. Its lamps and its floor follow. */
const [MODEL, CAMERA, FIRST_PROP] = [0, 1, 2];

const radiusOf = ({ entities }: Scene): number => (entities[CAMERA].orbit as Orbit).radius;

const hasClassicMaterials = ({ nodes }: Model): boolean =>
  nodes.some(({ mesh, material }) => mesh && [material].flat().some((one) => one?.shading !== 'pbr'));

/** A model on show, whose setting can change while the camera, the clip and the inspector stay as they are. */
export class StagedModel {
  scene: Scene;
  readonly #model: Model;
  readonly #firstRadius: number;
  #options: StagingOptions;
  #entities: Entity[] = [];

  constructor(model: Model, options: StagingOptions) {
    this.#model = model;
    this.#options = options;
    this.scene = stageModel(model, options);
    this.#firstRadius = radiusOf(this.scene);
  }

  /** The camera stands as far off as it would have, had the window had this shape from the start. */
  fit(aspect: number): Fit {
    const { name, aspect: first } = this.#options;
    const distance = aspect === first ? 1 : radiusOf(stageModel(this.#model, { name, aspect })) / this.#firstRadius;
    return { zoom: 1, distance };
  }

  load(engine: Engine): void {
    this.#entities = engine.load(this.scene);
  }

  wear(variant: string): void {
    this.#entities[MODEL].set({ variant });
  }

  restage(engine: Engine, setting: Setting): void {
    const isRelit = Boolean(setting.environment) !== Boolean(this.#options.environment);
    this.#options = { ...this.#options, ...setting };
    this.scene = stageModel(this.#model, this.#options);
    const { entities, settings } = this.scene;
    for (const prop of this.#entities.splice(FIRST_PROP)) if (prop.alive) prop.remove();
    for (const { parent, ...prop } of entities.slice(FIRST_PROP))
      this.#entities.push(engine.spawn({ ...prop, parent: this.#entities[parent ?? -1] } as EntityDescription));
    if (!isRelit) return;
    engine.configure({ exposure: settings.exposure, environment: settings.environment });
    // An environment reaches only `pbr` materials, so staging has changed the others.
    if (!hasClassicMaterials(this.#model)) return;
    const { animation, variant } = this.#entities[MODEL].describe();
    this.#entities[MODEL].set({ model: entities[MODEL].model as Model, animation, variant });
  }
}

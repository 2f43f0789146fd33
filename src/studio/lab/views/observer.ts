// A second engine that looks at the first one's frozen frame from outside.
import { box, cylinder, type Engine, type Entity, type EntityDescription, type Image } from 'frusta';
import { mergeBreps, transformBrep } from 'frusta/geometry';
import { composeSteps, type Mat4, mat4, type Vec4 } from 'frusta/math';
import { drawnMatrixOf, meshEntitiesOf, writeDrawnMatrix } from 'frusta/pipeline';
import { orbitOf, type Placement } from '../document/placement.ts';
import type { Lab } from '../lab.ts';
import type { Exhibit } from '../stops/stop.ts';
import { OBSERVER_FOV } from './framing.ts';

const BACKGROUND = '#0c1017';
/** With more bodies than this, the observer would hold up a drag. */
const MOST_SUPERSAMPLED = 200;
const CANONICAL_DISTANCE = 6.4;
const CANONICAL_SIDES: readonly Vec4[] = [
  [1, 0, 0, 1],
  [-1, 0, 0, 1],
  [0, 1, 0, 1],
  [0, -1, 0, 1],
];

/** Its lens ends at the origin, and looks along −Z. */
const CAMERA_BODY: EntityDescription = {
  mesh: mergeBreps([
    transformBrep(box({ size: [0.34, 0.42, 0.6] }), composeSteps([{ translate: [0, 0, 0.55] }])),
    transformBrep(
      cylinder({ radius: 0.19, topRadius: 0.1, height: 0.26 }),
      composeSteps([{ rotate: 90, axis: 'x' }, { translate: [0, 0, 0.13] }]),
    ),
  ]),
  material: { ambient: 0.4, diffuse: 0.5, emission: 0.28 },
};

const inherited = <Name extends 'tint' | 'paint'>(entity: Entity | undefined, name: Name): EntityDescription[Name] =>
  entity && (entity.get(name) ?? inherited(entity.parent, name));

/** How an entity looks and shines, apart from its family. */
function copyOf(entity: Entity, isShown: boolean): EntityDescription {
  const [light, text, columns] = [entity.get('light'), entity.get('text'), entity.get('columns')];
  if (!isShown) return { light };
  if (text) return { light, text };
  const mesh = entity.world.components.Mesh.brep[entity.id];
  const [tint, paint] = [inherited(entity, 'tint'), inherited(entity, 'paint')];
  return { light, mesh, material: entity.get('material'), tint, paint, columns };
}

export class Observer {
  readonly engine: Engine;
  /** The main engine's id for each copy of one of its entities. */
  readonly originals = new Map<number, number>();
  readonly #matrices = new Map<number, Mat4>();
  #source?: unknown;
  #cameraBody?: Entity;
  #canonical = false;

  constructor(engine: Engine) {
    this.engine = engine;
    // The copies take the very matrices that the main frame was drawn with.
    engine.systems.add(
      'copy',
      ({ components: { Transform } }) => {
        for (const [id, matrix] of this.#matrices) writeDrawnMatrix(Transform, id, matrix);
      },
      { after: 'compose', keep: true },
    );
  }

  /** Takes up the main engine's latest frame, or what an exhibit shows in its place. */
  watch(lab: Lab, exhibit: Exhibit | undefined, cameraSize: number): void {
    const { world } = lab.engine;
    const { bodies, canonical = false } = exhibit ?? {};
    // While things only move, the main engine keeps its entities, and the copies need only new matrices.
    const source = bodies ?? lab.entities;
    if (source !== this.#source) this.#copy(lab.engine, bodies, canonical);
    this.#source = source;
    this.#canonical = canonical;
    this.#matrices.clear();
    for (const [copy, id] of this.originals) this.#matrices.set(copy, drawnMatrixOf(world.components.Transform, id));
    const hasCamera = cameraSize > 0 && !canonical && world.views.length > 0;
    this.#cameraBody?.set({ visible: hasCamera });
    if (hasCamera && this.#cameraBody)
      this.#matrices.set(this.#cameraBody.id, mat4.multiply(mat4.invert(world.view.matrix), mat4.scaling(cameraSize)));
  }

  render(placement: Placement): Image {
    const orbit = orbitOf(
      this.#canonical ? { ...placement, target: [0, 0, 0], radius: CANONICAL_DISTANCE } : placement,
    );
    this.engine.camera?.set({ camera: { fov: OBSERVER_FOV, near: orbit.radius / 50, far: 100 * orbit.radius }, orbit });
    return this.engine.render();
  }

  #copy(main: Engine, bodies: Exhibit['bodies'], canonical: boolean): void {
    const { world } = main;
    const lit = bodies ? [] : main.entities.filter((entity) => entity.get('light')).map(({ id }) => id);
    const shown = new Set(bodies ? [] : meshEntitiesOf(world).filter((id) => world.components.Mesh.brep[id]));
    const originals = [...new Set([...shown, ...lit])];
    const { ambient, localViewer, environment, environmentMap, exposure } = main.settings;
    const spawned = this.engine.load({
      name: 'the observer',
      warnings: [],
      settings: {
        ...{ ambient: bodies ? 0.42 : ambient, localViewer, environment, exposure },
        environmentMap: environmentMap && environmentMap !== 'sky' ? { ...environmentMap, visible: false } : null,
        ...{ background: BACKGROUND, cuttingPlanes: canonical ? CANONICAL_SIDES : [] },
        ...(originals.length > MOST_SUPERSAMPLED ? { antialias: true } : { supersample: 2 }),
      },
      entities: [
        ...originals.map((id) => ({ ...copyOf(main.entity(id), shown.has(id)), parent: undefined })),
        { ...CAMERA_BODY, parent: undefined },
        ...(bodies ?? []).map((body) => ({ ...body, parent: undefined })),
        { camera: {}, light: bodies && { intensity: 0.35 } },
        bodies ? { light: { intensity: 0.35 }, transform: { rotation: [-65, 20, 0] } } : {},
      ],
    });
    this.#cameraBody = spawned[originals.length];
    this.originals.clear();
    for (const [place, id] of originals.entries()) this.originals.set(spawned[place].id, id);
  }
}

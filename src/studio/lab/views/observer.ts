// A second engine that looks at the first one's frozen frame from outside.
import { box, cylinder, type Engine, type EntityDescription, type Image } from 'frusta';
import { mergeBreps, transformBrep } from 'frusta/geometry';
import { composeSteps, type Mat4, mat4, type Vec4 } from 'frusta/math';
import { drawnMatrixOf, meshEntitiesOf, writeDrawnMatrix } from 'frusta/pipeline';
import type { Placement } from '../document/placement.ts';
import type { Lab } from '../lab.ts';
import type { Exhibit } from '../stops/stop.ts';

const BACKGROUND = '#0c1017';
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

export class Observer {
  readonly engine: Engine;
  /** The main engine's id for each copy of one of its entities. */
  readonly originals = new Map<number, number>();
  readonly #matrices = new Map<number, Mat4>();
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
    const { engine: main } = lab;
    const { world } = main;
    const { bodies, canonical = false } = exhibit ?? {};
    const lit = bodies ? [] : main.entities.filter((entity) => entity.get('light')).map(({ id }) => id);
    const shown = bodies ? [] : meshEntitiesOf(world).filter((id) => world.components.Mesh.brep[id]);
    const originals = [...new Set([...shown, ...lit])];
    const copies = originals.map((id) => {
      const entity = main.entity(id);
      const mesh = shown.includes(id) ? world.components.Mesh.brep[id] : undefined;
      return { mesh, material: entity.get('material'), light: entity.get('light') };
    });
    const hasCamera = cameraSize > 0 && !canonical && world.views.length > 0;
    const { ambient, localViewer, environment, exposure } = main.settings;
    const spawned = this.engine.load({
      name: 'the observer',
      warnings: [],
      settings: {
        ...{ ambient: bodies ? 0.42 : ambient, localViewer, environment, exposure },
        ...{ background: BACKGROUND, supersample: 2, cuttingPlanes: canonical ? CANONICAL_SIDES : [] },
      },
      entities: [
        ...copies,
        hasCamera ? { ...CAMERA_BODY, parent: undefined } : {},
        ...(bodies ?? []).map((body) => ({ ...body, parent: undefined })),
        { camera: {}, light: bodies && { intensity: 0.35 } },
        bodies ? { light: { intensity: 0.35 }, transform: { rotation: [-65, 20, 0] } } : {},
      ],
    });

    this.#canonical = canonical;
    this.#matrices.clear();
    this.originals.clear();
    for (const [place, id] of originals.entries()) {
      this.#matrices.set(spawned[place].id, drawnMatrixOf(world.components.Transform, id));
      this.originals.set(spawned[place].id, id);
    }
    if (hasCamera)
      this.#matrices.set(
        spawned[copies.length].id,
        mat4.multiply(mat4.invert(world.view.matrix), mat4.scaling(cameraSize)),
      );
  }

  render(placement: Placement): Image {
    const orbit: Placement = this.#canonical
      ? { ...placement, target: [0, 0, 0], radius: CANONICAL_DISTANCE }
      : placement;
    this.engine.camera?.set({ camera: { fov: 36, near: orbit.radius / 50, far: 100 * orbit.radius }, orbit });
    return this.engine.render();
  }
}

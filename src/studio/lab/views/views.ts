// The camera's picture and the observer's, side by side.
import { castRay, type Engine, type Image, pick } from 'frusta';
import type { Vec2 } from 'frusta/math';
import { messageOf } from '../../ui/notices.ts';
import type { Placement } from '../document/placement.ts';
import { Gizmo, type Mark } from '../gizmo/gizmo.ts';
import type { Frame, Lab } from '../lab.ts';
import type { Exhibit } from '../stops/stop.ts';
import { entityAt } from './entity-at.ts';
import { farPlaneHint } from './far-plane-hint.ts';
import { flyByKeys } from './flying.ts';
import { HELPERS, MOST_MARKS, markProbe, type ViewName } from './helpers.ts';
import { Observer } from './observer.ts';
import { Pane } from './pane.ts';
import { Pen } from './pen.ts';
import { Sight } from './sight.ts';
import { type Steered, steer } from './steering.ts';

export class Views {
  readonly camera: Pane;
  readonly observer: Pane;
  readonly #lab: Lab;
  readonly #observer: Observer;
  /** What the observer last took up, and its last picture: each is made again only if its inputs change. */
  #watched: readonly unknown[] = [];
  #seen?: { from: Placement; picture: Image };
  #exhibit?: Exhibit;
  #gizmos: Partial<Record<ViewName, Gizmo>> = {};

  constructor(lab: Lab, observerEngine: Engine) {
    this.#lab = lab;
    this.#observer = new Observer(observerEngine);
    const repaint = (): void => lab.look({});
    const all = Object.fromEntries(Object.keys(HELPERS).map((name) => [name, true]));
    this.camera = new Pane(
      'Camera',
      'Drag to orbit · W A S D to fly',
      { Lights: false, 'World axes': false, 'Camera axes': false, Selection: true, Gizmo: true },
      repaint,
    );
    this.observer = new Pane('Observer', 'Drag a light or the camera to move it', all, repaint);

    const steered: Record<ViewName, Steered> = {
      camera: {
        placement: () => (lab.camera < 0 ? undefined : lab.placementOf(lab.camera)),
        move: (placement) => lab.place(lab.camera, placement, true),
        rest: () => lab.history.endGesture(),
        click: (place) => this.#clickInCamera(place),
        grab: (point, reach) => this.#gizmos.camera?.grab(point, reach),
      },
      observer: {
        placement: () => lab.outlook.observer,
        move: (observer) => lab.look({ observer }),
        rest: () => lab.history.endGesture(),
        click: (place) => this.#clickInObserver(place),
        grab: (point, reach) => this.#gizmos.observer?.grab(point, reach),
      },
    };
    let lastUsed: ViewName = 'camera';
    for (const view of ['camera', 'observer'] as const) {
      steer(this[view].canvas, steered[view]);
      this[view].canvas.onfocus = () => {
        lastUsed = view;
      };
    }
    flyByKeys(() => steered[({ Both: lastUsed, Camera: 'camera', Observer: 'observer' } as const)[lab.outlook.shown]]);
  }

  /** Matches the engines to the canvases. */
  fit(): void {
    const resized = [this.camera.fit(this.#lab.engine), this.observer.fit(this.#observer.engine)];
    if (resized.includes(true)) this.#lab.redraw();
  }

  show(frame: Frame, exhibit?: Exhibit): void {
    const lab = this.#lab;
    const { engine, outlook } = lab;
    this.#exhibit = exhibit;
    this.#gizmos = {};
    this.camera.showHint(exhibit && !exhibit.picture ? farPlaneHint(lab) : []);
    if (frame.fault !== undefined) this.camera.showFault(frame.fault);
    else if (outlook.shown !== 'Observer') {
      const shown = outlook.rival ? `Differences from ${outlook.rival}` : exhibit?.picture && outlook.stop;
      this.camera.show(exhibit?.picture ?? frame.picture, shown ?? `${engine.width} × ${engine.height}`);
      this.#annotate('camera', engine, exhibit);
    }
    if (outlook.shown === 'Camera') return;
    try {
      this.observer.show(this.#observe(frame, exhibit), exhibit?.bodies ? outlook.stop : '');
      if (exhibit) this.#annotate('observer', this.#observer.engine, exhibit);
    } catch (error) {
      this.observer.showFault(messageOf(error));
    }
  }

  #clickInCamera(pixel: Vec2): void {
    const lab = this.#lab;
    const { engine } = lab;
    const hit = this.#exhibit?.choose && pick(engine, pixel[0] * engine.width, pixel[1] * engine.height);
    const entity = entityAt(engine, pixel);
    if (hit) this.#exhibit?.choose?.(hit);
    else if (entity !== undefined) lab.select(entity);
    lab.look({ pixel });
  }

  #clickInObserver([across, down]: Vec2): void {
    const { engine, originals } = this.#observer;
    const { canvas } = this.observer;
    const id = originals.get(entityAt(engine, [across, down]) ?? 0);
    if (id === undefined) return;
    const ray = new Sight(engine, canvas).rayAt([across * canvas.clientWidth, down * canvas.clientHeight]);
    const hit = this.#exhibit?.choose && castRay(this.#lab.engine, ray, { filter: (entity) => entity.id === id });
    if (hit) this.#exhibit?.choose?.(hit);
    else this.#lab.select(id);
  }

  #observe(frame: Frame, exhibit?: Exhibit): Image {
    const cameraSize = this.observer.helpers.Camera ? this.#lab.unit : 0;
    const inputs = [frame, exhibit?.bodies, cameraSize];
    if (inputs.some((input, place) => input !== this.#watched[place])) {
      this.#observer.watch(this.#lab, exhibit, cameraSize);
      this.#watched = inputs;
      this.#seen = undefined;
    }
    const from = this.#lab.outlook.observer;
    if (this.#seen?.from !== from) this.#seen = { from, picture: this.#observer.render(from) };
    return this.#seen.picture;
  }

  /** The lights and the camera that a view's helpers show. */
  #marksFor(helpers: Pane['helpers']): Mark[] {
    const { document, camera } = this.#lab;
    const lights = [...document.entities.keys()].filter((place) => helpers.Lights && document.entities[place].light);
    return [
      ...(helpers.Camera && camera >= 0 ? [{ place: camera, selection: { tab: 'Camera' } }] : []),
      ...lights.slice(0, MOST_MARKS).map((place) => ({ place, selection: { tab: 'Lights', light: place } })),
    ];
  }

  #annotate(view: ViewName, engine: Engine, exhibit?: Exhibit): void {
    const lab = this.#lab;
    const { canvas, context } = this[view];
    const helpers = {
      ...this[view].helpers,
      ...Object.fromEntries(exhibit?.hides?.map((name) => [name, false]) ?? []),
    };
    const pen = new Pen(context, engine, lab.unit);
    const isInWorld = !(view === 'observer' && exhibit?.canonical);
    // A buffer on show is left clear.
    const isClear = view === 'camera' && exhibit?.picture;
    for (const [name, draw] of Object.entries(HELPERS)) {
      if (isInWorld && helpers[name] && !(isClear && name === 'Selection')) draw?.(pen, lab, view);
    }
    exhibit?.annotate?.(pen, view);
    if (isInWorld) markProbe(pen, lab, view);
    if (!isInWorld || isClear || !helpers.Gizmo) return;
    this.#gizmos[view] = new Gizmo(lab, new Sight(engine, canvas), this.#marksFor(helpers), view === 'observer');
    this.#gizmos[view].paint(context);
  }
}

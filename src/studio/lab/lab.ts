// The lab's state: the document, the engine that holds it, and how the user is looking at both.
import type { CameraDescription, Engine, Entity, Image, Scene } from 'frusta';
import { clearNotices, messageOf, notify } from '../ui/notices.ts';
import { byName, changeEntry, type Edit, isBody, type LabDocument, labelOf, lineageOf } from './document/document.ts';
import { History } from './document/history.ts';
import { type Placement, placementOf, placing } from './document/placement.ts';
import { repose } from './document/repose.ts';
import type { Outlook } from './outlook.ts';
import { framing } from './views/framing.ts';

/** The frozen frame. While it is current, the engine's buffers are those that made it. */
export type Frame = { picture: Image; rivalPicture?: Image; fault?: undefined } | { fault: string };

const FIRST_OUTLOOK = {
  tab: 'Bodies',
  stop: 'Colour',
  tool: 'Move',
  shown: 'Both',
  exported: { width: 1920 },
} as const;
/** The starting camera is this many units from its target. */
const USUAL_DISTANCE = 6.5;
/** At first the observer sees the view volume up to this many times as far as the camera's target. */
const FIRST_REACH = 2.2;

export class Lab {
  readonly engine: Engine;
  readonly history: History<LabDocument>;
  outlook: Readonly<Outlook>;
  /** Called once after any number of changes in one event. */
  onChange?: () => void;
  /** One for each entry of the document. */
  entities: readonly Entity[];
  #frame?: Frame;
  #notifying = false;

  constructor(engine: Engine, document: LabDocument) {
    this.engine = engine;
    this.entities = engine.load(document as Scene);
    this.history = new History(document);
    this.outlook = { ...FIRST_OUTLOOK, ...this.#firstLook() };
  }

  get document(): LabDocument {
    return this.history.present;
  }

  /** The place of the main camera, or −1 if the document lists none. */
  get camera(): number {
    return this.entities.indexOf(this.engine.camera as Entity);
  }

  /** A length that suits the scene, going by how far away the camera looks. It is 1 in the starting scene. */
  get unit(): number {
    return this.camera < 0 ? 1 : this.placementOf(this.camera).radius / USUAL_DISTANCE || 1;
  }

  /** Makes an edit, or says why the engine refuses it. Returns whether it was made. */
  edit(edit: Edit, gesture = false): boolean {
    const next = edit(this.document);
    if (!this.#load(next)) return false;
    this.history.record(next, gesture);
    this.#keepSelection();
    return true;
  }

  /** Replaces the whole document. That too can be undone. */
  open(document: LabDocument): void {
    if (!this.edit(() => document)) return;
    this.look(this.#firstLook());
    for (const warning of document.warnings) notify('warning', byName(document, warning));
  }

  /** Undo (−1) or redo (1). */
  travel(direction: -1 | 1): void {
    const next = this.history.neighbour(direction);
    if (!next || !this.#load(next)) return;
    this.history.travel(direction);
    this.#keepSelection();
  }

  look(change: Partial<Outlook>): void {
    if ('rival' in change && (change.rival || this.outlook.rival)) this.#frame = undefined;
    this.outlook = { ...this.outlook, ...change };
    this.#changed();
  }

  /** Draws the frame again, after a change to the engine itself: its size or its systems. */
  redraw(): void {
    this.#frame = undefined;
    this.#changed();
  }

  /** Gives up the frame, and shows why in its place. */
  fail(error: unknown): void {
    this.#frame = { fault: messageOf(error) };
    this.#changed();
  }

  /** Changes the parts of the main camera's lens that are given. */
  setLens(change: Partial<CameraDescription>): void {
    const camera = { ...this.document.entities[this.camera].camera, ...change } as CameraDescription;
    this.edit(changeEntry(this.camera, { camera }));
  }

  placementOf(place: number): Placement {
    return placementOf(this.document.entities[place], this.entities[place]);
  }

  place(place: number, placement: Placement, gesture = false): void {
    this.edit(changeEntry(place, placing(this.document.entities[place], placement)), gesture);
  }

  /** The entry that an entity of the engine stands for, or that it is a model's node of. */
  placeOf(id: number): number {
    let entity = this.engine.entity(id);
    while (entity.parent && !this.entities.includes(entity)) entity = entity.parent;
    return this.entities.indexOf(entity);
  }

  nameOf(id: number): string {
    return this.engine.entity(id).name || labelOf(this.document, this.placeOf(id));
  }

  /** Selects the whole body that an entity is a part of; or the part, if that body is selected already. */
  select(id: number): void {
    const { document, outlook } = this;
    const lineage = lineageOf(document, this.placeOf(id)).filter((place) => isBody(document.entities[place]));
    const body = lineage.at(lineage.includes(outlook.body) ? 0 : -1);
    if (body === undefined) return;
    // The gizmo follows the panel.
    const tab = ['Lights', 'Camera'].includes(outlook.tab) ? 'Bodies' : outlook.tab;
    this.look({ tab, body, vertex: body === outlook.body ? outlook.vertex : 0 });
  }

  /** Drawn when first asked for, and kept until something that it depends on changes. */
  frame(slot: string): Frame {
    try {
      this.#frame ??= this.#draw(slot);
    } catch (error) {
      this.#frame = { fault: messageOf(error) };
    }
    return this.#frame;
  }

  #draw(slot: string): Frame {
    const { engine } = this;
    const { rival } = this.outlook;
    const chosen = engine.systems.list().find(({ name }) => name === slot)?.variant;
    let rivalPicture: Image | undefined;
    if (rival && chosen) {
      engine.systems.use(slot, rival);
      try {
        rivalPicture = engine.render();
      } finally {
        engine.systems.use(slot, chosen);
      }
    }
    const picture = engine.render();
    if (engine.world.views.length > 0) return { picture, rivalPicture };
    return { fault: engine.camera ? 'The camera is scaled to nothing.' : 'There is no camera: add one under Camera.' };
  }

  #load(document: LabDocument): boolean {
    clearNotices();
    this.#changed();
    try {
      if (!repose(this.entities, this.document, document)) this.entities = this.engine.load(document as Scene);
    } catch (error) {
      // Only a file that is being opened needs naming.
      const message = messageOf(error).replace(`${this.document.name}: entities[`, 'entities[');
      notify('error', byName(document, message));
      return false;
    }
    this.#frame = undefined;
    return true;
  }

  #firstLook(): Pick<Outlook, 'body' | 'light' | 'pixel' | 'vertex' | 'polygon' | 'plane' | 'observer'> {
    const { entities } = this.document;
    return {
      body: entities.findIndex(isBody),
      light: entities.findIndex(({ light }) => light),
      pixel: undefined,
      vertex: 0,
      polygon: undefined,
      plane: undefined,
      observer: framing(this.engine, FIRST_REACH * USUAL_DISTANCE * this.unit),
    };
  }

  #keepSelection(): void {
    const { entities } = this.document;
    const { body, light } = this.outlook;
    this.look({
      body: entities[body] && isBody(entities[body]) ? body : entities.findLastIndex(isBody),
      light: entities[light]?.light ? light : entities.findLastIndex((entry) => entry.light),
    });
  }

  #changed(): void {
    if (this.#notifying) return;
    this.#notifying = true;
    queueMicrotask(() => {
      this.#notifying = false;
      this.onChange?.();
    });
  }
}

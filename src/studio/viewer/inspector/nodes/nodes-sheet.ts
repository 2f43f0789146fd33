import { observe, onAdd, onRemove } from 'bitecs';
import { type Entity, pick } from 'frusta';
import { bounds } from 'frusta/math';
import { button } from '../../../ui/controls.ts';
import { element } from '../../../ui/element.ts';
import { eachFrame, paced } from '../../../ui/frames.ts';
import { onKeys, onTap, pixelUnder } from '../../camera/gestures.ts';
import { boxAround, meshesUnder } from '../../extent.ts';
import type { Inspection } from '../context.ts';
import { factsOf } from './facts.ts';
import { titleOf } from './outline.ts';
import { SelectionBox } from './selection-box.ts';
import { Tree } from './tree.ts';

const REFRESH_MS = 300;

/** What the user has hidden, as against the scene. It outlasts the inspector. */
const hiddenByUser = new WeakSet<Entity>();

/** The tree of entities, and what can be learnt of one and done to it. A click on the picture picks one. */
export function nodesSheet({ engine, stage, cockpit, rest, signal }: Inspection): HTMLElement {
  let selected: Entity | undefined;
  let box: SelectionBox | undefined;
  let isStale = false;

  const tree = new Tree(engine, { select, frame, toggleHidden });
  const search = element('input', { type: 'search', ariaLabel: 'Find by name', placeholder: 'Find by name' });
  search.oninput = () => tree.search(search.value);
  const [title, facts] = [element('h3'), element('dl')];
  const hide = button('Hide', () => selected && toggleHidden(selected));
  const showAll = button('Show all', () => {
    for (const entity of engine.entities) if (hiddenByUser.delete(entity)) entity.set({ visible: true });
    refresh();
  });

  function describe(): void {
    title.textContent = selected ? titleOf(selected) : 'The whole scene';
    facts.replaceChildren(...factsOf(selected ?? engine));
    hide.textContent = selected?.get('visible') === false ? 'Show' : 'Hide';
    hide.disabled = !selected;
  }

  function refresh(): void {
    isStale = false;
    if (selected && !selected.alive) select();
    tree.refresh();
    describe();
  }

  function mark(entity?: Entity): void {
    box?.destroy();
    box = entity && stage.hud.addChild(new SelectionBox(entity, stage));
    rest.repaint();
  }

  function select(entity?: Entity): void {
    selected = entity;
    mark(entity);
    tree.reveal(entity);
    describe();
  }

  function toggleHidden(entity: Entity): void {
    if (!entity.alive) return;
    const visible = entity.get('visible') === false;
    if (!visible) hiddenByUser.add(entity);
    entity.set({ visible });
    refresh();
  }

  /** A camera that is the scene's is free only in a pause. */
  function frame(entity?: Entity): void {
    if (entity?.alive === false) return;
    if (!cockpit.isFree) cockpit.setPaused(true);
    const around = boxAround(meshesUnder(entity ?? engine));
    cockpit.pilot.frame(entity && bounds.isEmpty(around) ? bounds.around([entity.worldPosition]) : around);
  }

  const actions = element(
    'div',
    { className: 'buttons' },
    button('Frame', () => frame(selected)),
    hide,
    showAll,
  );
  const details = element('section', { ariaLabel: 'Selection' }, title, facts, actions);
  const sheet = element('div', { className: 'nodes' }, search, tree.element, details);

  onTap(stage.canvas, (event) => select(pick(engine, ...pixelUnder(engine, stage.canvas, event))?.entity), signal);
  onKeys((code) => (code === 'KeyF' && cockpit.isFree ? () => frame(selected) : undefined), signal);
  const { Transform, Hidden } = engine.world.components;
  for (const hook of [onAdd(Transform), onRemove(Transform), onAdd(Hidden), onRemove(Hidden)]) {
    const stop = observe(engine.world, hook, () => {
      isStale = true;
    });
    signal.addEventListener('abort', stop);
  }
  signal.addEventListener('abort', () => mark());
  const catchUp = paced(refresh, REFRESH_MS);
  eachFrame(sheet, () => isStale && catchUp());
  describe();
  return sheet;
}

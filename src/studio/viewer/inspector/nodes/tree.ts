import type { Engine, Entity } from 'frusta';
import { element } from '../../../ui/element.ts';
import { ancestorsOf, kindOf, type Line, outline, titleOf } from './outline.ts';

/** In CSS pixels. A finger needs more than a mouse. */
const LINE_HEIGHT = matchMedia('(pointer: coarse)').matches ? 34 : 26;
/** Deeper lines are set in no further, so that their names stay in view. */
const DEEPEST_INDENT = 12;
/** Branches are open at first for as long as the tree has no more lines than this. */
const LINES_AT_FIRST = 30;

export interface TreeActions {
  select(entity: Entity): void;
  frame(entity: Entity): void;
  toggleHidden(entity: Entity): void;
}

/** The scene's entities. Only the lines in view are on the page, so there may be any number. */
export class Tree {
  readonly element = element('div', { className: 'tree', role: 'tree', ariaLabel: 'Entities', tabIndex: 0 });
  readonly #sheet = element('div', { role: 'none' });
  readonly #engine: Engine;
  readonly #actions: TreeActions;
  readonly #open = new WeakSet<Entity>();
  #lines: Line[] = [];
  #search = '';
  #selected?: Entity;

  constructor(engine: Engine, actions: TreeActions) {
    this.#engine = engine;
    this.#actions = actions;
    this.element.style.setProperty('--line', `${LINE_HEIGHT}px`);
    this.element.append(this.#sheet);
    this.element.onscroll = () => this.#paint();
    this.element.onkeydown = (event) => this.#onKey(event);
    this.element.onclick = (event) => this.#onClick(event);
    new ResizeObserver(() => this.#scrollToSelected()).observe(this.element);
    this.#openWhatFits();
  }

  /** Takes up entities that have come, gone or been hidden. */
  refresh(): void {
    this.#lines = outline(this.#engine, this.#open, this.#search);
    this.#sheet.style.height = `${LINE_HEIGHT * this.#lines.length}px`;
    this.#paint();
  }

  search(words: string): void {
    this.#search = words;
    this.element.scrollTop = 0;
    this.refresh();
  }

  /** Opens the branches above the entity, and scrolls to it. */
  reveal(entity?: Entity): void {
    this.#selected = entity;
    if (entity && this.#placeOfSelected < 0) {
      for (const above of ancestorsOf(entity)) this.#open.add(above);
      this.refresh();
    }
    this.#scrollToSelected();
  }

  get #placeOfSelected(): number {
    return this.#lines.findIndex(({ entity }) => entity === this.#selected);
  }

  #openWhatFits(): void {
    for (let isGrowing = true; isGrowing; ) {
      this.refresh();
      const closed = this.#lines.filter(({ isOpen }) => isOpen === false).map(({ entity }) => entity);
      const count = closed.reduce((sum, { children }) => sum + children.length, this.#lines.length);
      isGrowing = closed.length > 0 && count <= LINES_AT_FIRST;
      if (isGrowing) for (const entity of closed) this.#open.add(entity);
    }
  }

  #scrollToSelected(): void {
    const { scrollTop, clientHeight } = this.element;
    const top = LINE_HEIGHT * this.#placeOfSelected;
    if (top >= 0) this.element.scrollTop = Math.min(Math.max(scrollTop, top + LINE_HEIGHT - clientHeight), top);
    this.#paint();
  }

  #paint(): void {
    const { scrollTop, clientHeight } = this.element;
    const first = Math.floor(scrollTop / LINE_HEIGHT);
    const lines = this.#lines.slice(first, first + Math.ceil(clientHeight / LINE_HEIGHT) + 1);
    // The rows are used again, so that one is still there for the second click of a double one.
    const rows = this.#sheet.children as HTMLCollectionOf<HTMLElement>;
    while (rows.length > lines.length) rows[lines.length].remove();
    while (rows.length < lines.length) this.#sheet.append(blankRow());
    for (const [index, line] of lines.entries()) this.#fill(rows[index], line, first + index);
    this.element.setAttribute('aria-activedescendant', `node-${this.#placeOfSelected}`);
  }

  #fill(row: HTMLElement, { entity, depth, place, siblings, isOpen }: Line, index: number): void {
    row.hidden = !entity.alive;
    if (!entity.alive) return;
    const [, name, kind, eye] = row.children as HTMLCollectionOf<HTMLElement>;
    const [title, isHidden] = [titleOf(entity), entity.get('visible') === false];
    Object.assign(row, {
      id: `node-${index}`,
      ariaLabel: isHidden ? `${title}, hidden` : title,
      ariaLevel: String(depth + 1),
      ariaPosInSet: String(place),
      ariaSetSize: String(siblings),
      ariaExpanded: isOpen === undefined ? null : String(isOpen),
      ariaSelected: String(entity === this.#selected),
    });
    row.dataset.index = String(index);
    row.classList.toggle('unseen', isHidden || ancestorsOf(entity).some((above) => above.get('visible') === false));
    row.style.top = `${LINE_HEIGHT * index}px`;
    row.style.setProperty('--depth', String(Math.min(depth, DEEPEST_INDENT)));
    name.textContent = name.title = title;
    kind.textContent = entity.name ? kindOf(entity) : '';
    eye.title = isHidden ? 'Show' : 'Hide';
    eye.classList.toggle('shut', isHidden);
  }

  #setOpen({ entity }: Line, isOpen: boolean): void {
    if (isOpen) this.#open.add(entity);
    else this.#open.delete(entity);
    this.refresh();
  }

  #onClick({ target, detail: clicks }: MouseEvent): void {
    const part = target as HTMLElement;
    const line = this.#lines[Number(part.closest<HTMLElement>('[role=treeitem]')?.dataset.index)];
    if (!line?.entity.alive) return;
    if (part.matches('.eye')) this.#actions.toggleHidden(line.entity);
    else if (part.matches('.twist') && line.isOpen !== undefined) this.#setOpen(line, !line.isOpen);
    else if (clicks === 2) this.#actions.frame(line.entity);
    else this.#actions.select(line.entity);
  }

  #onKey(event: KeyboardEvent): void {
    const at = this.#placeOfSelected;
    const line = this.#lines[at]?.entity.alive ? this.#lines[at] : undefined;
    const page = Math.floor(this.element.clientHeight / LINE_HEIGHT);
    const choose = (entity?: Entity): unknown => entity?.alive && this.#actions.select(entity);
    const goTo = (place: number): unknown =>
      choose(this.#lines[Math.min(Math.max(place, 0), this.#lines.length - 1)]?.entity);
    const action = {
      ArrowDown: () => goTo(at + 1),
      ArrowUp: () => goTo(at - 1),
      PageDown: () => goTo(at + page),
      PageUp: () => goTo(at - page),
      Home: () => goTo(0),
      End: () => goTo(Infinity),
      ArrowRight: () => (line?.isOpen === false ? this.#setOpen(line, true) : line?.isOpen && goTo(at + 1)),
      ArrowLeft: () => (line?.isOpen ? this.#setOpen(line, false) : choose(line?.entity.parent)),
      Enter: () => line && this.#actions.frame(line.entity),
      ' ': () => line && this.#actions.toggleHidden(line.entity),
    }[event.key];
    if (!action) return;
    event.preventDefault();
    // The stage would give the key to the scene too.
    event.stopPropagation();
    action();
  }
}

function blankRow(): HTMLElement {
  const parts = ['twist', 'name', 'kind', 'eye'].map((className) => element('span', { className, ariaHidden: 'true' }));
  return element('div', { role: 'treeitem' }, ...parts);
}

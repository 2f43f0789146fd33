import { FrustaError } from '../src/base/error.ts';
import { Block } from '../src/raster/block.ts';
import type { Raster } from '../src/raster/raster.ts';
import type { TransformStore } from './transform.ts';

/** Keeps Transform's `parent` column free of cycles, and lists the entities with children in the order `compose` needs. */
export class Hierarchy {
  readonly #raster: Raster;
  readonly #store: TransformStore;
  readonly #children = new Map<number, Set<number>>();
  readonly #branches: Block;
  #changed = false;

  constructor(raster: Raster, store: TransformStore) {
    this.#raster = raster;
    this.#store = store;
    this.#branches = new Block(raster.heap);
  }

  childrenOf(id: number): number[] {
    return [...(this.#children.get(id) ?? [])];
  }

  /** The entity and all below it, parents first. */
  subtreeOf(id: number): number[] {
    const subtree = [id];
    for (const member of subtree) for (const child of this.#children.get(member) ?? []) subtree.push(child);
    return subtree;
  }

  /** `parent` is 0 for none. */
  setParent(id: number, parent: number): void {
    const store = this.#store;
    if (store.parent[id] === parent) return;
    for (let ancestor = parent; ancestor !== 0; ancestor = store.childCount[id] > 0 ? store.parent[ancestor] : 0) {
      if (ancestor === id) throw new FrustaError('this parent would make a cycle: an entity cannot be under itself');
    }
    this.#count(store.parent[id], id, -1);
    this.#count(parent, id, 1);
    store.parent[id] = parent;
    store.settled[id] = 0;
    this.#changed ||= store.childCount[id] > 0;
    if (this.#children.size === 0) this.sortBranches();
  }

  #count(parent: number, child: number, change: 1 | -1): void {
    if (parent === 0) return;
    const siblings = this.#children.get(parent) ?? new Set();
    this.#changed ||= siblings.size === 0 || siblings.size + change === 0;
    if (change > 0) siblings.add(child);
    else siblings.delete(child);
    if (siblings.size > 0) this.#children.set(parent, siblings);
    else this.#children.delete(parent);
    this.#store.childCount[parent] = siblings.size;
  }

  /** Brings the kernels' list of the entities with children up to date. */
  sortBranches(): void {
    if (!this.#changed) return;
    const { parent, childCount } = this.#store;
    const branches = [...this.#children.keys()].filter((id) => parent[id] === 0);
    for (const branch of branches) {
      for (const child of this.#children.get(branch) ?? []) if (childCount[child] > 0) branches.push(child);
    }
    const { entities, heap } = this.#raster;
    entities.branchCount = 0;
    if (branches.length === 0) this.#branches.free();
    else entities.branches = this.#branches.fit(4 * branches.length);
    heap.u32.set(branches, entities.branches / 4);
    entities.branchCount = branches.length;
    this.#changed = false;
  }
}

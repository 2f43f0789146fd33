// A collider for each mesh at and below an entity, chosen by the names of the nodes.
import type { World } from '../../components/world.ts';
import type { ColliderDescription, ColliderOptions } from './description.ts';
import { type Members, optionsOf } from './members.ts';

interface Rule {
  readonly pattern: string;
  readonly expression: RegExp;
  /** None for nodes that are left without a collider. */
  readonly options?: ColliderOptions;
  isUsed?: boolean;
}

const toExpression = (pattern: string): RegExp =>
  new RegExp(`^${pattern.replace(/[^\w*]/g, '\\$&').replace(/\*+/g, '.*')}$`, 's');

export class NodeRules {
  readonly #rules: readonly Rule[];
  /** For each name that has been seen, the place of the last rule that it matches, or −1. */
  readonly #places = new Map<string, number>();

  constructor({ nodes = true, ...shared }: ColliderDescription) {
    this.#rules = Object.entries(nodes === true ? { '*': true } : nodes).map(([pattern, choice]) => ({
      pattern,
      expression: toExpression(pattern),
      options: choice === false ? undefined : { ...shared, ...(choice !== true && optionsOf(choice)) },
    }));
  }

  #placeOf(name: string): number {
    const known = this.#places.get(name);
    if (known !== undefined) return known;
    const matching = this.#rules.filter(({ expression }) => expression.test(name));
    for (const rule of matching) rule.isUsed = true;
    this.#places.set(name, this.#rules.indexOf(matching[matching.length - 1]));
    return this.#placeOf(name);
  }

  /** The patterns that no name has matched so far. */
  get unused(): string[] {
    return this.#rules.filter(({ isUsed }) => !isUsed).map(({ pattern }) => pattern);
  }

  /** Of the rules that a node or one above it matches, the last counts. An entity with a collider of its own is passed over, with all below it. */
  apply(world: World, members: Members, root: number, give: (id: number, options: ColliderOptions) => void): void {
    const { Name, Mesh } = world.components;
    const waiting = [[root, -1]];
    for (const [id, inherited] of waiting) {
      const place = Math.max(inherited, this.#placeOf(Name[id] ?? ''));
      const options = this.#rules[place]?.options;
      if (options && Mesh.brep[id]?.corners.length) give(id, options);
      for (const child of world.hierarchy.childrenOf(id)) {
        const member = members.get(child);
        if (!member?.collider && !member?.character) waiting.push([child, place]);
      }
    }
  }
}

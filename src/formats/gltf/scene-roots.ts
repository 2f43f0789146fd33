import { FrustaError } from '../../base/error.ts';
import { checkLimit } from '../../base/limits.ts';
import type { GltfJson } from './schema.ts';

function findParents(name: string, { nodes }: GltfJson): (number | undefined)[] {
  const parents = new Array<number | undefined>(nodes.length).fill(undefined);
  nodes.forEach(({ children }, parent) => {
    for (const child of children) {
      if ((parents[child] ?? parent) !== parent) {
        throw new FrustaError(
          `${name}: nodes[${child}]: is a child of both nodes[${parents[child]}] and nodes[${parent}]`,
        );
      }
      parents[child] = parent;
    }
  });
  return parents;
}

/** Checks that the nodes form trees, and returns those at the top of the default scene: without scenes, all the trees. */
export function sceneRoots(name: string, json: GltfJson): number[] {
  const parents = findParents(name, json);
  const tops = [...parents.keys()].filter((node) => parents[node] === undefined);
  const listed = new Set((json.scenes[json.scene ?? 0] ?? json.scenes[0])?.nodes ?? tops);

  // Some exporters list a scene's inner nodes too.
  const inside = new Set<number>();
  const reached = new Set<number>();
  for (let level = tops, depth = 1; level.length > 0; depth++) {
    checkLimit(`${name}: nodes[${level[0]}]`, depth, 'levels of nesting');
    for (const node of level) {
      reached.add(node);
      const parent = parents[node] ?? -1;
      if (listed.has(parent) || inside.has(parent)) inside.add(node);
    }
    level = level.flatMap((node) => [...new Set(json.nodes[node].children)]);
  }
  const stranded = parents.findIndex((_, node) => !reached.has(node));
  if (stranded >= 0) throw new FrustaError(`${name}: nodes[${stranded}]: its parents form a cycle`);
  return [...listed].filter((node) => !inside.has(node));
}

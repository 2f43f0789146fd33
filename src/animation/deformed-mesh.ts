import type { ModelNode } from '../description/model.ts';
import type { Brep, Vertices } from '../geometry/brep.ts';
import { deform } from './deform.ts';

const MOVING = ['positions', 'normals', 'tangents'] as const;

function sameNumbers(a: ArrayLike<number>, b: ArrayLike<number>): boolean {
  for (let i = 0; i < a.length; i++) if (a[i] !== b[i]) return false;
  return a.length === b.length;
}

/** A copy of a node's mesh that follows a pose. Its vertices are worked out only when they are read. */
export class DeformedMesh {
  readonly brep: Brep;
  readonly #rest: Brep;
  readonly #node: ModelNode;
  readonly #vertices: Vertices;
  #weights: readonly number[] = [];
  /** NaN at first, so that any pose is a new one. */
  readonly #jointMatrices: Float32Array;
  #isBehind = false;

  constructor(rest: Brep, node: ModelNode) {
    this.#rest = rest;
    this.#node = node;
    this.#jointMatrices = new Float32Array(16 * (node.skin?.joints.length ?? 0)).fill(Number.NaN);
    this.#vertices = {
      positions: rest.positions.slice(),
      normals: rest.normals?.slice(),
      tangents: rest.tangents?.slice(),
    };
    this.brep = { ...rest };
    for (const name of MOVING) {
      Object.defineProperty(this.brep, name, {
        enumerable: true,
        configurable: true,
        get: () => this.#catchUp()[name],
        set: (values: Float32Array) => {
          this.#catchUp()[name] = values;
        },
      });
    }
  }

  /** Returns whether that is a change. `jointMatrices` are as `skinMatrices` writes them. */
  pose(weights: readonly number[], jointMatrices: ArrayLike<number> = []): boolean {
    if (sameNumbers(weights, this.#weights) && sameNumbers(jointMatrices, this.#jointMatrices)) return false;
    this.#weights = weights;
    this.#jointMatrices.set(jointMatrices);
    this.#isBehind = true;
    return true;
  }

  #catchUp(): Vertices {
    if (this.#isBehind) {
      const { skin, morph } = this.#node;
      const posed = morph && { targets: morph.targets, weights: this.#weights };
      deform(this.#rest, { morph: posed, skin, jointMatrices: this.#jointMatrices }, this.#vertices);
      this.#isBehind = false;
    }
    return this.#vertices;
  }
}

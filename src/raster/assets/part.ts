import type { Vec3 } from '../../math/vec3.ts';
import { Part as PartRecord } from '../layout/geometry.ts';
import { Layer, type Material } from '../layout/materials.ts';
import type { Of } from '../layout/record.ts';
import type { ClusterRecord, CompiledGeometry } from './compiled-geometry.ts';

export type MaterialRecord = Of<typeof Material>;

/** A sphere around some faces, in their mesh's own space. */
export interface BoundingSphere {
  readonly x: number;
  readonly y: number;
  readonly z: number;
  readonly radius: number;
}

/** A patch of up to 128 neighbouring faces. Read them with `facesOf` and `attributeOf`. */
export interface Cluster {
  readonly bounds: BoundingSphere;
  /** xyz is the mean normal, and w the sine of the widest angle from it: over 1 if the faces point all ways. */
  readonly cone: { readonly x: number; readonly y: number; readonly z: number; readonly w: number };
  readonly vertexCount: number;
  readonly faceCount: number;
}

/** @internal The engine sees the rest of the record too. */
export interface Cluster extends Omit<ClusterRecord, 'bounds' | 'cone'> {}

let lastStamp = 0;

/** The faces, lines or points of a mesh that have one material. Entities that look the same share their parts. */
export class Part {
  /** @internal That of its record. */
  readonly address: number;
  /** @internal */
  readonly geometry: CompiledGeometry;
  /** @internal */
  readonly material: MaterialRecord;
  /** @internal */
  readonly next?: Part;
  /** @internal Whether its shadow depends on its texture and its program. */
  readonly castsHoles: boolean;

  /** @internal */
  constructor(address: number, geometry: CompiledGeometry, material: MaterialRecord, next?: Part) {
    this.address = address;
    this.geometry = geometry;
    this.material = material;
    this.next = next;
    this.castsHoles = material.layer === Layer.CUTOUT && material.castShadows !== 0;
    this.restamp();
  }

  /** @internal Makes the shadow maps draw it again. */
  restamp(): void {
    PartRecord.at(this.geometry.heap, this.address).stamp = ++lastStamp;
  }

  get bounds(): BoundingSphere {
    return this.geometry.record.bounds;
  }

  get clusters(): Cluster[] {
    return this.geometry.clusters;
  }

  /** One of `Primitive`. */
  get primitive(): number {
    return this.geometry.record.primitive;
  }

  /** One of `Layer`. */
  get layer(): number {
    return this.material.layer;
  }

  /** Which sides are drawn: one of `Side`. */
  get sides(): number {
    return this.material.sides;
  }

  /** Whether the front of a face is the side from which its corners run clockwise. */
  get clockwise(): boolean {
    return this.material.clockwise !== 0;
  }

  /** Its material's diffuse colour. */
  get diffuse(): Vec3 {
    const { r, g, b } = this.material.diffuse;
    return [r, g, b];
  }
}

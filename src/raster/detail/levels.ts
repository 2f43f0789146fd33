// Karis, Stubbe and Wihlidal, "A deep dive into Nanite virtualized geometry" (2021). Groups are simplified with their
// borders held, and the results are grouped anew, so any view finds a set of clusters whose edges match.
import { buildClusters } from '../../geometry/clusters.ts';
import type { Vec4 } from '../../math/vec3.ts';
import type { CompiledGeometry } from '../assets/compiled-geometry.ts';
import { CLUSTER_FACES, CLUSTER_VERTICES, Cluster, DetailGroup, DetailMember } from '../layout/index.ts';
import type { Of } from '../layout/record.ts';
import { coarseNumbers } from './coarse-numbers.ts';
import { groupPatches } from './group-patches.ts';
import { type Deviation, enclose, overlap, type Patch } from './patch.ts';
import { Piece } from './piece.ts';
import { type Simplifier, simplifyPiece } from './simplify-piece.ts';
import { writePatches } from './write-patches.ts';

/** A simplification that keeps more is not worth its memory. Its clusters try again with other neighbours. */
const MOST_KEPT = 0.75;
/** After a round that keeps more, the rest is rims and seams. */
const MOST_KEPT_BY_ROUND = 0.9;
const FEWEST_FACES = 48;
/** How many of the mesh's clusters are listed in one step. */
const LISTED_AT_ONCE = 1024;
/** While a large mesh is built, what there is of its levels is put to use after every so many groups. */
const GROUPS_PER_TABLE = 256;

const EXACT: Deviation = { sphere: [0, 0, 0, 0], error: -Infinity };

/** A DetailGroup record, before it has its place in the table. */
interface Entry extends Deviation {
  members: number;
  memberCount: number;
}

const facesIn = (patches: readonly Patch[]): number => patches.reduce((sum, { faceCount }) => sum + faceCount, 0);
const sphereOf = ({ x, y, z, radius }: Of<typeof Cluster>['bounds']): Vec4 => [x, y, z, radius];

function writeDeviation({ deviation }: Pick<Of<typeof DetailGroup>, 'deviation'>, { sphere, error }: Deviation): void {
  deviation.bounds.floats.set(sphere);
  deviation.error = error;
}

/** The coarser forms of one geometry, as it was when they were begun. */
export class Levels {
  /** The address of its DetailGroup records, or 0 while there are none. */
  table = 0;
  /** How many tables it has had. */
  edition = 0;
  readonly #numbers = new Map<number, number>();
  readonly #geometry: CompiledGeometry;
  readonly #blocks: number[] = [];
  readonly #entries: Entry[] = [];
  /** The clusters that have no coarser form so far. */
  readonly #coarsest = new Set<Patch>();

  constructor(geometry: CompiledGeometry) {
    this.#geometry = geometry;
    coarseNumbers.set(geometry, this.#numbers);
  }

  /** Each step takes a few milliseconds. The geometry may not change between them. */
  *build(simplifier: Simplifier): Generator<void, void> {
    let patches = yield* this.#listOwn();
    for (let round = 0, before = Infinity; ; round++) {
      const faces = facesIn(patches);
      if (faces < FEWEST_FACES || faces > MOST_KEPT_BY_ROUND * before) break;
      before = faces;
      patches = yield* this.#simplifyAll(simplifier, yield* groupPatches(patches, round));
    }
    this.#writeTable();
    this.#coarsest.clear();
    this.#entries.length = 0;
  }

  free(): void {
    for (const block of [this.table, ...this.#blocks.splice(0)]) this.#geometry.heap.free(block);
    this.table = 0;
    this.#numbers.clear();
  }

  readonly #allocate = (bytes: number): number => {
    const block = this.#geometry.heap.allocate(bytes);
    this.#blocks.push(block);
    return block;
  };

  /** Returns those that can be simplified. */
  *#listOwn(): Generator<void, Patch[]> {
    const { heap, record } = this.#geometry;
    const sound: Patch[] = [];
    for (let index = 0; index < record.clusterCount; index++) {
      const { address, faceCount, bounds, flawed } = Cluster.at(heap, record.clusters, index);
      const patch = { address, faceCount, sphere: sphereOf(bounds) };
      this.#coarsest.add(patch);
      if (!flawed) sound.push(patch);
      if ((index + 1) % LISTED_AT_ONCE === 0) yield;
    }
    return sound;
  }

  *#simplifyAll(simplifier: Simplifier, groups: readonly Patch[][]): Generator<void, Patch[]> {
    const spheres: Vec4[] = [];
    for (const group of groups) yield void spheres.push(enclose(group.map(({ sphere }) => sphere)));
    const next: Patch[] = [];
    for (const [index, group] of groups.entries()) {
      const neighbours = groups
        .filter((_, other) => other !== index && overlap(spheres[other], spheres[index]))
        .flatMap((other) => other.filter(({ sphere }) => overlap(sphere, spheres[index])));
      const coarser = this.#simplify(simplifier, group, neighbours);
      next.push(...(coarser ?? group));
      yield;
      if (coarser && this.#entries.length % GROUPS_PER_TABLE === 0) yield this.#writeTable();
    }
    return next;
  }

  #simplify(simplifier: Simplifier, group: readonly Patch[], neighbours: readonly Patch[]): Patch[] | undefined {
    const { heap, record } = this.#geometry;
    const piece = new Piece(heap, group);
    const faces = facesIn(group);
    const { indices, error, leastError } = simplifyPiece(simplifier, piece, neighbours);
    if (indices.length / 3 > MOST_KEPT * faces || !Number.isFinite(Math.fround(error + leastError))) return undefined;
    const positions = piece.positions.subarray(0, 3 * piece.vertexCount);
    const clusters = buildClusters(positions, indices, CLUSTER_FACES, CLUSTER_VERTICES);
    // `cull` makes room for as many clusters as the mesh has.
    if (clusters.faceStarts.length - 1 > group.length) return undefined;

    const inherited = Math.max(0, ...group.map(({ deviation = EXACT }) => deviation.error));
    const deviation = {
      sphere: enclose(group.map(({ deviation, sphere }) => deviation?.sphere ?? sphere)),
      error: Math.fround(Math.max(inherited + error, leastError)),
    };
    const coarser = writePatches(heap, this.#allocate, piece, clusters).map((patch) => ({ ...patch, deviation }));
    const members = this.#allocate(group.length * DetailMember.size);
    this.#writeMembers(members, group);
    this.#entries.push({ ...deviation, members, memberCount: group.length });
    for (const patch of group) this.#coarsest.delete(patch);
    for (const patch of coarser) {
      this.#coarsest.add(patch);
      this.#numbers.set(patch.address, record.clusterCount + this.#numbers.size);
    }
    return coarser;
  }

  #writeMembers(address: number, patches: Iterable<Patch>): void {
    let index = 0;
    for (const patch of patches) {
      const member = DetailMember.at(this.#geometry.heap, address, index++);
      member.cluster = patch.address;
      if (patch.deviation) writeDeviation(member, patch.deviation);
      else member.deviation.error = EXACT.error;
    }
  }

  #writeTable(): void {
    if (this.#entries.length === 0) return;
    const { heap, record } = this.#geometry;
    const memberCount = this.#coarsest.size;
    const groupBytes = (this.#entries.length + 2) * DetailGroup.size;
    const table = heap.allocate(groupBytes + memberCount * DetailMember.size);
    const sphere = enclose([sphereOf(record.bounds), ...this.#entries.map((entry) => entry.sphere)]);
    const entries: Entry[] = [
      { sphere, error: Infinity, members: table + groupBytes, memberCount },
      ...this.#entries.sort((a, b) => b.error - a.error),
      { ...EXACT, members: 0, memberCount: 0 },
    ];
    for (const [index, entry] of entries.entries()) {
      const group = DetailGroup.at(heap, table, index);
      writeDeviation(group, entry);
      group.members = entry.members;
      group.memberCount = entry.memberCount;
    }
    this.#writeMembers(table + groupBytes, this.#coarsest);
    heap.free(this.table);
    this.table = table;
    this.edition++;
  }
}

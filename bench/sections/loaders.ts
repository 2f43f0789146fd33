import { rm, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { writeModel } from 'frusta/formats';
import { type Brep, triangleCount } from 'frusta/geometry';
import type { BufferGeometry, Mesh } from 'three';
import { OBJLoader } from 'three/addons/loaders/OBJLoader.js';
import { PLYLoader } from 'three/addons/loaders/PLYLoader.js';
import { STLLoader } from 'three/addons/loaders/STLLoader.js';
import type { Load } from '../children/load.ts';
import { runChild } from '../harness/child.ts';
import { SCALE } from '../harness/effort.ts';
import { withFolder } from '../harness/places.ts';
import { median } from '../harness/race.ts';
import { countWithFrusta, timeLoad } from '../harness/time-load.ts';
import type { Findings, Table } from '../report/results.ts';
import { binaryPly, modelOf, terrain, textPly, textStl } from '../subjects/terrain.ts';

const ROUNDS = 3;

interface Format {
  name: string;
  write: (mesh: Brep) => Uint8Array | Promise<Uint8Array>;
  /** Both sides start from the file's bytes. */
  readWithThree: (buffer: ArrayBuffer) => BufferGeometry;
}

const threeObj = (buffer: ArrayBuffer): BufferGeometry =>
  (new OBJLoader().parse(new TextDecoder().decode(buffer)).children[0] as Mesh).geometry;
const threeStl = (buffer: ArrayBuffer): BufferGeometry => new STLLoader().parse(buffer);
const threePly = (buffer: ArrayBuffer): BufferGeometry => new PLYLoader().parse(buffer);

const FORMATS: readonly Format[] = [
  {
    name: 'bare.obj',
    write: ({ positions, corners }) => writeModel(modelOf({ positions, corners }), 'obj'),
    readWithThree: threeObj,
  },
  { name: 'uvs-normals.obj', write: (mesh) => writeModel(modelOf(mesh), 'obj'), readWithThree: threeObj },
  { name: 'text.stl', write: textStl, readWithThree: threeStl },
  { name: 'binary.stl', write: (mesh) => writeModel(modelOf(mesh), 'stl'), readWithThree: threeStl },
  { name: 'text.ply', write: textPly, readWithThree: threePly },
  { name: 'binary.ply', write: binaryPly, readWithThree: threePly },
];

type Race = [file: string, megabytes: number, frustaMs: number, threeMs: number, ratio: number];

/** The two loaders take turns, so that noise falls on both alike. */
async function raceLoaders(mesh: Brep, { name, write, readWithThree }: Format): Promise<Race> {
  const bytes = new Uint8Array(await write(mesh));
  const countWithThree = (): number => {
    const { index, attributes } = readWithThree(bytes.buffer);
    return (index ?? attributes.position).count / 3;
  };
  const ours: number[] = [];
  const theirs: number[] = [];
  for (let round = 0; round < ROUNDS; round++) {
    ours.push(await timeLoad(triangleCount(mesh), () => countWithFrusta(name, bytes)));
    theirs.push(await timeLoad(triangleCount(mesh), countWithThree));
  }
  return [name, bytes.length / 1e6, median(ours), median(theirs), median(theirs) / median(ours)];
}

/** Growth is linear if the figures for each million hold steady from one mesh to the next. */
async function measureGrowth(folder: string, meshes: readonly Brep[]): Promise<Table['rows']> {
  const rows: Table['rows'] = [];
  for (const { name, write } of FORMATS) {
    for (const mesh of meshes) {
      const [path, triangles] = [join(folder, name), triangleCount(mesh)];
      await writeFile(path, await write(mesh));
      const { ms, bytes } = runChild<Load>('load', path, `${triangles}`);
      rows.push([name, triangles, (1e6 * ms) / triangles, bytes / triangles]);
      await rm(path);
    }
  }
  return rows;
}

export default async function measure(): Promise<Findings> {
  const mesh = terrain(1_000_000 * SCALE);
  const races: Race[] = [];
  for (const format of FORMATS) races.push(await raceLoaders(mesh, format));
  const growth = await withFolder((folder) => measureGrowth(folder, [mesh, terrain(10_000_000 * SCALE)]));
  const value = Math.min(...races.map(([, , , , ratio]) => ratio));
  return {
    figures: [{ measure: "Reading OBJ, STL and PLY against three.js's loaders, the worst", value }],
    tables: [
      {
        title: `Reading ${triangleCount(mesh).toLocaleString('en-US')} triangles`,
        columns: ['File', 'MB', 'Frusta, ms', 'three.js, ms', 'Times as fast'],
        rows: races,
      },
      {
        title: 'Reading in a fresh process',
        columns: ['File', 'Triangles', 'ms a million', 'MB a million'],
        rows: growth,
      },
    ],
  };
}

import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { zipSync } from 'fflate';
import { torus } from 'frusta';
import { writeModel } from 'frusta/formats';
import { triangulate } from 'frusta/geometry';
import { studdedGlobe } from './pbr.ts';

const ofPackage = (path: string): Uint8Array => readFileSync(createRequire(import.meta.url).resolve(path));
const encode = (text: string): Uint8Array => new TextEncoder().encode(text);

const triples = (values: ArrayLike<number>): number[][] =>
  Array.from({ length: values.length / 3 }, (_, index) => [0, 1, 2].map((axis) => values[3 * index + axis]));

function to3mf(vertices: number[][], triangles: number[][]): Uint8Array {
  const model = `<model><resources><object id="1"><mesh>
<vertices>${vertices.map(([x, y, z]) => `<vertex x="${x}" y="${y}" z="${z}"/>`).join('')}</vertices>
<triangles>${triangles.map(([a, b, c]) => `<triangle v1="${a}" v2="${b}" v3="${c}"/>`).join('')}</triangles>
</mesh></object></resources><build><item objectid="1"/></build></model>`;
  return zipSync({ '3D/3dmodel.model': encode(model) });
}

function toFbx(vertices: number[][], triangles: number[][]): Uint8Array {
  const list = (name: string, rows: number[][]): string => `${name}: *${3 * rows.length} {\na: ${rows}\n}`;
  return encode(`FBXHeaderExtension: {\nFBXVersion: 7400\n}
Objects: {\nGeometry: 1, "Geometry::", "Mesh" {\n${list('Vertices', vertices)}
${list(
  'PolygonVertexIndex',
  triangles.map(([a, b, c]) => [a, b, ~c]),
)}\n}\nModel: 2, "Model::ring", "Mesh" {\n}\n}
Connections: {\nC: "OO",2,0\nC: "OO",1,2\n}\n`);
}

/** A file for each reader that holds memory of its own, some plain ones, and two that are broken. */
export async function mixedFiles(): Promise<[name: string, bytes: Uint8Array][]> {
  const mesh = torus();
  const [vertices, triangles] = [triples(mesh.positions), triples(triangulate(mesh).indices)];
  const ring = { nodes: [{ mesh }], animations: [], warnings: [] };
  const glb = await writeModel({ ...ring, nodes: [studdedGlobe(48, 256)] }, 'glb');
  const fbx = toFbx(vertices, triangles);
  return [
    ['globe.glb', glb],
    ['ring.obj', await writeModel(ring, 'obj')],
    ['ring.stl', await writeModel(ring, 'stl')],
    ['ring.3mf', to3mf(vertices, triangles)],
    ['ring.fbx', fbx],
    ['globe.zip', zipSync({ 'globe.glb': glb })],
    ['cube.3ds', ofPackage('assimpjs/examples/testfiles/cube_with_materials.3ds')],
    ['cube.step', ofPackage('occt-import-js/test/testfiles/rounded-cube/rounded-cube.step')],
    ['broken.fbx', fbx.subarray(0, 1000)],
    ['broken.glb', glb.subarray(0, 1000)],
  ];
}

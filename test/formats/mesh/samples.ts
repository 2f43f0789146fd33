import { FrustaError } from '../../../src/base/error.ts';
import { readModel } from '../../../src/formats/read-model.ts';
import { faceCorners, faceCount } from '../../../src/geometry/brep.ts';

export const bytesOf = (content) => (typeof content === 'string' ? new TextEncoder().encode(content) : content);

export function read(name, content, sideFiles = {}) {
  const readSideFile = async (path) => {
    if (!Object.hasOwn(sideFiles, path)) throw new FrustaError(`${path}: no such file`);
    return bytesOf(sideFiles[path]);
  };
  return readModel({ name, bytes: bytesOf(content), readSideFile });
}

export const readNode = async (...file) => (await read(...file)).nodes[0];

/** An attribute at each corner of each face, which does not depend on how the vertices are numbered. */
export function polygons(mesh, values = mesh.positions, size = 3) {
  return Array.from({ length: faceCount(mesh) }, (_, face) =>
    Array.from(faceCorners(mesh, face), (vertex) => [...values.subarray(size * vertex, size * vertex + size)]),
  );
}

export const rounded = (values) => Array.from(values, (value) => Math.round(value * 1000) / 1000 + 0);

/** Packs `['Float32', 1, 2]`-style runs of numbers. */
export function pack(isLittle, ...runs) {
  const parts = runs.flatMap(([type, ...values]) =>
    values.map((value) => {
      const bytes = new Uint8Array(globalThis[`${type}Array`].BYTES_PER_ELEMENT);
      new DataView(bytes.buffer)[`set${type}`](0, value, isLittle);
      return bytes;
    }),
  );
  return Buffer.concat(parts);
}

/** Every sample holds these two triangles. */
export const TRIANGLES = [
  [
    [0, 0, 0],
    [1.5, 0, 0],
    [0, 2.25, 0],
  ],
  [
    [1.5, 0, 0],
    [1.5, 2.25, -0.5],
    [0, 2.25, 0],
  ],
];
const POINTS = ['0 0 0', '1.5 0 0', '0 2.25 0', '1.5 2.25 -0.5'];
const rows = (spell) => POINTS.map(spell).join('\n');
const facetText = (corners) =>
  `facet normal 0 0 0\n outer loop\n${corners.map((corner) => `  vertex ${corner.join(' ')}\n`).join('')} endloop\nendfacet\n`;

export const plyHeader = (format) => `ply
format ${format} 1.0
element vertex 4
property float x
property float y
property float z
element face 2
property list uchar int vertex_indices
end_header
`;

export const TEXT_SAMPLES = {
  'a.obj': `o Café\n${rows((point) => `v ${point}`)}\nvt 0.5 0.5\nvn 0 0 1\ns 1\nf 1/1/1 2/1/1 3/1/1\nf -3 -1 -2\n`,
  'a.stl': `solid Café\n${TRIANGLES.map(facetText).join('')}endsolid Café\n`,
  'a.ply': `${plyHeader('ascii')}${POINTS.join('\n')}\n3 0 1 2\n3 1 3 2\n`,
  'a.off': `OFF\n4 2 0\n${POINTS.join('\n')}\n3 0 1 2\n3 1 3 2\n`,
  'a.tri': `4\n${rows((point, i) => `${i + 1} ${point}`)}\n2\n1 1 2 3\n2 2 4 3\n`,
  'a.xml': `<brep>\n<body name="Café">
${rows((point) => point.replace(/(.+) (.+) (.+)/, '<point x="$1" y="$2" z="$3"/>'))}
<edge from="1" to="2"/>\n<face points="1 2 3" color="red"/>\n<face points="2 4 3"/>\n</body>\n</brep>\n`,
};

export function binaryStl({ header = '', count = 2, attributes = [0, 0] } = {}) {
  const facets = TRIANGLES.flatMap((corners, i) => [
    ['Float32', 0, 0, 0, ...corners.flat()],
    ['Uint16', attributes[i]],
  ]);
  return Buffer.concat([Buffer.from(header.padEnd(80), 'latin1'), pack(true, ['Uint32', count], ...facets)]);
}

export function binaryPly(isLittle) {
  const header = plyHeader(isLittle ? 'binary_little_endian' : 'binary_big_endian');
  const positions = ['Float32', ...POINTS.join(' ').split(' ').map(Number)];
  const faces = [
    ['Uint8', 3],
    ['Int32', 0, 1, 2],
    ['Uint8', 3],
    ['Int32', 1, 3, 2],
  ];
  return Buffer.concat([bytesOf(header), pack(isLittle, positions, ...faces)]);
}

export const SAMPLES = {
  ...TEXT_SAMPLES,
  'binary.stl': binaryStl(),
  'little.ply': binaryPly(true),
  'big.ply': binaryPly(false),
};

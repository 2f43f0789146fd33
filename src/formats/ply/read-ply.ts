import { FrustaError } from '../../base/error.ts';
import { checkLimit } from '../../base/limits.ts';
import type { MaterialDescription } from '../../description/material.ts';
import type { Model } from '../../description/model.ts';
import { type Origin, readAboutOrigin } from '../mesh/origin.ts';
import { plainMaterial } from '../mesh/plain-material.ts';
import { SideFiles } from '../mesh/side-files.ts';
import type { Source } from '../source.ts';
import { quote } from '../text/quote.ts';
import { Scanner } from '../text/scanner.ts';
import { type PlyElement, type PlyHeader, readHeader } from './ply-header.ts';
import { PlyMesh } from './ply-mesh.ts';
import { BinaryValues, type PlyValues, TextValues } from './ply-values.ts';
import { ElementReader } from './read-element.ts';

function openValues(source: Source, scanner: Scanner, { format }: PlyHeader): PlyValues {
  if (format === 'ascii') return new TextValues(scanner);
  if (scanner.bytes.buffer !== source.bytes.buffer)
    throw scanner.error('binary data was spoiled by saving it as UTF-16');
  const start = scanner.bytes.byteOffset - source.bytes.byteOffset + scanner.at;
  return new BinaryValues(source, start, format === 'binary_little_endian');
}

function checkClaim(scanner: Scanner, values: PlyValues, element: PlyElement): void {
  const { name, count, at } = element;
  if (name === 'vertex' || name === 'edge') checkLimit(scanner.place(at), count, 'vertices');
  if (name === 'face') checkLimit(scanner.place(at), count, 'triangles');
  if (count <= values.room(element)) return;
  throw scanner.error(`the file is cut off: it is too short for ${count} of the element ${quote(name)}`, at);
}

/** Text may have any number of digits, whatever type the header gives it. */
function hasFinePositions({ format }: PlyHeader, { properties }: PlyElement): boolean {
  return format === 'ascii' || properties.some(({ name, type }) => /^[xyz]$/.test(name) && type !== 'float32');
}

async function loadLooks(files: SideFiles, paths: readonly string[]): Promise<MaterialDescription[]> {
  const looks: MaterialDescription[] = [];
  for (const path of paths) {
    const image = await files.image(path);
    looks.push(image ? { texture: { image }, ambient: 1, diffuse: 1 } : {});
  }
  return looks;
}

async function readFrom(source: Source, origin: Origin): Promise<Model> {
  const scanner = new Scanner(source);
  const header = readHeader(scanner);
  const values = openValues(source, scanner, header);
  const elements = header.elements.filter(({ count, properties }) => count > 0 && properties.length > 0);
  const [vertices, faces] = ['vertex', 'face'].map((wanted) => elements.find(({ name }) => name === wanted));
  if (!vertices) throw new FrustaError(`${source.name}: the header declares no vertices`);
  for (const element of faces ? [vertices, faces] : [vertices]) checkClaim(scanner, values, element);

  const builder = new PlyMesh(values, vertices.count, 3 * (faces?.count ?? 0));
  const edges = faces ? undefined : elements.find(({ name }) => name === 'edge');
  const strips = elements.find(({ name }) => name === 'tristrips');
  const lastWanted = elements.findLastIndex((element) => [vertices, faces, edges, strips].includes(element));
  for (const element of elements.slice(0, lastWanted + 1)) {
    if (element === edges) checkClaim(scanner, values, element);
    if (element === vertices) builder.readVertices(element, hasFinePositions(header, element) ? origin : undefined);
    else if (element === faces) builder.readFaces(element);
    else if (element === strips) builder.readStrips(element);
    else if (element === edges) builder.readEdges(element);
    else new ElementReader(element).read(values);
  }
  if (header.format === 'ascii' && lastWanted === elements.length - 1 && scanner.seekWord()) {
    scanner.warn('text after the last record that the header declares is left out');
  }

  const mesh = builder.finish(header.textures.length);
  const files = new SideFiles(source);
  if (builder.hasSplats && !faces) files.warn('its Gaussian splats are drawn as points');
  const looks = mesh.uvs ? await loadLooks(files, header.textures) : [];
  const material = mesh.faceMaterials
    ? header.textures.map((_, i) => plainMaterial(mesh, looks[i]))
    : plainMaterial(mesh, looks[0]);
  return { nodes: [{ mesh, material }], animations: [], warnings: [...scanner.warnings, ...files.warnings] };
}

/** Reads Stanford PLY, as text or in either byte order: a mesh, or a point cloud if it has no faces. */
export const readPly = (source: Source): Promise<Model> => readAboutOrigin((origin) => readFrom(source, origin));

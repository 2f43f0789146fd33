import type { Model, ModelNode } from '../../description/model.ts';
import { FaceList } from '../mesh/face-list.ts';
import { growingFloats } from '../mesh/growing-array.ts';
import { guardLimit } from '../mesh/guard-limit.ts';
import type { Origin } from '../mesh/origin.ts';
import { plainNode } from '../mesh/plain-material.ts';
import type { Source } from '../source.ts';
import { Scanner } from '../text/scanner.ts';

/** Keywords may be on any line, and `endloop` and its like may be two words. */
function acceptEnd(scanner: Scanner, keyword: string, what: string): boolean {
  if (!scanner.seekWord()) return false;
  if (scanner.accept(keyword)) return true;
  const start = scanner.at;
  if (scanner.accept('end') && scanner.accept(what)) return true;
  scanner.at = start;
  return false;
}

/** A name runs to the end of its line, unless the whole file is on that line. */
function readName(scanner: Scanner): string {
  const start = scanner.at;
  for (; scanner.hasWord(); scanner.skipWord()) {
    const word = scanner.at;
    const isNext = scanner.accept('facet') && scanner.accept('normal');
    scanner.at = word;
    if (isNext) return scanner.textFrom(start).trim();
  }
  scanner.at = start;
  return scanner.rest();
}

/** Reads up to the end of a solid. Its stated normals are passed over: many are zero or wrong. */
function readSolid(scanner: Scanner, origin: Origin, earlierVertices: number): ModelNode | undefined {
  const name = scanner.accept('solid') ? readName(scanner) : '';
  if (scanner.seekWord() && scanner.accept('color')) scanner.skipLine();
  const positions = growingFloats();
  const faces = new FaceList(scanner);
  let vertices = 0;
  while (scanner.seekWord() && scanner.accept('facet')) {
    if (scanner.accept('normal')) for (let axis = 0; axis < 3; axis++) scanner.skipWord();
    scanner.seekWord();
    scanner.accept('outer');
    scanner.accept('loop');
    const first = vertices;
    while (scanner.seekWord() && scanner.accept('vertex')) {
      guardLimit(scanner, earlierVertices + vertices + 1, 'vertices');
      for (let axis = 0; axis < 3; axis++) positions.push(origin.offsetOf(scanner.number(), axis));
      faces.add(vertices++);
    }
    if (vertices < first + 3) throw scanner.expected('"vertex"');
    faces.close();
    acceptEnd(scanner, 'endloop', 'loop');
    if (!acceptEnd(scanner, 'endfacet', 'facet')) throw scanner.expected('"endfacet"');
  }
  if (acceptEnd(scanner, 'endsolid', 'solid')) readName(scanner);
  else if (scanner.remaining > 0 || vertices === 0) throw scanner.expected('"facet" or "endsolid"');
  else scanner.warn('there is no "endsolid", so the file may be cut off');
  return vertices > 0 ? plainNode({ positions: positions.finish(), ...faces.finish() }, name) : undefined;
}

export function readTextStl(source: Source, origin: Origin): Model {
  const scanner = new Scanner(source);
  const nodes: ModelNode[] = [];
  let vertices = 0;
  while (scanner.seekWord()) {
    const start = scanner.at;
    const beginsSolid = scanner.accept('solid') || scanner.accept('facet');
    scanner.at = start;
    if (!beginsSolid && nodes.length === 0) throw scanner.expected('"solid"');
    if (!beginsSolid) {
      scanner.warn('text after "endsolid" is left out');
      scanner.skipLine();
      continue;
    }
    const node = readSolid(scanner, origin, vertices);
    if (node) guardLimit(scanner, nodes.push(node), 'nodes');
    vertices += node?.mesh?.corners.length ?? 0;
  }
  if (nodes.length === 0) throw scanner.error('the file has no triangles');
  return { nodes, animations: [], warnings: scanner.warnings };
}

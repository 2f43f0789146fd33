import type { MaterialDescription } from '../../description/material.ts';
import type { Model, ModelNode } from '../../description/model.ts';
import type { Brep } from '../../geometry/brep.ts';
import { edgesOf } from '../../geometry/edges.ts';
import type { Vec4 } from '../../math/vec3.ts';
import { FaceList } from '../mesh/face-list.ts';
import { guardLimit } from '../mesh/guard-limit.ts';
import { type Origin, readAboutOrigin } from '../mesh/origin.ts';
import { plainNode } from '../mesh/plain-material.ts';
import { DEFAULT_GREY } from '../mesh/tidy-attributes.ts';
import type { Source } from '../source.ts';
import { quote } from '../text/quote.ts';
import { AXES, checkDecimalMarks, colorOf, errorIn, numberOf, required, wordsOf } from './attributes.ts';
import { parseXml, type XmlElement } from './parse-xml.ts';

const DEFAULT_COLOR: Vec4 = [DEFAULT_GREY, DEFAULT_GREY, DEFAULT_GREY, 1];
const KINDS = ['point', 'edge', 'face'];

type Edge = readonly [from: number, to: number];
type Lookup = (user: XmlElement, id: string) => number;

/** Finds elements by their `id`, which is their number from 1 unless they say otherwise. */
function indexById(elements: readonly XmlElement[], kind: string): Lookup {
  const indices = new Map<string, number>();
  for (const [index, element] of elements.entries()) {
    const id = element.attributes.get('id')?.trim() ?? String(index + 1);
    if (indices.has(id)) throw errorIn(element, `${kind} ${quote(id)} is given twice`);
    indices.set(id, index);
  }
  return (user, id) => {
    const index = indices.get(id);
    if (index === undefined) throw errorIn(user, `there is no ${kind} ${quote(id)} in this body`);
    return index;
  };
}

/** The corners of a ring of edges, each of which may run either way. */
function followEdges(face: XmlElement, ring: readonly Edge[]): number[] {
  if (ring.length < 3) return [];
  const first = ring[1].includes(ring[0][1]) ? ring[0][0] : ring[0][1];
  let corner = first;
  return ring.map(([from, to], i) => {
    const start = corner;
    corner = start === from ? to : from;
    const isBroken = (start !== from && start !== to) || (i === ring.length - 1 && corner !== first);
    if (isBroken) throw errorIn(face, 'the edges of this face do not form a ring');
    return start;
  });
}

function colorsOf(elements: readonly XmlElement[], fallback: Vec4): Float32Array | undefined {
  const colors = elements.map(colorOf);
  return colors.some(Boolean) ? Float32Array.from(colors.flatMap((color) => color ?? fallback)) : undefined;
}

/** Edges that bound no face become lines, and points that nothing uses are drawn as points. */
function addLooseParts(mesh: Brep, edges: readonly Edge[]): void {
  const count = mesh.positions.length / 3;
  const keyOf = (from: number, to: number): string => `${Math.min(from, to)} ${Math.max(from, to)}`;
  const bounding = edgesOf(mesh);
  const keys = new Set(
    Array.from({ length: bounding.length / 2 }, (_, i) => keyOf(bounding[2 * i], bounding[2 * i + 1])),
  );
  const lines = edges.filter(([from, to]) => !keys.has(keyOf(from, to))).flat();
  const used = new Uint8Array(count);
  for (const indices of [mesh.corners, lines]) for (const vertex of indices) used[vertex] = 1;
  const points = [...used.keys()].filter((vertex) => !used[vertex]);
  if (lines.length > 0) mesh.lines = Uint32Array.from(lines);
  if (points.length > 0) mesh.points = Uint32Array.from(points);
}

function lookOf([red, green, blue, opacity]: Vec4): MaterialDescription {
  return { ambient: [red, green, blue], diffuse: [red, green, blue], ...(opacity < 1 && { opacity, blend: 'alpha' }) };
}

function readBody(body: XmlElement, origin: Origin, leaveOut: (element: XmlElement) => void): ModelNode {
  const parts = body.children.flatMap((child) =>
    KINDS.some((kind) => child.name === `${kind}s`) ? child.children : child,
  );
  for (const part of parts) if (!KINDS.includes(part.name)) leaveOut(part);
  const [points, edgeElements, faceElements] = KINDS.map((kind) => parts.filter(({ name }) => name === kind));
  const findPoint = indexById(points, 'point');
  const findEdge = indexById(edgeElements, 'edge');
  const edges = edgeElements.map(
    (edge): Edge => [findPoint(edge, required(edge, 'from')), findPoint(edge, required(edge, 'to'))],
  );

  const faces = new FaceList(body);
  for (const face of faceElements) {
    const ring = face.attributes.has('points') ? undefined : face.attributes.get('edges');
    const corners = ring
      ? followEdges(
          face,
          wordsOf(ring).map((id) => edges[findEdge(face, id)]),
        )
      : wordsOf(required(face, 'points')).map((id) => findPoint(face, id));
    for (const corner of corners) faces.add(corner);
    if (!faces.close()) throw errorIn(face, 'a face needs three corners or more');
  }

  const positions = Float32Array.from(
    points.flatMap((point) => AXES.map((name, axis) => origin.offsetOf(numberOf(point, name), axis))),
  );
  const mesh: Brep = { positions, ...faces.finish() };
  addLooseParts(mesh, edges);
  const color = colorOf(body);
  const colors = colorsOf(points, color ?? DEFAULT_COLOR);
  const faceColors = colorsOf(faceElements, color ?? DEFAULT_COLOR);
  if (colors) mesh.colors = colors;
  if (faceColors) mesh.faceColors = faceColors;
  return plainNode(mesh, body.attributes.get('name'), color && !colors && !faceColors ? lookOf(color) : undefined);
}

function readFrom(source: Source, origin: Origin): Model {
  const root = parseXml(source);
  if (root.name !== 'brep') throw errorIn(root, `expected the element <brep>, not ${quote(root.name)}`);
  const version = root.attributes.has('version') ? numberOf(root, 'version') : 1;
  if (version !== 1) throw errorIn(root, `version ${version} is not supported: this program reads version 1`);
  checkDecimalMarks(root);

  const warnings: string[] = [];
  const leaveOut = (element: XmlElement): void => {
    if (warnings.length === 0)
      warnings.push(`${element.place()}: unknown elements such as ${quote(element.name)} are left out`);
  };
  const nodes: ModelNode[] = [];
  for (const child of root.children) {
    if (child.name === 'body') guardLimit(child, nodes.push(readBody(child, origin, leaveOut)), 'nodes');
    else leaveOut(child);
  }
  if (nodes.length === 0) throw errorIn(root, 'the file has no <body>');
  return { nodes, animations: [], warnings };
}

/** Reads the XML B-rep: named bodies with points, edges, faces and colours. */
export const readBrepXml = (source: Source): Promise<Model> => readAboutOrigin((origin) => readFrom(source, origin));

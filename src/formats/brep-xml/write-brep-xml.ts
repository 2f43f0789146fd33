import { escapeXml } from '../../base/escape-xml.ts';
import { type MaterialDescription, TEXTURE_FIELDS } from '../../description/material.ts';
import type { Model } from '../../description/model.ts';
import { faceCorners, faceCount, vertexCount } from '../../geometry/brep.ts';
import { edgesOf } from '../../geometry/edges.ts';
import { toRgb } from '../../math/color.ts';
import { clamp } from '../../math/elementary.ts';
import { type PlacedMesh, placedMeshes, spellPosition } from '../mesh/placed-meshes.ts';
import type { ModelWriter } from '../model-writer.ts';
import { spellFloats, TextWriter } from '../text/text-writer.ts';

function spellColor(rgba: ArrayLike<number>): string {
  const channels = Array.from(rgba, (channel) => clamp(channel, 0, 1));
  return ` color="${spellFloats(channels, 0, channels[3] < 1 ? 4 : 3)}"`;
}

const colorAt = (colors: Float32Array | undefined, index: number): string | undefined =>
  colors && spellColor(colors.subarray(4 * index, 4 * index + 4));

const colorOf = (material?: MaterialDescription): string =>
  material?.diffuse === undefined ? '' : spellColor([...toRgb(material.diffuse), material.opacity ?? 1]);

/** Vertices that nothing uses are left out, since they would be read back as drawn points. */
function writePoints(out: TextWriter, body: PlacedMesh): void {
  const { mesh } = body;
  const used = new Uint8Array(vertexCount(mesh));
  for (const indices of [mesh.corners, mesh.lines ?? [], mesh.points ?? []])
    for (const vertex of indices) used[vertex] = 1;
  for (let vertex = 0; vertex < used.length; vertex++) {
    if (!used[vertex]) continue;
    const [x, y, z] = spellPosition(body, vertex);
    out.line(`    <point id="${vertex + 1}" x="${x}" y="${y}" z="${z}"${colorAt(mesh.colors, vertex) ?? ''}/>`);
  }
}

function writeBody(out: TextWriter, body: PlacedMesh): void {
  const { name, mesh, material } = body;
  const colors = [material].flat().map(colorOf);
  out.line(`  <body${name ? ` name="${escapeXml(name)}"` : ''}${colors[0] ?? ''}>`);
  writePoints(out, body);
  for (const ends of [edgesOf(mesh), mesh.lines ?? []]) {
    for (let i = 0; i < ends.length; i += 2) out.line(`    <edge from="${ends[i] + 1}" to="${ends[i + 1] + 1}"/>`);
  }
  const faceMaterials = mesh.colors ? undefined : mesh.faceMaterials;
  for (let face = 0; face < faceCount(mesh); face++) {
    const points = faceCorners(mesh, face).map((vertex) => vertex + 1);
    const color = colorAt(mesh.faceColors, face) ?? (faceMaterials && colors[faceMaterials[face]]) ?? '';
    out.line(`    <face points="${points.join(' ')}"${color}/>`);
  }
  out.line('  </body>');
}

/** Writes each mesh as a body of the XML B-rep, with its name and colours. */
function writeBrepXml(model: Model): Uint8Array<ArrayBuffer> {
  const out = new TextWriter();
  out.line('<?xml version="1.0" encoding="UTF-8"?>');
  out.line('<brep version="1">');
  for (const body of placedMeshes(model)) writeBody(out, body);
  out.line('</brep>');
  return out.finish();
}

export const BREP_XML_WRITER: ModelWriter = {
  label: 'the XML B-rep',
  capacity: () => ({
    features: ['names', 'materials', 'vertex and face colours', 'the alpha of colours', 'lines', 'points'],
    properties: ['diffuse', 'opacity', 'blend', ...TEXTURE_FIELDS],
  }),
  write: writeBrepXml,
};

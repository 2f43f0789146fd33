import { measureModel } from '../../animation/measure-model.ts';
import { TEXTURE_FIELDS } from '../../description/material.ts';
import { asStated } from '../../formats/mend/mend-model.ts';
import { type Bounds, isEmpty, size } from '../../math/bounds.ts';
import type { Vec3 } from '../../math/vec3.ts';
import { type Contents, openContents } from '../files/open-contents.ts';
import { flag, parseCommand } from '../options/parse-command.ts';
import { ROOT_OPTION } from '../options/root-option.ts';
import { blame, columns, print, printJson, warn } from '../terminal.ts';

const COMMAND = {
  name: 'info',
  usage: 'FILE [options]',
  summary: 'Says what a model or a scene file holds.',
  options: { json: flag('Print JSON'), ...ROOT_OPTION },
};

interface Summary extends Record<(typeof COUNTS)[number], number> {
  file: string;
  kind: Contents['kind'];
  bounds: Bounds | null;
  cameras: { name: string }[];
  animations: { name: string; duration: number }[];
  variants: { name: string }[];
  sideFiles: string[];
  warnings: readonly string[];
}

const COUNTS = [
  'triangles',
  'vertices',
  'lines',
  'points',
  'nodes',
  'meshes',
  'materials',
  'textures',
  'lights',
] as const;

const countDistinct = (items: unknown[]): number => new Set(items.filter(Boolean)).size;

function summarise(file: string, { kind, model: mended }: Contents, sideFiles: string[]): Summary {
  const model = asStated(mended);
  const { nodes, animations, variants = [], warnings } = model;
  const { triangles, vertices, bounds } = measureModel(model);
  const materials = [...new Set(nodes.flatMap(({ material }) => material ?? []))];
  return {
    file,
    kind,
    triangles,
    vertices,
    lines: nodes.reduce((sum, { mesh }) => sum + (mesh?.lines?.length ?? 0) / 2, 0),
    points: nodes.reduce((sum, { mesh }) => sum + (mesh?.points?.length ?? 0), 0),
    nodes: nodes.length,
    meshes: countDistinct(nodes.map(({ mesh }) => mesh)),
    materials: materials.length,
    textures: countDistinct(materials.flatMap((material) => TEXTURE_FIELDS.map((field) => material[field]?.image))),
    lights: nodes.filter(({ light }) => light).length,
    bounds: isEmpty(bounds) ? null : bounds,
    cameras: nodes.filter(({ camera }) => camera).map(({ name = '' }) => ({ name })),
    animations: animations.map(({ name, duration }) => ({ name, duration })),
    variants: variants.map((name) => ({ name })),
    sideFiles,
    warnings,
  };
}

/** Six digits, or more where that would lose a hundredth, as at survey coordinates. */
const brief = (value: number): number => Number(Math.abs(value) < 1e4 ? value.toPrecision(6) : value.toFixed(2));
const spell = (point: Vec3, joint: string): string => point.map(brief).join(joint);

function toLines(summary: Summary): string[] {
  const { file, kind, bounds, cameras, animations, variants, sideFiles } = summary;
  const counts = COUNTS.filter((name) => name === 'triangles' || summary[name] > 0);
  const rows = counts.map((name): [string, string] => [name, summary[name].toLocaleString('en-US')]);
  if (bounds) {
    rows.push(['bounds', `(${spell(bounds.min, ', ')}) to (${spell(bounds.max, ', ')})`]);
    rows.push(['size', spell(size(bounds), ' x ')]);
  }
  for (const [index, { name }] of cameras.entries()) rows.push([`camera ${index}`, name || '(no name)']);
  for (const [index, { name, duration }] of animations.entries()) {
    rows.push([`animation ${index}`, `${name || '(no name)'}, ${brief(duration)} s`]);
  }
  for (const [index, { name }] of variants.entries()) rows.push([`variant ${index}`, name]);
  for (const path of sideFiles) rows.push(['side file', path]);
  return [`${file}: a ${kind}`, ...columns(rows)];
}

export async function info(args: string[]): Promise<void> {
  const call = parseCommand(COMMAND, args);
  if (!call) return;
  const [file] = call.files;
  const { json, root } = call.options;
  const sideFiles = new Set<string>();
  try {
    const contents = await openContents(file, { root, onSideFile: (asked) => sideFiles.add(asked) });
    const summary = summarise(file, contents, [...sideFiles].sort());
    summary.warnings.forEach(warn);
    if (json) printJson(summary);
    else print(toLines(summary));
  } catch (error) {
    throw blame(file, error);
  }
}

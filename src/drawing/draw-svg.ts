import type { World } from '../../components/world.ts';
import { escapeXml } from '../base/escape-xml.ts';
import type { Engine } from '../engine/engine.ts';
import type { Vec2 } from '../math/vec3.ts';
import { isLoop, type Path, pathLength } from './chain-paths.ts';
import { element, INK, PAPER, rectangle, rounded } from './markup.ts';
import { sheetMarkup } from './sheet-markup.ts';
import { type DrawingOptions, namesOf, traceDrawing } from './trace-drawing.ts';

/** In pens: a pen is a pixel in a picture whose shorter side is `PEN_SIDE`. */
const WIDTHS = { visible: 1.7, hidden: 0.85 };
const DASH = 6;
const GAP = 3;
const PEN_SIDE = 720;
const LEAST_PEN = 0.7;

function pathData(path: Path): string {
  const pair = ([x, y]: Vec2): string => `${rounded(x)} ${rounded(y)}`;
  const ends = path.map(({ to }) => pair(to));
  return `M${pair(path[0].from)}L${isLoop(path) ? `${ends.slice(0, -1).join(' ')}Z` : ends.join(' ')}`;
}

/** Dashes are stretched a little, so that a line starts and ends with one and a loop shows no seam. */
function dashed(path: Path, pen: number): string {
  const length = pathLength(path);
  const missingGap = isLoop(path) ? 0 : GAP;
  const count = Math.max(Math.round((length / pen + missingGap) / (DASH + GAP)), 1);
  const stretch = length / (count * (DASH + GAP) - missingGap);
  return element('path', {
    d: pathData(path),
    'stroke-dasharray': `${rounded(DASH * stretch)} ${rounded(GAP * stretch)}`,
  });
}

/** A group for each entity, titled with its name. */
function bodies(world: World, paths: readonly Path[], pen: number): string[] {
  const byEntity = new Map<number, Path[]>();
  for (const path of paths) {
    const own = byEntity.get(path[0].entity) ?? [];
    own.push(path);
    byEntity.set(path[0].entity, own);
  }
  return Array.from(byEntity, ([entity, own]) => {
    const [name] = namesOf(world, entity);
    const visible = own.filter(([first]) => first.visible).map(pathData);
    const hidden = own.filter(([first]) => !first.visible).map((path) => dashed(path, pen));
    const content = [
      name && element('title', {}, escapeXml(name)),
      hidden.length > 0 && element('g', { class: 'hidden', 'stroke-width': WIDTHS.hidden * pen }, hidden),
      visible.length > 0 && element('path', { class: 'visible', 'stroke-linecap': 'round', d: visible.join('') }),
    ];
    return element(
      'g',
      {},
      content.filter((part) => typeof part === 'string'),
    );
  });
}

/** A technical drawing of the engine's meshes as they stand now, at the engine's size: the text of an SVG file. */
export function drawSvg(engine: Engine, options: DrawingOptions = {}): string {
  const { title, sheet, views } = traceDrawing(engine, options);
  const { width, height, world } = engine;
  const pen = Math.max(Math.min(width, height) / PEN_SIDE, LEAST_PEN);
  const paper = { fill: PAPER, stroke: 'none' };
  const ink = { fill: 'none', stroke: INK, 'stroke-width': WIDTHS.visible * pen, 'stroke-linejoin': 'round' };
  const content = [
    element('title', {}, escapeXml(title)),
    ...(world.settings.background === 'transparent' ? [] : [rectangle({ left: 0, top: 0, width, height }, paper)]),
    ...views.map(({ area, paths }, index) => {
      // A later viewport covers those before it, as it does in the picture.
      const cover = index > 0 && !sheet ? [rectangle(area, paper)] : [];
      return element('g', { class: 'view' }, [...cover, ...bodies(world, paths, pen)]);
    }),
    ...(sheet ? [sheetMarkup(sheet, title)] : []),
  ];
  const frame = { xmlns: 'http://www.w3.org/2000/svg', width, height, viewBox: `0 0 ${width} ${height}` };
  return `${element('svg', { ...frame, ...ink }, content)}\n`;
}

// Third-angle projection: each view lies on the side of the front view that it is seen from.
import type { Bounds } from '../math/bounds.ts';
import * as bounds from '../math/bounds.ts';
import type { Mat4 } from '../math/mat4.ts';
import * as mat4 from '../math/mat4.ts';
import { cameraPresets, projectionMatrix } from '../math/projection.ts';
import type { Vec3 } from '../math/vec3.ts';
import * as vec3 from '../math/vec3.ts';
import type { Figure } from './figure.ts';
import type { Area, Viewpoint } from './project-figure.ts';

export interface Sheet {
  /** The length in pixels that margins and lettering are measured in. */
  readonly unit: number;
  readonly border: Area;
  readonly titleBlock: Area;
  /** Pixels to a unit of the world. */
  readonly scale: number;
  /** Of all that is drawn, along X, Y and Z. */
  readonly size: Vec3;
  readonly views: readonly (Viewpoint & { readonly caption: string })[];
}

const VIEWS = [
  { caption: 'FRONT', preset: cameraPresets.front, column: 0, row: 1 },
  { caption: 'TOP', preset: cameraPresets.top, column: 0, row: 0 },
  { caption: 'RIGHT', preset: cameraPresets.side, column: 1, row: 1 },
  { caption: 'ISOMETRIC', preset: cameraPresets.isometric, column: 1, row: 0 },
];

/** In the sheet's units, of which its shorter side has about a hundred. */
const MARGIN = 2.5;
const TITLE_BLOCK = { width: 66, height: 9 };
const LEAST_GAP = 7;
/** Around a view's figure, so that the view's sides cut nothing. */
const PADDING = 1;

function extentOf({ triangles, edges }: Figure, matrix: Mat4): Bounds {
  let box = bounds.EMPTY;
  function include(point: Vec3): void {
    const seen = mat4.transformPoint(matrix, point);
    if (seen.some((value, axis) => value < box.min[axis] || value > box.max[axis]))
      box = bounds.union(box, { min: seen, max: seen });
  }
  for (const { corners } of triangles) corners.forEach(include);
  for (const { from, to, wings } of edges) if (!wings) [from, to].forEach(include);
  return box;
}

/** Where the middles of two things go along a stretch, with equal gaps before, between and after them. */
function spread(start: number, length: number, [first, second]: readonly number[]): number[] {
  const gap = (length - first - second) / 3;
  return [start + gap + first / 2, start + length - gap - second / 2];
}

/** Places the front, top, right and isometric views on a sheet, at the largest scale that fits them all. */
export function sheetLayout(figure: Figure, width: number, height: number): Sheet {
  const unit = Math.min(width, height) / 100;
  const margin = MARGIN * unit;
  const border = { left: margin, top: margin, width: width - 2 * margin, height: height - 2 * margin };
  const block = { width: TITLE_BLOCK.width * unit, height: TITLE_BLOCK.height * unit };
  const titleBlock = { ...block, left: width - margin - block.width, top: height - margin - block.height };

  const views = VIEWS.map((view) => {
    const turn = mat4.transpose(mat4.compose({ quaternion: view.preset().transform.quaternion }));
    const extent = extentOf(figure, turn);
    return { ...view, turn, center: bounds.center(extent), size: bounds.size(extent) };
  });
  const largest = (key: 'column' | 'row', axis: number): number[] =>
    [0, 1].map((place) => Math.max(...views.filter((view) => view[key] === place).map(({ size }) => size[axis])));
  const [widths, heights] = [largest('column', 0), largest('row', 1)];
  // Captions hang below the views, so the last gap needs more room than the others.
  const room = { width: border.width, height: border.height - block.height - margin };
  const scaleFor = (length: number, [first, second]: number[]): number =>
    (length - 3 * LEAST_GAP * unit) / (first + second);
  const fitted = Math.min(scaleFor(room.width, widths), scaleFor(room.height, heights));
  const scale = Number.isFinite(fitted) ? fitted : 1;
  const columns = spread(
    margin,
    room.width,
    widths.map((length) => length * scale),
  );
  const rows = spread(
    margin,
    room.height,
    heights.map((length) => length * scale),
  );

  const placed = views.map(({ caption, column, row, turn, center, size }) => {
    const [across, down] = [widths[column], heights[row]].map((length) => length * scale + 2 * PADDING * unit);
    const reach = vec3.length(size) || 1;
    const lens = { projection: 'orthographic', height: down / scale, near: reach, far: 3 * reach } as const;
    return {
      caption,
      matrix: mat4.multiply(mat4.translation(vec3.subtract([0, 0, -2 * reach], center)), turn),
      projection: projectionMatrix(lens, across / down),
      left: columns[column] - across / 2,
      top: rows[row] - down / 2,
      width: across,
      height: down,
    };
  });
  return { unit, border, titleBlock, scale, size: views[0].size, views: placed };
}

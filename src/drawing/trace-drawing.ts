import * as v from 'valibot';
import type { World } from '../../components/world.ts';
import { FrustaError } from '../base/error.ts';
import { check, withDefaults, within } from '../description/check.ts';
import type { Engine } from '../engine/engine.ts';
import { chainPaths, type Path } from './chain-paths.ts';
import { gatherFigure, shownEntities } from './gather-figure.ts';
import { hideLines } from './hide-lines.ts';
import type { Area, Viewpoint } from './project-figure.ts';
import { removeOverdraw } from './remove-overdraw.ts';
import { removeSpecks } from './remove-specks.ts';
import type { DrawnSegment } from './segment.ts';
import { type Sheet, sheetLayout } from './sheet-layout.ts';

/** How to make a technical drawing. */
export interface DrawingOptions {
  /** What becomes of lines that lie behind a face. [omit] */
  hidden?: 'omit' | 'dashed';
  /** An edge is drawn where its faces turn by more than this many degrees. [30] */
  creaseAngle?: number;
  /** Front, top, right and isometric views on one sheet, in place of the camera's view. [false] */
  sheet?: boolean;
  /** For the document and a sheet's title block. [the outermost name over the first body that has one] */
  title?: string;
}

/** One view of a drawing: its rectangle of the picture, and its lines. */
export interface DrawnView extends Area {
  readonly segments: readonly DrawnSegment[];
}

export interface Drawing {
  readonly title: string;
  readonly sheet?: Sheet;
  readonly views: readonly { readonly area: Area; readonly paths: readonly Path[] }[];
}

const DRAWING_DEFAULTS: Required<DrawingOptions> = { hidden: 'omit', creaseAngle: 30, sheet: false, title: '' };
const ANGLE_RANGE = 'expected an angle from 0 to 180';

const optionsSchema: v.GenericSchema<DrawingOptions> = v.strictObject({
  hidden: v.optional(v.picklist(['omit', 'dashed'])),
  creaseAngle: v.optional(v.pipe(v.number(), v.minValue(0, ANGLE_RANGE), v.maxValue(180, ANGLE_RANGE))),
  sheet: v.optional(v.boolean()),
  title: v.optional(v.string()),
});

/** The views of the latest frame. Ink has one colour, so an anaglyph gives only its left eye. */
function cameraViewpoints({ views, frame: { samples } }: World): Viewpoint[] {
  return views
    .filter(({ camera, left }, index) => !(views[index - 1]?.camera === camera && views[index - 1].left === left))
    .map(({ matrix, projection, left, top, pass: { target } }) => ({
      matrix,
      projection,
      left: left / samples,
      top: top / samples,
      width: target.width / samples,
      height: target.height / samples,
    }));
}

/** The names of the entity and of those above it, nearest first. */
export function namesOf({ components: { Name, Transform } }: World, entity: number): string[] {
  const names: string[] = [];
  for (let id = entity; id !== 0; id = Transform.parent[id]) if (Name[id]) names.push(Name[id]);
  return names;
}

export function traceDrawing(engine: Engine, options: DrawingOptions): Drawing {
  const given = within(['drawing'], () => check(optionsSchema, options));
  const { hidden, creaseAngle, sheet: onSheet, title } = withDefaults(DRAWING_DEFAULTS, given);
  const { world } = engine;
  if (!onSheet && !engine.camera) throw new FrustaError('a drawing needs a camera, unless it is a sheet');
  const entities = shownEntities(world);
  // A frame settles the poses, the skins and the views just as the picture has them.
  engine.draw();
  const figure = gatherFigure(world, entities, creaseAngle);
  const sheet = onSheet ? sheetLayout(figure, engine.width, engine.height) : undefined;
  const views = (sheet?.views ?? cameraViewpoints(world)).map((viewpoint) => {
    const { left, top, width, height } = viewpoint;
    const segments = hideLines(figure, viewpoint).filter(({ visible }) => visible || hidden === 'dashed');
    return { area: { left, top, width, height }, paths: removeSpecks(chainPaths(removeOverdraw(segments))) };
  });
  return { title: title || entities.map((id) => namesOf(world, id).at(-1)).find(Boolean) || 'Drawing', sheet, views };
}

/** The lines that `drawSvg` draws, as data: a view for each camera that shows, or a sheet's front, top, right and isometric. */
export function drawSegments(engine: Engine, options: DrawingOptions = {}): DrawnView[] {
  return traceDrawing(engine, options).views.map(({ area, paths }) => ({ ...area, segments: paths.flat() }));
}

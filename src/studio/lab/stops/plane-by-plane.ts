// One polygon on its way through Sutherland and Hodgman's algorithm.
import type { Vec3 } from 'frusta';
import { packFaces, triangulate } from 'frusta/geometry';
import { mat4, type Vec4, vec3 } from 'frusta/math';
import type { ClipStep } from 'frusta/pipeline';
import { choiceField, tabStrip } from '../controls/fields.ts';
import { fixed, note, swatch, table } from '../controls/readouts.ts';
import type { Lab } from '../lab.ts';
import { VOLUME_SIDES, volumeCornersOf } from '../views/helpers.ts';
import { INKS } from '../views/pen.ts';
import { addressOf, chosenPolygon, cutPolygons, cuttersOf, type TracedPolygon } from './polygons.ts';
import type { Exhibit } from './stop.ts';

/** The stage after the last plane. */
const PIECES = 'pieces';
const TESTS: Readonly<Record<string, string>> = {
  near: 'w − z',
  far: 'z',
  left: 'w + x',
  right: 'w − x',
  bottom: 'w + y',
  top: 'w − y',
};
const INTRODUCTION = 'Click a polygon in either view to follow it through the planes of the view volume.';

const counted = (count: number, one: string, many = `${one}s`): string => `${count} ${count === 1 ? one : many}`;

/** The polygon's own corners get letters, and new vertices numbers. */
function namesOf(steps: readonly ClipStep[]): Map<Vec4, string> {
  const letterOf = (index: number): string => String.fromCharCode(65 + (index % 26)) + '′'.repeat(index / 26);
  return new Map([
    ...steps[0].given.map((vertex, index) => [vertex, letterOf(index)] as const),
    ...steps.flatMap(({ newVertices }) => newVertices).map((vertex, index) => [vertex, String(index + 1)] as const),
  ]);
}

const planeOf = (name: string): string => (name in TESTS ? `${name} plane` : name);

function accountOf({ name, given, distances, kept, newVertices }: ClipStep): string {
  if (given.length === 0) return `Nothing is left for the ${planeOf(name)} to cut.`;
  const test = `${TESTS[name] ?? 'd'} ≥ 0`.replaceAll(' ', '\u00a0');
  const rule = `The ${planeOf(name)} keeps the vertices where ${test}.`;
  const outside = distances.filter((distance) => distance < 0).length;
  if (outside === 0) return `${rule} That is all of them, so the polygon goes on as it is.`;
  if (kept.length === 0) return `${rule} None is inside, so the whole polygon is dropped.`;
  return `${rule} It drops ${counted(outside, 'vertex', 'vertices')}, and makes ${newVertices.length} where edges cross it, a share d₁ / (d₁ − d₂) along each. What goes on has ${kept.length} corners.`;
}

/** The vertices that a plane is given and those that it makes, each with how far inside it lies. */
function vertexTable({ name, given, distances, newVertices }: ClipStep, names: Map<Vec4, string>): HTMLElement {
  const rowOf = (vertex: Vec4, ink: string, fate: string, distance: number): (Node | string)[] => [
    swatch(ink, `${names.get(vertex)} ${fate}`),
    ...[...vertex, distance].map((value) => fixed(value, 2)),
  ];
  const rows = [
    ...given.map((vertex, index) =>
      distances[index] < 0
        ? rowOf(vertex, INKS.waste, 'out', distances[index])
        : rowOf(vertex, INKS.piece, 'in', distances[index]),
    ),
    ...newVertices.map((vertex) => rowOf(vertex, INKS.mark, 'new', 0)),
  ];
  return table('Vertices', rows, ['', 'x', 'y', 'z', 'w', name in TESTS ? `d = ${TESTS[name]}` : 'd']);
}

/** The triangles of a polygon, as places in its list of corners. */
function piecesOf(corners: readonly Vec3[]): number[][] {
  if (corners.length < 3) return [];
  const { indices } = triangulate({
    positions: Float32Array.from(corners.flat()),
    ...packFaces([[...corners.keys()]]),
  });
  return Array.from({ length: indices.length / 3 }, (_, piece) => [...indices.subarray(3 * piece, 3 * piece + 3)]);
}

function chooser(lab: Lab, listed: readonly TracedPolygon[], shown: TracedPolygon): Node {
  const isShown = ({ entity, face }: TracedPolygon): boolean => entity === shown.entity && face === shown.face;
  const all = listed.some(isShown) ? listed : [shown, ...listed];
  const choices = all.map((one, index) => {
    const cutters = cuttersOf(one).join(', ') || 'not cut';
    return [index, `${lab.nameOf(one.entity.id)}, face ${one.face}: ${cutters}`] as const;
  });
  return choiceField('Polygon', choices, all.findIndex(isShown), (index) =>
    lab.look({ polygon: addressOf(lab, all[index].entity, all[index].face), plane: undefined }),
  );
}

/** A polygon, and how far it has come. After the last plane there is no `step`. */
interface Stage {
  polygon: TracedPolygon;
  stages: string[];
  stage: string;
  step?: ClipStep;
  kept: Vec4[];
  names: Map<Vec4, string>;
}

/** What the outlook asks for. At first it is the polygon that is cut most, at the first plane that cuts it. */
function stageOf(lab: Lab, listed: readonly TracedPolygon[]): Stage | undefined {
  const polygon = chosenPolygon(lab) ?? listed.at(0);
  if (!polygon) return undefined;
  const { steps } = polygon;
  const stages = [...steps.map(({ name }) => name), PIECES];
  const firstCut = steps.find(({ cutOff }) => cutOff.length > 0)?.name ?? stages[0];
  const stage = stages.find((name) => name === lab.outlook.plane) ?? firstCut;
  const step = steps.find(({ name }) => name === stage);
  return { polygon, stages, stage, step, kept: (step ?? steps[steps.length - 1]).kept, names: namesOf(steps) };
}

export function planeByPlane(lab: Lab): Exhibit {
  const { view } = lab.engine.world;
  const toWorld = mat4.invert(mat4.multiply(view.pass.projection, view.pass.view));
  const inWorld = (vertices: readonly Vec4[]): Vec3[] =>
    vertices.map((vertex) => vec3.at(mat4.transform(toWorld, vertex), 0));
  const listed = cutPolygons(lab);
  return {
    get account() {
      const { step, kept } = stageOf(lab, listed) ?? {};
      if (!kept) return INTRODUCTION;
      if (step) return accountOf(step);
      if (kept.length === 0) return 'No part of this polygon is in the view volume.';
      return `What all the planes have left is divided into ${counted(kept.length - 2, 'triangle')}. The variant six-planes does the same to each triangle of the frame: see Cut faces.`;
    },
    hides: ['Lights', 'World axes', 'Selection'],
    choose: ({ entity, face }) => lab.look({ polygon: addressOf(lab, entity, face), plane: undefined }),
    facts() {
      const shown = stageOf(lab, listed);
      if (!shown) return [note('No polygon crosses a plane. Move the camera, or a body.')];
      const { polygon, stages, stage, step, kept, names } = shown;
      const goTo = (plane: string): void => lab.look({ plane, polygon: addressOf(lab, polygon.entity, polygon.face) });
      const pieces = piecesOf(inWorld(kept)).map((corners, index) => [
        swatch(INKS.piece, `piece ${index + 1}`),
        corners.map((corner) => names.get(kept[corner])).join(', '),
      ]);
      return [
        chooser(lab, listed, polygon),
        tabStrip('Plane', stages, stage, goTo),
        step ? vertexTable(step, names) : table('Pieces', pieces),
        note(INTRODUCTION),
      ];
    },
    annotate(pen, name) {
      const shown = stageOf(lab, listed);
      if (!shown) return;
      const { polygon, stage, step, kept, names } = shown;
      const volume = volumeCornersOf(lab);
      const side = name === 'observer' && VOLUME_SIDES[stage]?.map((corner) => volume[corner]);
      if (side) {
        pen.fill(side, INKS.accent, 0.2);
        pen.outline(side, INKS.accent, 2.5);
      }
      pen.outline(inWorld(polygon.steps[0].given), INKS.white, 1);
      for (const [piece, ink] of [
        [step?.cutOff ?? [], INKS.waste],
        [kept, INKS.piece],
      ] as const) {
        pen.fill(inWorld(piece), ink, name === 'observer' ? 0.3 : 0.06);
        pen.outline(inWorld(piece), ink, 2);
      }
      const corners = inWorld(kept);
      for (const piece of step ? [] : piecesOf(corners))
        pen.outline(
          piece.map((corner) => corners[corner]),
          INKS.piece,
        );
      for (const vertex of new Set([...(step?.given ?? []), ...kept])) {
        const isNew = step ? step.newVertices.includes(vertex) : !polygon.steps[0].given.includes(vertex);
        const ink = isNew ? INKS.mark : kept.includes(vertex) ? INKS.piece : INKS.waste;
        const [point] = inWorld([vertex]);
        pen.dot(point, ink);
        pen.label(point, names.get(vertex) ?? '', ink, kept.includes(vertex) ? 'above' : 'below');
      }
    },
  };
}

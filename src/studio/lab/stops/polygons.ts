// The meshes' own polygons, as candidates for being clipped plane by plane.
import type { Entity, Vec3 } from 'frusta';
import { faceCorners, faceCount } from 'frusta/geometry';
import { mat4, vec3 } from 'frusta/math';
import { type ClipStep, drawnMatrixOf, readVisible, traceClip } from 'frusta/pipeline';
import type { Lab } from '../lab.ts';
import type { Outlook } from '../outlook.ts';
import { familyOf } from '../probes.ts';

/** The search stops after looking at this many faces, or tracing this many. */
const [MOST_FACES, MOST_TRACES] = [50_000, 400];
const MOST_LISTED = 40;

export interface TracedPolygon {
  entity: Entity;
  face: number;
  steps: ClipStep[];
}

export const cuttersOf = ({ steps }: TracedPolygon): string[] =>
  steps.filter(({ newVertices }) => newVertices.length > 0).map(({ name }) => name);

function cornersOf({ world, id }: Entity, face: number): Vec3[] {
  const brep = world.components.Mesh.brep[id];
  return brep && face < faceCount(brep) ? Array.from(faceCorners(brep, face), (at) => vec3.at(brep.positions, at)) : [];
}

function trace(entity: Entity, face: number): TracedPolygon | undefined {
  const corners = cornersOf(entity, face);
  return corners.length < 3 ? undefined : { entity, face, steps: traceClip(entity.world, entity.id, corners) };
}

/** What finds a polygon again after an edit, which makes new entities. */
export function addressOf(lab: Lab, entity: Entity, face: number): Outlook['polygon'] {
  const place = lab.placeOf(entity.id);
  return { place, member: familyOf(lab.entities[place]).indexOf(entity), face };
}

export function chosenPolygon({ entities, outlook: { polygon } }: Lab): TracedPolygon | undefined {
  const entity = polygon && entities[polygon.place] && familyOf(entities[polygon.place])[polygon.member];
  return entity && trace(entity, polygon.face);
}

/** Polygons that lie partly in the view volume, with those that the most planes cut first. */
export function cutPolygons({ engine }: Lab): TracedPolygon[] {
  const { view, components } = engine.world;
  const crossing = new Set(readVisible(view.pass).flatMap(({ entity, crossing }) => (crossing ? entity : [])));
  const found: TracedPolygon[] = [];
  let facesLeft = MOST_FACES;
  for (const id of crossing) {
    const entity = engine.entity(id);
    const toClip = mat4.multiply(view.projection, view.matrix, drawnMatrixOf(components.Transform, id));
    const outcodeOf = (corner: Vec3): number => {
      const [x, y, z, w] = mat4.transform(toClip, [...corner, 1]);
      return [z > w, z < 0, x < -w, x > w, y < -w, y > w].reduce((code, isOut) => 2 * code + Number(isOut), 0);
    };
    const count = components.Mesh.brep[id] ? faceCount(components.Mesh.brep[id]) : 0;
    for (let face = 0; face < count && facesLeft-- > 0 && found.length < MOST_TRACES; face++) {
      const codes = cornersOf(entity, face).map(outcodeOf);
      const traced = codes.some(Boolean) && !codes.reduce((all, code) => all & code) && trace(entity, face);
      if (traced && traced.steps[traced.steps.length - 1].kept.length > 0) found.push(traced);
    }
  }
  return found.sort((a, b) => cuttersOf(b).length - cuttersOf(a).length).slice(0, MOST_LISTED);
}

import type { Vec3 } from 'frusta';
import { bounds, mat4, type Vec4 } from 'frusta/math';
import { type ClippedCluster, inspectClip } from 'frusta/pipeline';
import { buttonRow, signButton } from '../controls/fields.ts';
import { note, swatch, table } from '../controls/readouts.ts';
import type { Lab } from '../lab.ts';
import { INKS } from '../views/pen.ts';
import { bodyOf, groupBy, MOST_ROWS, total } from './patches.ts';
import type { Exhibit } from './stop.ts';

const SIX_PLANES = 'six-planes';

const divided = ([x, y, z, w]: Vec4): Vec3 => [x / w, y / w, z / w];

export function cuts(lab: Lab): Exhibit {
  const { world } = lab.engine;
  const toWorld = mat4.invert(mat4.multiply(world.view.projection, world.view.matrix));
  const inWorld = (vertex: Vec4): Vec3 => divided(mat4.transform(toWorld, vertex));
  const changed = inspectClip(world).filter(({ cutCount, removedCount }) => cutCount + removedCount > 0);
  const rows = groupBy(changed, ({ visible }) => visible.entity)
    .slice(0, MOST_ROWS)
    .map(([id, own]) => [
      lab.nameOf(id),
      total(own, ({ removedCount }) => removedCount),
      total(own, ({ cutCount }) => cutCount),
      total(own, ({ pieces }) => pieces.length),
      total(own, ({ newVertices }) => newVertices.length),
    ]);
  const columns = ['', 'removed', 'cut', swatch(INKS.piece, 'pieces'), swatch(INKS.mark, 'new vertices')];
  const { systems } = lab.engine;
  const cutsSides = systems.list().some(({ name, variant }) => name === 'clip' && variant === SIX_PLANES);
  const cutSides = (): void => {
    systems.use('clip', SIX_PLANES);
    lab.redraw();
  };
  return {
    account: cutsSides
      ? 'This variant cuts every triangle at all six planes of the view volume, and at any cutting planes. What is left of each is fanned into pieces, and nothing outside the picture goes on.'
      : 'Triangles are cut at the near and far planes, and at any cutting planes. At the sides they are cut only at the guard band, far outside the picture: up to there it is cheaper to skip pixels than to cut.',
    facts: () => [
      rows.length > 0 ? table('Cuts', rows, columns) : note('Nothing is cut. Move the near or the far plane.'),
      ...(cutsSides ? [] : [buttonRow(signButton('Cut at all six planes', 'Cut at all six planes', cutSides))]),
    ],
    annotate(pen) {
      for (const { vertices, pieces } of changed) {
        for (const { a, b, c } of pieces)
          pen.outline(
            [a, b, c].map((corner) => inWorld(vertices[corner])),
            INKS.piece,
          );
      }
      for (const { newVertices } of changed) for (const vertex of newVertices) pen.dot(inWorld(vertex), INKS.mark, 2.5);
    },
  };
}

/** Depth is stretched from 0..1 to −1..1, so that the volume is a cube with its near side towards +z. */
function inCube(vertex: Vec4): Vec3 {
  const [x, y, depth] = divided(vertex);
  return [x, y, 2 * depth - 1];
}

function colorOf({ visible }: ClippedCluster): string {
  return `rgb(${visible.part.diffuse.map((channel) => Math.round(255 * channel)).join(', ')})`;
}

export function canonical(lab: Lab): Exhibit {
  const corners = bounds.corners({ min: [-1, -1, -1], max: [1, 1, 1] });
  const limits = [
    ['x', '−w ≤ x ≤ w', '−1 left, 1 right'],
    ['y', '−w ≤ y ≤ w', '−1 bottom, 1 top'],
    ['z', '0 ≤ z ≤ w', '1 near, 0 far'],
  ];
  return {
    account:
      'Dividing by w turns the view volume into a box, and all projectors parallel. The observer sees the faces that clip passed on, trimmed to the box: near things have grown, and far ones are squeezed flat.',
    facts: () => [table('Limits', limits, ['', 'in clip space', 'divided by w'])],
    canonical: true,
    bodies: groupBy(inspectClip(lab.engine.world), colorOf).flatMap(([color, some]) =>
      bodyOf(
        some.map(({ visible: { part }, vertices, faces }) => ({ part, vertices: vertices.map(inCube), faces })),
        color,
      ),
    ),
    annotate(pen, view) {
      if (view !== 'observer') return;
      pen.box(corners, INKS.accent);
      pen.label([0, 1, 1], 'near', INKS.accent);
      pen.label([0, 1, -1], 'far', INKS.accent);
    },
  };
}

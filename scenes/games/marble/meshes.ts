import { type Brep, type Color, cone, cylinder, type MaterialDescription, type Vec3 } from 'frusta';
import { faceCount, mergeBreps, packFaces, transformBrep } from 'frusta/geometry';
import { elementary, mat4, toRgb, type Vec2, vec3 } from 'frusta/math';
import { remember } from '../../parts/remember.ts';
import { aheadOf, type PlacedPiece, pointOn } from './course.ts';
import type { Palette } from './levels.ts';

/** For meshes that carry their own colours. */
export const PAINTED: MaterialDescription = { shading: 'pbr', diffuse: 1, vertexColors: true, roughness: 0.45 };

export const moved = (mesh: Brep, by: Vec3): Brep => transformBrep(mesh, mat4.translation(by));

/** Faceted, with its faces in these colours by turns. */
export function painted(mesh: Brep, ...colors: Color[]): Brep {
  const rgbOf = remember((color: Color) => [...toRgb(color), 1]);
  const faces = Array.from({ length: faceCount(mesh) }, (_, face) => rgbOf(colors[face % colors.length]));
  return { ...mesh, normals: undefined, uvs: undefined, faceColors: new Float32Array(faces.flat()) };
}

/** A sheet of quads, each of one colour. From its front, columns run right and rows run up. */
function quilt(
  [columns, rows]: Vec2,
  pointAt: (column: number, row: number) => Vec3,
  colorAt: (column: number, row: number) => string,
): Brep {
  const [points, faces, colors]: [Vec3[], number[][], string[]] = [[], [], []];
  for (let row = 0; row <= rows; row++) {
    for (let column = 0; column <= columns; column++) {
      const corner = points.push(pointAt(column, row)) - 1;
      if (row === rows || column === columns) continue;
      faces.push([corner, corner + 1, corner + columns + 2, corner + columns + 1]);
      colors.push(colorAt(column, row));
    }
  }
  return painted({ positions: new Float32Array(points.flat()), ...packFaces(faces) }, ...colors);
}

/** A chequered slab with kerbs or rails, and its near end. It runs on level for `overhang` metres at each end. */
export const roadMeshes = remember(
  (piece: PlacedPiece, overhang: Vec2, palette: Palette): Record<'skin' | 'cap', Brep> => {
    const { checks, trim, rock, machine } = palette;
    const { width, length, shape, has } = piece;
    const lanes = has === 'boost' || shape === 'chute' ? 8 : Math.round(width);
    const deck = Array.from({ length: lanes + 1 }, (_, lane): Vec2 => [width * (lane / lanes - 0.5), 0]);
    const [inner, outer, rail] = [width / 2, width / 2 + 0.25, shape === 'rails' ? 0.5 : 0.01];
    const edge: Vec2[] = [
      [inner, rail],
      [outer, rail],
      [outer, -0.25],
      [inner - 0.4, -0.9],
    ];
    const section = [...edge.map(([side, up]): Vec2 => [-side, up]).reverse(), ...deck, ...edge];
    const rows = 2 * Math.round(length + overhang[0] + overhang[1]);
    function pointAt(column: number, row: number): Vec3 {
      const along = row / 2 - overhang[0];
      const share = elementary.clamp(along / length, 0, 1);
      const ahead = aheadOf(piece.heading + piece.turn * share);
      return vec3.addScaled(pointOn(piece, share, ...section[column]), ahead, along - share * length);
    }
    const skin = quilt([section.length - 1, rows], pointAt, (column, row) => {
      const lane = column - edge.length;
      if (column === 0 || column === section.length - 2) return rock;
      if (lane < 0 || lane >= lanes) return trim;
      if (has === 'boost') return (row + Math.floor(Math.abs(lane - 3.5))) % 4 < 2 ? machine : checks[1];
      return checks[(lane + Math.floor(row / 2)) % 2];
    });
    const front = section.map((_, column) => pointAt(column, 0)).reverse();
    const cap = { positions: new Float32Array(front.flat()), ...packFaces([front.map((_, corner) => corner)]) };
    return { skin, cap: painted(cap, trim) };
  },
);

/** A chequered disk on a point of rock. Its top is a little above 0, to cover the ends of roads. */
export function isleMesh(radius: number, { checks, trim, rock }: Palette): Brep {
  const rings = Math.round(radius / 1.1);
  const deck = Array.from({ length: rings + 1 }, (_, ring): Vec2 => [((radius - 0.3) * ring) / rings, 0]);
  const profile: Vec2[] = [...deck, [radius, 0], [radius, -0.4], [radius * 0.85, -1.4], [0, -1.2 * radius]];
  return quilt(
    [profile.length - 1, 32],
    (ring, spoke) => {
      const [[reach, height], angle] = [profile[ring], (360 * spoke) / 32];
      return [reach * elementary.cosDegrees(angle), height + 0.03, -reach * elementary.sinDegrees(angle)];
    },
    (ring, spoke) => (ring < rings ? checks[(ring + Math.floor(spoke / 2)) % 2] : ring < rings + 2 ? trim : rock),
  );
}

export function gemMesh(color: string): Brep {
  const tint = vec3.lerp(toRgb(color), [1, 1, 1], 0.4);
  const crown = cylinder({ radius: 0.42, topRadius: 0.22, height: 0.22, segments: 6 });
  const pavilion = cylinder({ radius: 0, topRadius: 0.42, height: 0.56, segments: 6, caps: false });
  return mergeBreps([
    painted(moved(crown, [0, 0.24, 0]), color, tint),
    painted(moved(pavilion, [0, -0.15, 0]), tint, color),
  ]);
}

/** A small isle with two trees. */
export const isletMesh = remember((palette: Palette): Brep => {
  const tiers = [0, 1, 2].map((tier) =>
    moved(cone({ radius: 1 - 0.25 * tier, height: 1.3, segments: 7 }), [0, 1.2 + 0.65 * tier, 0]),
  );
  const trunk = cylinder({ radius: 0.2, height: 1.2, segments: 5 });
  const tree = mergeBreps([painted(trunk, palette.rock), painted(mergeBreps(tiers), palette.tree)]);
  return mergeBreps([isleMesh(2.6, palette), moved(tree, [0.8, 0, -0.5]), moved(tree, [-1, -0.5, 0.5])]);
});

// What the models are made of: primitives that are coloured and put in place.
import { type Brep, type Color, sphere, type Vec3 } from 'frusta';
import { facet, transformBrep } from 'frusta/geometry';
import { mat4, quat, toRgb, vec3 } from 'frusta/math';

export interface Place {
  at?: Vec3;
  turn?: Vec3;
  size?: Vec3 | number;
}

/** One colour, or one for each point of the mesh as it was before it was placed. */
export type Paint = Color | ((point: Vec3) => Color);

export const poseOf = ({ at = [0, 0, 0], turn = [0, 0, 0], size = 1 }: Place): mat4.Pose => ({
  position: at,
  quaternion: quat.fromEuler(turn),
  scale: typeof size === 'number' ? [size, size, size] : size,
});

export const pointsOf = ({ positions }: Brep): Vec3[] =>
  Array.from({ length: positions.length / 3 }, (_, i) => vec3.at(positions, i));

export const mix = (from: Color, to: Color, share: number): Vec3 =>
  vec3.lerp(toRgb(from), toRgb(to), Math.min(Math.max(share, 0), 1));

export function part({ uvs: _, ...mesh }: Brep, paint: Paint, place: Place = {}): Brep {
  const colors = pointsOf(mesh).flatMap((point) => [...toRgb(typeof paint === 'function' ? paint(point) : paint), 1]);
  return transformBrep({ ...mesh, colors: Float32Array.from(colors) }, mat4.compose(poseOf(place)));
}

/** With hard edges. */
export const chiselled = (mesh: Brep, paint: Paint, place?: Place): Brep => part(facet(mesh), paint, place);

/** An ellipsoid of these radii. */
export const blob = (paint: Paint, at: Vec3, size: Vec3 | number, segments = 10, turn?: Vec3): Brep =>
  part(sphere({ radius: 1, segments }), paint, { at, size, turn });

export const bothSides = <Item>(make: (side: number) => Item | Item[]): Item[] => [-1, 1].flatMap(make);

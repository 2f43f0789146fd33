import { type Brep, type Engine, plane, type Vec3 } from 'frusta';
import { elementary, vec3 } from 'frusta/math';
import { CELLS, heightAt, stretch } from './land.ts';
import { MATTE } from './materials.ts';
import { paintGround } from './paint-ground.ts';

const { clamp } = elementary;

/** A grid's normals come straight from its neighbours, which is much quicker than `withNormals`. */
function shapeGround(): Brep {
  const sheet = plane({ segments: CELLS });
  const { positions } = sheet;
  for (let at = 0; at < positions.length; at += 3) {
    const [x, z] = [stretch(positions[at] + 0.5), stretch(positions[at + 2] + 0.5)];
    positions.set([x, heightAt(x, z), z], at);
  }
  const width = CELLS + 1;
  const point = (column: number, row: number): Vec3 =>
    vec3.at(positions, clamp(row, 0, CELLS) * width + clamp(column, 0, CELLS));
  const normals = new Float32Array(positions.length);
  for (let row = 0; row < width; row++) {
    for (let column = 0; column < width; column++) {
      const east = vec3.subtract(point(column + 1, row), point(column - 1, row));
      const north = vec3.subtract(point(column, row + 1), point(column, row - 1));
      normals.set(vec3.normalize(vec3.cross(east, north)), 3 * (row * width + column));
    }
  }
  return { ...sheet, normals };
}

export function layGround(engine: Engine): void {
  const mesh = shapeGround();
  engine.spawn({ name: 'ground', mesh, material: { ...MATTE, texture: paintGround(mesh) } });
}

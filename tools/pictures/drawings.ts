// Makes the pictures of docs/guides/drawings.md: `npx tsx tools/pictures/drawings.ts`.
import { writeFileSync } from 'node:fs';
import { box, createEngine, cylinder, sphere, torus, type Vec3 } from 'frusta';
import { type DrawingOptions, drawSvg } from 'frusta/drawing';
import { type Brep, csg, difference, transformBrep, union } from 'frusta/geometry';
import { cameraPresets, mat4 } from 'frusta/math';

const block = (size: Vec3, center: Vec3): Brep => transformBrep(box({ size }), mat4.translation(center));
const upright = (radius: number, height: number, center: Vec3): Brep =>
  transformBrep(cylinder({ radius, height, segments: 64 }), mat4.translation(center));
const level = (radius: number, height: number, center: Vec3): Brep =>
  transformBrep(
    cylinder({ radius, height, segments: 64 }),
    mat4.multiply(mat4.translation(center), mat4.rotation(90, 'x')),
  );

const bracket = difference(
  union(
    block([120, 12, 56], [0, 6, 0]),
    block([52, 40, 14], [0, 32, -21]),
    block([10, 26, 26], [0, 20, -3]),
    level(26, 40, [0, 52, -8]),
    upright(12, 4, [-44, 14, 8]),
    upright(12, 4, [44, 14, 8]),
  ),
  level(16, 80, [0, 52, 0]),
  upright(4, 30, [0, 70, -6]),
  upright(6, 40, [-44, 10, 8]),
  upright(6, 40, [44, 10, 8]),
  block([44, 8, 80], [0, 0, 0]),
);

const engine = await createEngine({ width: 1120, height: 800, threads: 1 });

function save(name: string, options: DrawingOptions): void {
  writeFileSync(new URL(`../../docs/pictures/${name}.svg`, import.meta.url), drawSvg(engine, options));
  engine.reset();
}

engine.spawn({ name: 'Bearing bracket', mesh: await csg(bracket) });
save('drawing-sheet', { hidden: 'dashed', sheet: true });

engine.resize(1120, 520);
engine.spawn({
  name: 'Ring',
  mesh: torus({ radius: 1, tubeRadius: 0.38, segments: [96, 48] }),
  transform: { position: [-1.7, 0, 1] },
});
engine.spawn({ name: 'Cube', mesh: box({ size: 1.5 }), transform: { position: [1.6, 0, -0.9] } });
engine.spawn({
  name: 'Ball',
  mesh: sphere({ radius: 0.62, segments: [64, 32] }),
  transform: { position: [1.2, 0.7, -0.4] },
});
engine.spawn({
  name: 'Rod',
  mesh: cylinder({ radius: 0.25, height: 3, segments: 48 }),
  transform: { position: [1.7, -0.25, -0.9], rotation: [0, 0, 82] },
});
engine.spawn(cameraPresets.threePoint({ azimuth: 30, elevation: 30, size: 3.7, distance: 12 }));
save('drawing-perspective', { hidden: 'dashed' });
engine.dispose();

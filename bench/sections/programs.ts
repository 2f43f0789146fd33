// Users' GLSL against what it takes the place of.
import { query } from 'bitecs';
import { createEngine, type System, seededRandom } from 'frusta';
import { STRESS_NAMES, stressScene } from 'frusta/experiments';
import { glsl } from 'frusta/programs';
import { SCALE } from '../harness/effort.ts';
import { raceEngines, withEngines } from '../harness/engines.ts';
import { median, race, ratioOf } from '../harness/race.ts';
import { THREADS, timed, turnOf } from '../harness/turns.ts';
import type { Findings } from '../report/results.ts';

const COUNT = 100_000 * SCALE;

const TOON = `void finish(inout vec4 color, Surface surface) {
  color.rgb *= 0.4 + 0.2 * ceil(3.0 * max(dot(surface.normal, iSun), 0.0));
}`;

const INTEGRATE = `inout vec3 position, velocity;
void update() {
  velocity.y -= 9.8 * iTimeDelta;
  position += velocity * iTimeDelta;
}`;

const STEER = `inout vec3 position, velocity;
void update() {
  vec3 turn = 5.0 * normalize(vec3(1, 2, 3) - position) - velocity;
  velocity += turn * (min(4.0 / length(turn), 1.0) * iTimeDelta);
  velocity *= min(6.0 / length(velocity), 1.0);
  position += velocity * iTimeDelta;
}`;

const integrate: System = (world) => {
  const { x, y, z } = world.components.Transform.position;
  const { x: u, y: v, z: w } = world.columns.velocity;
  const { delta } = world.time;
  const ids = query(world, [world.columns.velocity]);
  for (let i = 0; i < ids.length; i++) {
    const id = ids[i];
    v[id] -= 9.8 * delta;
    x[id] += u[id] * delta;
    y[id] += v[id] * delta;
    z[id] += w[id] * delta;
  }
};

const lengthOf = (x: number, y: number, z: number): number => Math.sqrt(x * x + y * y + z * z);

const steer: System = (world) => {
  const { x, y, z } = world.components.Transform.position;
  const { x: u, y: v, z: w } = world.columns.velocity;
  const { delta } = world.time;
  const ids = query(world, [world.columns.velocity]);
  for (let i = 0; i < ids.length; i++) {
    const id = ids[i];
    const wanted = 5 / lengthOf(1 - x[id], 2 - y[id], 3 - z[id]);
    const turnX = (1 - x[id]) * wanted - u[id];
    const turnY = (2 - y[id]) * wanted - v[id];
    const turnZ = (3 - z[id]) * wanted - w[id];
    const turning = Math.min(4 / lengthOf(turnX, turnY, turnZ), 1) * delta;
    const nextX = u[id] + turnX * turning;
    const nextY = v[id] + turnY * turning;
    const nextZ = w[id] + turnZ * turning;
    const kept = Math.min(6 / lengthOf(nextX, nextY, nextZ), 1);
    u[id] = nextX * kept;
    v[id] = nextY * kept;
    w[id] = nextZ * kept;
    x[id] += nextX * kept * delta;
    y[id] += nextY * kept * delta;
    z[id] += nextZ * kept * delta;
  }
};

type Row = [name: string, plainMs: number, glslMs: number, ratio: number];

async function raceSystems(name: string, plain: System, text: string): Promise<Row> {
  const engine = await createEngine({ width: 1, height: 1, threads: THREADS });
  const random = seededRandom(1);
  const any = (): [number, number, number] => [random(-9, 9), random(-9, 9), random(-9, 9)];
  for (let count = 0; count < COUNT; count++)
    engine.spawn({ transform: { position: any() }, columns: { velocity: any() } });
  engine.systems.add(name, glsl(text));
  const [typescript, compiled] = await race(
    [plain, engine.systems.get(name)].map((system) => turnOf(() => timed(() => system(engine.world)), 9)),
    2,
  );
  engine.dispose();
  return [name, median(typescript), median(compiled), ratioOf(typescript, compiled)];
}

/** A stress scene with each material made `phong`, against the same made toon. */
async function raceToon(name: string): Promise<Row> {
  const scene = stressScene(name, { scale: SCALE });
  const entries = [{ shading: 'phong' }, { shading: 'unlit', program: glsl(TOON) }].map((look) => {
    const entities = scene.entities.map((entity) =>
      entity.mesh ? { ...entity, material: { ...(entity.material as object), ...look } } : entity,
    );
    return { scene: { ...scene, entities } };
  });
  const [phong, toon] = await withEngines(entries, (engines) => raceEngines(engines, 2));
  return [name, median(phong), median(toon), ratioOf(toon, phong)];
}

export default async function measure(): Promise<Findings> {
  const toons: Row[] = [];
  for (const name of STRESS_NAMES.filter((one) => one !== 'nebula')) toons.push(await raceToon(name));
  const systems = [await raceSystems('Steering', steer, STEER), await raceSystems('Integrating', integrate, INTEGRATE)];
  const count = COUNT.toLocaleString('en-US');
  return {
    figures: [
      {
        measure: 'Time of a toon material in GLSL, over that of `phong`, the worst scene',
        value: Math.max(...toons.map((row) => row[3])),
      },
      ...systems.map(([name, , , value]) => ({
        measure: `${name} ${count} entities in GLSL, against TypeScript`,
        value,
      })),
    ],
    tables: [
      { title: 'A toon material', columns: ['Scene', '`phong`, ms', 'GLSL, ms', 'Times as long'], rows: toons },
      { title: 'Systems', columns: ['System', 'TypeScript, ms', 'GLSL, ms', 'Times as fast'], rows: systems },
    ],
  };
}

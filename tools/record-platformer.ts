// Records a winning run of the platformer for its tests: `npx tsx tools/record-platformer.ts`.
import { writeFile } from 'node:fs/promises';
import { createEngine, type Entity, type Vec3 } from 'frusta';
import { recordReplay } from 'frusta/game';
import { vec3 } from 'frusta/math';
import { addPhysics } from 'frusta/physics';
import { GRAVITY } from '../scenes/games/platformer/hero.ts';
import platformer from '../scenes/games/platformer/index.ts';
import { Run } from '../scenes/games/shell/index.ts';
import { ISLANDS } from './platformer/level.ts';

const FILE = new URL('../test/games/fixtures/platformer.json', import.meta.url);
const MOST_SECONDS = 120;

const engine = await createEngine({ threads: 1 });
await platformer(engine);
const physics = await addPhysics(engine, { gravity: [0, -GRAVITY, 0] });
const { input } = engine;
const recording = recordReplay(engine);
input.press('Enter');
input.release('Enter');
engine.step();

const run = Run.of<{ hearts: number }>(engine) as Run<{ hearts: number }>;
const all = (name: string): Entity[] => engine.entities.filter((entity) => entity.name === name && !entity.parent);
const [[hero], [ferry, elevator], [goal]] = ['hero', 'Lift', 'Goal'].map(all);
const levelWayTo = ([x, , z]: Vec3): Vec3 => [x - hero.position[0], 0, z - hero.position[2]];

function tick([x, , z]: Vec3): void {
  const halves = { LeftStickLeft: -x, LeftStickRight: x, LeftStickUp: -z, LeftStickDown: z };
  for (const [control, value] of Object.entries(halves)) input.press(control, Math.round(16 * Math.max(value, 0)) / 16);
  engine.step();
  if (run.seconds > MOST_SECONDS || run.data?.hearts !== 5)
    throw new Error(`the autopilot is lost at ${hero.position}`);
}

/** Runs to a place, and jumps at each edge and each beetle. In the air it makes for a beetle that is near. */
function goTo(target: () => Vec3): void {
  while (!run.end && (vec3.length(levelWayTo(target())) > 0.6 || !physics.ground(hero))) {
    const way = levelWayTo(target());
    const ahead = vec3.add(vec3.addScaled(hero.position, vec3.normalize(way), 0.5), [0, 1, 0]);
    const isEdge = !physics.cast(
      { origin: ahead, direction: [0, -1, 0], far: 2 },
      { shape: 'sphere', size: 0.2, except: hero },
    );
    const beetle = all('Beetle').find((each) => each.get('character') && vec3.length(levelWayTo(each.position)) < 3.6);
    if (physics.ground(hero)) input.press('PadA', Number(!input.held('jump') && (isEdge || beetle !== undefined)));
    const aim = beetle ? levelWayTo(vec3.addScaled(beetle.position, physics.velocity(beetle), 0.3)) : way;
    const [x, , z] = physics.velocity(hero);
    const wanted = vec3.addScaled(aim, [x, 0, z], -0.15);
    tick(vec3.scale(wanted, 1 / Math.max(vec3.length(wanted), 0.8)));
  }
}

function waitUntil(condition: () => boolean): void {
  while (!condition()) tick([0, 0, 0]);
}

const island = (place: number, x = 0, z = 0): void => goTo(() => vec3.add(ISLANDS[place][0], [x, 0, z]));

for (const place of [1, 2, 3]) island(place);
island(3, 0, -5);
island(4, 0, -3.5);
waitUntil(() => ferry.position[2] > -61.6 && physics.velocity(ferry)[2] > 0);
goTo(() => ferry.position);
waitUntil(() => ferry.position[2] < -68.5);
island(5);
island(5, -2.5, -1.2);
waitUntil(() => elevator.position[1] < 2.6 && physics.velocity(elevator)[1] < 0);
goTo(() => elevator.position);
waitUntil(() => elevator.position[1] > 6.6);
for (const place of [6, 7, 8]) island(place);
goTo(() => goal.position);
input.releaseAll();
engine.step(40);
await writeFile(FILE, `${JSON.stringify(recording.stop())}\n`);
console.log(run.end, run.data);
engine.dispose();

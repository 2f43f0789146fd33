import type { Engine } from 'frusta';
import { after, playMusic, playSound } from 'frusta/game';
import type { Physics } from 'frusta/physics';
import { loadMusic, type Run, streakRate } from '../shell/index.ts';
import { BALL_LOOK } from './ball.ts';
import { layOut, type Pace } from './course.ts';
import { LEVELS, type Level } from './levels.ts';
import { type Round, startRound } from './round.ts';
import { raiseSky, SUN, setGlow } from './scenery.ts';
import { type Happening, MUSIC, SOUNDS } from './sounds.ts';
import { HELD, holdMesh } from './spawn-course.ts';

export const ALL_GEMS = LEVELS.flatMap(({ pieces }) => pieces).reduce((sum, { gems = 0 }) => sum + gems, 0);

const POINTS = { gem: 100, life: 250, second: 20 };
/** Each second under this scores. */
const PAR_SECONDS = 300;
/** Between two levels. */
const BREAK_SECONDS = 2;
/** Nothing but a road reaches farther from its own place. */
const ISLE_REACH = 12;
const TITLE_ORBIT = { target: [0, 0, -14], radius: 17, azimuth: 25, elevation: 22, rate: -3, controls: false } as const;

/** One attempt at all the levels. */
export interface Journey {
  level: number;
  gems: number;
  lives: number;
}

/** Spreads the making of a level's meshes and light over the break before it. All in one frame, it would be a hitch. */
function prepareLevel(engine: Engine, { pieces, palette }: Level): void {
  const course = layOut(pieces);
  engine.spawn({ name: HELD, ...BALL_LOOK, visible: false });
  for (const index of course.keys())
    after(engine, (BREAK_SECONDS * index) / course.length, () => holdMesh(engine, course, index, palette));
  after(engine, BREAK_SECONDS - 2 * engine.time.delta, () => raiseSky(engine, palette));
  after(engine, BREAK_SECONDS - engine.time.delta, () => setGlow(engine, palette));
}

/** Likewise spreads the removal of what the camera has left behind. Roads stand at the origin, wherever they lead. */
function clearBehind(engine: Engine): void {
  const edge = (engine.camera?.position[2] ?? 0) + ISLE_REACH;
  const behind = engine.entities.filter(({ parent, position }) => !parent && position[2] > edge && position[2] < 0);
  for (const [index, entity] of behind.entries())
    after(entity, (BREAK_SECONDS * index) / behind.length, () => entity.remove());
}

export function startJourney(engine: Engine, physics: Physics, run: Run): Journey {
  const journey = { level: 0, gems: 0, lives: 5 };
  let streak = { length: 0, seconds: 0 };
  raiseSky(engine, LEVELS[0].palette);
  setGlow(engine, LEVELS[0].palette);
  let round = openLevel();

  function openLevel(): Round {
    const level = LEVELS[journey.level];
    const held = engine.entities.filter(({ name }) => name === HELD);
    for (const entity of engine.entities)
      if (entity.alive && entity.name !== HELD && entity.name !== SUN) entity.remove();
    playMusic(engine, MUSIC[journey.level]);
    run.announce({ heading: level.name, line: level.hint });
    // In the middle of a run the course unrolls, a piece in each tick, far faster than the ball can follow.
    const pace: Pace = (index, spawn) =>
      journey.level === 0 || index === 0 ? spawn() : after(engine, index * engine.time.delta, spawn);
    const opened = startRound(engine, physics, level, pace, hear);
    for (const entity of held) pace(level.pieces.length, () => entity.remove());
    return opened;
  }

  function hear(happening: Happening, volume = 1): void {
    if (happening === 'gem') collect();
    if (happening === 'checkpoint') run.announce({ line: 'Checkpoint' });
    playSound(engine, SOUNDS[happening], { volume, rate: happening === 'gem' ? streakRate(streak.length) : 1 });
    if (happening === 'fall') fall();
    if (happening === 'goal') finishLevel();
  }

  function collect(): void {
    journey.gems++;
    streak = { length: run.seconds - streak.seconds < 1 ? streak.length + 1 : 1, seconds: run.seconds };
  }

  function fall(): void {
    if (--journey.lives > 0) after(engine, 0.8, round.respawn);
    else run.lose(`${LEVELS[journey.level].name}, with ${journey.gems} of ${ALL_GEMS} gems`);
  }

  function finishLevel(): void {
    if (journey.level === LEVELS.length - 1) {
      const spare = Math.max(Math.floor(PAR_SECONDS - run.seconds), 0);
      const score = POINTS.gem * journey.gems + POINTS.life * journey.lives + POINTS.second * spare;
      run.win(score, `${journey.gems} of ${ALL_GEMS} gems, with ${spare} seconds to spare`);
      return;
    }
    journey.lives++;
    run.announce({ heading: 'Level clear', line: 'One more life' });
    clearBehind(engine);
    prepareLevel(engine, LEVELS[journey.level + 1]);
    after(engine, BREAK_SECONDS, () => {
      journey.level++;
      round = openLevel();
    });
  }

  if (run.state === 'title') {
    engine.camera?.set({ follow: null, orbit: TITLE_ORBIT });
    loadMusic(engine, MUSIC);
  } else engine.systems.add('marble', () => round.tick(), { before: 'physics' });
  return journey;
}

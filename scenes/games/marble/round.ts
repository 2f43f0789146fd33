import type { Engine, Entity, Vec3 } from 'frusta';
import { after, tuneSound, tween } from 'frusta/game';
import { vec3 } from 'frusta/math';
import type { Contact, Physics } from 'frusta/physics';
import { Ball } from './ball.ts';
import { aheadOf, layOut, type Pace, pieceAt, pointOn } from './course.ts';
import type { Level } from './levels.ts';
import { spawnConfetti, spawnHeavens, spawnScenery } from './scenery.ts';
import { type Happening, ROLLING } from './sounds.ts';
import { spawnCourse } from './spawn-course.ts';

/** One level, being played. */
export interface Round {
  tick(): void;
  /** Puts the ball back at the last checkpoint. */
  respawn(): void;
}

type Tell = (happening: Happening, strength?: number) => void;

const CHASE = { offset: [0, 4.6, 7.5], aim: [0, 0.9, -2], halfLife: 0.06 } as const;
const BOOST_SPEED = 16;

function crumble(tile: Entity, tell: Tell): void {
  const home = tile.position;
  const comeBack = (): void => {
    tween(tile, { position: home, scale: 1 }, { seconds: 0.5, onDone: () => tile.set({ name: 'tile' }) });
  };
  tile.set({ name: null });
  after(tile, 0.6, () => {
    tell('crumble');
    tween(tile, { position: vec3.add(home, [0, -12, 0]), scale: 0.3 }, { ease: 'quadIn', onDone: comeBack });
  });
}

export function startRound(
  engine: Engine,
  physics: Physics,
  { pieces, palette }: Level,
  pace: Pace,
  tell: Tell,
): Round {
  const { gem, machine } = palette;
  const course = layOut(pieces);
  let checkpoint = pointOn(course[0], 0.5, 0, 0.5);
  let state: 'rolling' | 'falling' | 'finished' = 'rolling';
  let wasBoosted = false;
  spawnScenery(engine, course, palette, pace);
  spawnCourse(engine, course, palette, pace);
  const ball = new Ball(engine, physics, checkpoint);
  ball.entity.set({ sound: { clip: ROLLING, loop: true, volume: 0 } });
  // What the camera follows. It never turns, so up on the keys is always up on the screen.
  const focus = engine.spawn({ transform: { position: checkpoint } });
  const follow = { target: focus, ...CHASE };
  pace(1, () => spawnHeavens(engine, focus, palette));
  const camera = engine.spawn({ camera: { fov: 58, near: 0.5, far: 125 }, follow });

  function touch({ other: touched, trigger, speed, normal }: Contact): void {
    const other = (touched.name === 'deck' && touched.parent) || touched;
    if (other.name === 'gem') {
      spawnConfetti(engine, other.position, gem, 22);
      other.remove();
      tell('gem');
    } else if (other.name === 'checkpoint') {
      checkpoint = other.position;
      spawnConfetti(engine, checkpoint, machine, 50);
      other.set({ name: null, collider: null });
      tween(other, { position: vec3.add(checkpoint, [0, 3, -3]), scale: 0 }, { seconds: 0.5, ease: 'backIn' });
      tell('checkpoint');
    } else if (other.name === 'goal') {
      checkpoint = vec3.add(other.position, [0, 0.8, 0]);
      state = 'finished';
      other.set({ collider: null });
      for (const color of [gem, machine, 'white']) spawnConfetti(engine, checkpoint, color, 70);
      tell('goal');
    } else if (other.name === 'spring') {
      const [x, y, z] = ball.velocity;
      if (normal[1] >= 0.5 && y <= 10) bounce([0.4 * x, 15, 0.4 * z - 1.5], 16);
    } else if (other.name === 'bumper') bounce(vec3.add(vec3.scale(normal, 10), [0, 2.5, 0]), 10);
    else if (other.name === 'tile') crumble(other, tell);
    else if (!trigger && speed > 2.5) tell('knock', Math.min(speed / 12, 1));
  }

  function bounce(velocity: Vec3, confetti: number): void {
    ball.launch(velocity);
    spawnConfetti(engine, ball.entity.position, machine, confetti);
    tell('bounce');
  }

  function roll(): void {
    if (ball.steer(engine.input)) tell('jump');
    for (const contact of physics.entered(ball.entity)) touch(contact);

    const { kind, heading, start, rise } = pieceAt(course, ball.entity.position);
    const ahead = aheadOf(heading);
    const boosted = physics.touching(ball.entity).some(({ other }) => other.name === 'boost');
    if (boosted)
      physics.applyForce(ball.entity, vec3.scale(ahead, 20 * (BOOST_SPEED - vec3.dot(ball.velocity, ahead))));
    if (boosted && !wasBoosted) tell('boost');
    // Every take-off is the same, so the far side is always within reach.
    if (!boosted && wasBoosted && kind === 'gap')
      ball.launch(vec3.addScaled([ball.velocity[0], 9, 0], ahead, BOOST_SPEED));
    wasBoosted = boosted;

    if (ball.entity.position[1] > start[1] + Math.min(rise, 0) - 3.5) return;
    state = 'falling';
    tell('fall');
  }

  /** Looks a little ahead of the ball, and is slow to rise and sink, so that a jump does not jolt the view. */
  function watch(): void {
    const goal = vec3.addScaled(ball.entity.position, vec3.multiply(ball.velocity, [1, 0, 1]), 0.15);
    focus.position = vec3.add(focus.position, vec3.multiply(vec3.subtract(goal, focus.position), [0.2, 0.1, 0.2]));
  }

  return {
    tick() {
      // The goal's ring catches the ball, and holds it in its middle.
      if (state === 'finished') ball.launch(vec3.scale(vec3.subtract(checkpoint, ball.entity.position), 4));
      if (state === 'rolling') roll();
      if (state !== 'falling') watch();
      const speed = state === 'rolling' ? ball.rolling : 0;
      tuneSound(ball.entity, { volume: Math.min(speed / 12, 1), rate: 0.6 + Math.min(speed / 10, 2) });
    },
    respawn() {
      physics.teleport(ball.entity, vec3.add(checkpoint, [0, 1, 0]));
      focus.position = checkpoint;
      camera.set({ follow });
      spawnConfetti(engine, checkpoint, 'white', 24);
      state = 'rolling';
    },
  };
}

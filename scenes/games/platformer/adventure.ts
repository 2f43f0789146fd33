// One run: the rules of coins, beetles, flags and falls.
import type { Engine, Entity, Vec3 } from 'frusta';
import { playMusic, playSound, shake, tween } from 'frusta/game';
import { quat, vec3 } from 'frusta/math';
import type { Contact, Physics } from 'frusta/physics';
import { loadMusic, type Run } from '../shell/index.ts';
import { spawnCourse } from './course.ts';
import { Hero, JUMP_SPEED } from './hero.ts';
import { type Kit, SOUNDS } from './kit.ts';

export const HEARTS = 5;
const CHASE = {
  offset: [0, 4.4, 8],
  aim: [0, 1.4, 0],
  halfLife: [0.08, 0.2, 0.08],
  controls: true,
  clearance: 0.5,
} as const;
const PORTRAIT = { offset: [0, 1.9, 6.5], aim: [-2.6, 1.3, 0] } as const;
const SPARKS = {
  once: true,
  life: [0.3, 0.9],
  gravity: [0, -6, 0],
  drag: 2,
  sizes: [0.22, 0],
  opacities: [1],
  blend: 'alpha',
  shape: 'disk',
} as const;
/** Ticks for which a hero that has been hurt blinks, and cannot be hurt again. */
const MERCY_TICKS = 70;

export function startAdventure(engine: Engine, physics: Physics, kit: Kit, run: Run) {
  const { start, beetles, coins: allCoins } = spawnCourse(engine, kit);
  const hero = new Hero(engine, physics, kit.fox, start);
  const follow = { target: hero.entity, ...(run.state === 'title' ? PORTRAIT : CHASE) };
  const camera = engine.spawn({ camera: { fov: 50, near: 0.2, far: 125 }, follow });
  const state = { coins: 0, allCoins, hearts: HEARTS, stomps: 0, mercy: 0, checkpoint: start };
  const fromCamera = (way: Vec3): Vec3 => quat.rotate(quat.fromEuler([0, camera.get('follow')?.azimuth ?? 0, 0]), way);

  function sparkle({ position }: Entity, color: string, burst: number): void {
    const look = { colors: ['white', color, color], speed: [2, 3 + burst / 8], seed: engine.time.ticks } as const;
    engine.spawn({ transform: { position }, particles: { ...SPARKS, ...look, burst } });
  }

  function hurt(): void {
    state.mercy = MERCY_TICKS;
    shake(camera, 0.25);
    if (--state.hearts === 0) run.lose(`${state.coins} of ${allCoins} coins`);
  }

  const meetings: Record<string, (contact: Contact) => void> = {
    Coin({ other }) {
      state.coins++;
      playSound(engine, SOUNDS.coin);
      sparkle(other, '#ffd23c', 12);
      other.remove();
    },
    Beetle({ other, normal }) {
      if (normal[1] > 0.4) {
        state.stomps++;
        hero.leap(JUMP_SPEED, 'stomp');
        sparkle(other, '#ff4d5e', 20);
        other.set({ character: null, collider: null });
        tween(other, { scale: [1.4, 0.1, 1.4] }, { seconds: 0.35, ease: 'cubicOut', onDone: () => other.remove() });
      } else if (state.mercy === 0) {
        physics.walk(hero.entity, vec3.scale(normal, 12));
        hero.leap(9, 'hurt');
        hurt();
      }
    },
    Checkpoint({ other }) {
      state.checkpoint = vec3.add(other.position, [-1, 0.1, 0]);
      other
        .set({ collider: null })
        .find('Cloth')
        ?.set({ paint: { ambient: '#ffd23c', diffuse: '#ffd23c' } });
      playSound(engine, SOUNDS.checkpoint);
      run.announce({ line: 'Checkpoint', color: '#ffd23c', seconds: 1.2 });
    },
    Goal({ other }) {
      sparkle(other, '#ff7fae', 120);
      const haste = Math.max(Math.round(10 * (120 - run.seconds)), 0);
      run.win(100 * (state.coins + state.stomps + state.hearts) + haste, `${state.coins} of ${allCoins} coins`);
      camera.set({ follow: { ...follow, ...PORTRAIT, controls: false } });
      physics.walk(hero.entity, [0, 0, 0]);
      hero.entity.set({ animation: { clip: 'Cheer', fade: 0.2 } });
    },
  };

  function play(): void {
    const { input } = engine;
    const stick: Vec3 = [input.axis('left', 'right'), 0, input.axis('forward', 'back')];
    hero.move(
      fromCamera(vec3.length(stick) > 1 ? vec3.normalize(stick) : stick),
      input.pressed('jump'),
      input.held('jump'),
    );
    for (const contact of physics.touching(hero.entity)) meetings[contact.other.name ?? '']?.(contact);
    if (hero.entity.position[1] > state.checkpoint[1] - 12) return;
    playSound(engine, SOUNDS.hurt);
    physics.teleport(hero.entity, state.checkpoint);
    camera.set({ follow });
    hurt();
  }

  engine.systems.add('beetles', () => {
    for (const beetle of beetles.filter(({ entity }) => entity.alive && entity.get('character'))) {
      const { entity, from, to } = beetle;
      const way = vec3.normalize(vec3.subtract(to, from));
      if (vec3.dot(vec3.subtract(to, entity.position), way) < 0) Object.assign(beetle, { from: to, to: from });
      physics.walk(entity, vec3.scale(way, 2));
      entity.quaternion = quat.slerp(entity.quaternion, quat.lookAlong(vec3.negate(way)), 0.2);
    }
  });
  engine.systems.add('hero', () => {
    if (run.state === 'playing') play();
    else if (run.state === 'won') hero.face([0, 0, 1]);
    else hero.move([0, 0, 0]);
    if (state.mercy > 0) hero.entity.set({ visible: --state.mercy % 10 < 6 });
  });
  if (run.state === 'title') loadMusic(engine, [SOUNDS.music]);
  else {
    hero.entity.rotation = [0, 180, 0];
    playMusic(engine, SOUNDS.music, { volume: 0.7 });
  }
  return state;
}

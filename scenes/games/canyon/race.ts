// One run, as it is seen and heard. The rules are in flight.ts.
import type { Engine } from 'frusta';
import { burst, playMusic, playSound, shake, tuneSound, tween } from 'frusta/game';
import { elementary } from 'frusta/math';
import { loadMusic, type Run, streakRate } from '../shell/index.ts';
import { moveRig, spawnChaseCamera, spawnTitleCamera } from './camera.ts';
import { RINGS, START } from './course.ts';
import { poseCraft, spawnCraft } from './craft.ts';
import { spawnEmitters } from './effects.ts';
import { type Flight, type FlightEvent, fly, isSkimming, newFlight, RING_SECONDS, stickOf, TICK } from './flight.ts';
import { Ghost } from './ghost.ts';
import { LENGTH } from './land.ts';
import { COLORS, spawnCanyon, spawnRings } from './scenery.ts';
import { SOUNDS } from './sounds.ts';

/** With fewer seconds left than this, the clock beeps and turns red. */
export const HURRY_SECONDS = 5;

export interface Race {
  flight: Flight;
  ghost?: Ghost;
}

/** Behind the title. */
function hover(flight: Flight, seconds: number): void {
  flight.height = START.height + 0.25 * elementary.sin(1.7 * seconds);
  flight.sideSpeed = 7 * elementary.sin(seconds);
}

/** After the end it glides to a halt. */
function coast(flight: Flight, slowing: number): void {
  flight.speed *= slowing;
  flight.sideSpeed *= 0.9;
  flight.climbSpeed *= 0.9;
  flight.distance += flight.speed * TICK;
  flight.boosting = false;
  flight.grace = Math.max(flight.grace - TICK, 0);
}

export function startRace(engine: Engine, run: Run): Race {
  const isTitle = run.state === 'title';
  const flight = newFlight();
  const moveScenery = spawnCanyon(engine);
  const rings = spawnRings(engine);
  const rig = engine.spawn({});
  const craft = spawnCraft(engine, 'craft');
  const ghost = run.ghost && !isTitle ? new Ghost(run.ghost, spawnCraft(engine, 'ghost')) : undefined;
  show();
  for (const entity of engine.entities) entity.teleport();
  const emitters = spawnEmitters(engine, craft);
  const camera = isTitle ? spawnTitleCamera(engine) : spawnChaseCamera(engine, rig);
  const flash = (line: string, color?: string): void => run.announce({ line, color, seconds: 0.85 });
  const lose = (cause: string): void =>
    run.lose(`${cause}, ${Math.floor((100 * flight.distance) / LENGTH)}% of the way`);

  function show(): void {
    moveScenery(flight);
    moveRig(rig, flight);
    poseCraft(craft, flight);
    ghost?.show(engine.time.seconds, flight);
  }

  function collect(kind: 'ring' | 'gold'): void {
    const ring = rings[flight.nextRing - 1];
    tween(ring, { scale: 14 }, { seconds: 0.2, ease: 'quadOut', onDone: () => ring.remove() });
    playSound(engine, SOUNDS[kind], { rate: streakRate(flight.streak) });
    burst(emitters[kind], 70);
    const bonus = kind === 'gold' ? 'Refuelled and repaired' : `${flight.streak} in a row`;
    flash(`+${RING_SECONDS[kind]} s  ·  ${bonus}`, COLORS[kind]);
  }

  function knock(sound: 'scrape' | 'crash', force: number): void {
    playSound(engine, SOUNDS[sound]);
    burst(emitters.sparks, Math.round(90 * force));
    shake(camera, force);
  }

  const reactions: Record<FlightEvent, () => void> = {
    ring: () => collect('ring'),
    gold: () => collect('gold'),
    boost: () => playSound(engine, SOUNDS.boost),
    scrape: () => knock('scrape', 0.3),
    late: () => lose('Out of time'),
    miss() {
      playSound(engine, SOUNDS.miss);
      flash('Missed');
    },
    crash() {
      knock('crash', 1);
      flash('Hull hit', COLORS.danger);
    },
    wrecked() {
      burst(emitters.fire, 60);
      for (const part of [craft, ...craft.children]) if (part.get('mesh')) part.set({ mesh: null });
      lose('Wrecked');
    },
    finished() {
      burst(emitters.gold, 300);
      run.win(run.seconds, `${flight.rings} of ${RINGS.length} rings`);
    },
  };

  function play(): void {
    const wholeSeconds = Math.ceil(flight.secondsLeft);
    for (const event of fly(flight, stickOf(engine.input))) reactions[event]();
    if (wholeSeconds <= HURRY_SECONDS + 1 && flight.secondsLeft <= wholeSeconds - 1) playSound(engine, SOUNDS.alarm);
    if (isSkimming(flight)) burst(emitters.spray, 5);
    if (flight.boosting) shake(camera, 0.03);
  }

  function tick(): void {
    if (isTitle) hover(flight, engine.time.seconds);
    else if (run.end) coast(flight, run.state === 'won' ? 0.98 : 0.9);
    else play();
    if (!isTitle) tuneSound(craft, { rate: 0.5 + flight.speed / 80, volume: Math.min(flight.speed / 150, 1) });
    show();
  }

  engine.systems.add('race', tick, { after: 'input' });
  if (isTitle) loadMusic(engine, [SOUNDS.music]);
  else {
    craft.set({ sound: { clip: SOUNDS.engine, loop: true, range: 20, volume: 0 } });
    playMusic(engine, SOUNDS.music, { volume: 0.6 });
  }
  return { flight, ghost };
}

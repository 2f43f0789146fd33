import { perWorld, type World } from '../../components/world.ts';
import { checkOptions } from '../base/check-options.ts';
import type { Engine } from '../engine/engine.ts';

/** Without `remember`, the picture would glide over the last tick again and again. */
const NEVER_STOPPED = ['pause', 'remember', 'input'];

/** What goes on in a pause. */
export interface PauseOptions {
  /** Tick systems, by name. One of them should call `resume`. [none] */
  except?: readonly string[];
}

interface Pause {
  /** While a pause is wanted, the systems that go on in it. */
  except?: readonly string[];
  /** While it is in force, the systems that it switched off. */
  stopped?: readonly string[];
}

const pauseOf = perWorld((): Pause => ({}));

function restart({ systems, world }: Engine): void {
  const state = pauseOf(world);
  for (const name of state.stopped ?? []) if (systems.knows(name)) systems.enable(name);
  state.stopped = undefined;
}

function addSystems(engine: Engine): void {
  const { systems } = engine;
  const state = pauseOf(engine.world);

  function holdTick({ time }: World): void {
    if (!state.except) {
      restart(engine);
      return;
    }
    const spared = [...NEVER_STOPPED, ...state.except];
    state.stopped ??= systems
      .list()
      .filter(({ name, phase, enabled }) => phase === 'tick' && enabled && !spared.includes(name))
      .map(({ name }) => name);
    for (const name of state.stopped) if (systems.knows(name)) systems.enable(name, false);
    time.seconds = --time.ticks * time.delta;
  }

  function holdFrame({ time }: World): void {
    if (state.stopped) Object.assign(time, { lag: 0, seconds: time.ticks * time.delta });
  }

  systems.add('pause', holdTick, { before: systems.list()[0].name });
  systems.add('pauseFrame', holdFrame, { before: 'compose' });
  const stopListening = engine.on('reset', () => {
    state.except = undefined;
    restart(engine);
    stopListening();
  });
}

/**
 * From the next tick, stops the clock, the sounds and every tick system but `input` and those named in `except`.
 * Ticks still come, so a replay holds the pause too. A reset ends it.
 */
export function pause(engine: Engine, options: PauseOptions = {}): void {
  const { except = [] } = checkOptions('pause', options, ['except']);
  for (const name of except) engine.systems.get(name);
  if (!engine.systems.has('pause')) addSystems(engine);
  pauseOf(engine.world).except = [...except];
}

/** Ends a pause, from the next tick. */
export function resume(engine: Engine): void {
  pauseOf(engine.world).except = undefined;
}

/** Whether the latest tick was a paused one. */
export const isPaused = (engine: Engine): boolean => pauseOf(engine.world).stopped !== undefined;

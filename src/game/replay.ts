import { Input, type InputState } from '../../components/input.ts';
import { checkOptions } from '../base/check-options.ts';
import type { Engine } from '../engine/engine.ts';
import { checkReplay, REPLAY_VERSION, type Replay, type ReplaySpan, replayTicks } from '../formats/replay/replay.ts';
import { isPaused } from './pause.ts';

/** Input that is being recorded. */
export interface Recording<Data> {
  /** Ends the recording, if it is still going, and gives all of it. */
  stop(): Replay<Data>;
}

/** What a recording holds besides the input, and what it leaves out. */
export interface RecordOptions<Data> {
  /** Anything that JSON can hold, such as a seed. */
  data?: Data;
  /** Leaves out the ticks in which the game is paused, as a ghost needs. [false] */
  skipPauses?: boolean;
}

/** A replay that stands in for the devices. */
export interface Playback {
  /** True once the last tick has begun, or the playback was stopped. */
  readonly done: boolean;
  /** Hands the controls back to the player. */
  stop(): void;
}

/** A reset inside a tick is the game's own doing and part of the run. Any other is a change of scene, and ends it. */
function untilSceneEnds(engine: Engine, end: () => void): () => void {
  const stop = (): void => {
    stopListening();
    end();
  };
  const stopListening = engine.on('reset', () => engine.time.ticking || stop());
  return stop;
}

function sameControls(a: InputState, b: InputState): boolean {
  return (
    a.controls.size === b.controls.size && [...a.controls].every(([name, value]) => b.controls.get(name) === value)
  );
}

/** Records the input of each tick from the next one on. */
export function recordReplay<Data = undefined>(engine: Engine, options: RecordOptions<Data> = {}): Recording<Data> {
  const { data, skipPauses } = checkOptions('recordReplay', options, ['data', 'skipPauses']);
  const { input } = engine;
  const replay: Replay<Data> = { version: REPLAY_VERSION, bindings: input.bindings, spans: [] };
  if (data !== undefined) replay.data = structuredClone(data);
  let last: InputState | undefined;

  function recordTick(state: InputState, previous: InputState): void {
    if (skipPauses && isPaused(engine)) return;
    if (!last) replay.bindings = structuredClone(state.bindings);
    if (!last && previous.controls.size > 0) replay.before = Object.fromEntries(previous.controls);
    const rebound = last !== undefined && last.bindings !== state.bindings;
    if (last && !rebound && sameControls(last, state) && last.again.join() === state.again.join()) {
      replay.spans[replay.spans.length - 1].ticks++;
      return;
    }
    const span: ReplaySpan = { ticks: 1, controls: Object.fromEntries(state.controls) };
    if (state.again.length > 0) span.again = state.again;
    if (rebound) span.bindings = structuredClone(state.bindings);
    replay.spans.push(span);
    last = state;
  }

  input.recorders.add(recordTick);
  const end = untilSceneEnds(engine, () => input.recorders.delete(recordTick));
  return {
    stop() {
      end();
      return replay;
    },
  };
}

/** Each tick's state; the first comes with the one before it. */
function* statesOf(replay: Replay): Generator<[InputState, InputState?], undefined> {
  let { bindings } = replay;
  let before: InputState | undefined = { bindings, controls: new Map(Object.entries(replay.before ?? {})), again: [] };
  for (const span of replay.spans) {
    bindings = span.bindings ?? bindings;
    const state = { bindings, controls: new Map(Object.entries(span.controls)), again: span.again ?? [] };
    for (let tick = 0; tick < span.ticks; tick++) {
      yield [state, before];
      before = undefined;
    }
  }
}

/** Feeds a replay to the engine from the next tick on. Until it ends, the devices and the player's bindings are ignored. */
export function playReplay(engine: Engine, replay: Replay): Playback {
  const { input } = engine;
  const states = statesOf(checkReplay(replay));
  let ticksLeft = replayTicks(replay);
  const next: Input['playback'] = () => {
    if (--ticksLeft === 0) stop();
    return states.next().value;
  };
  const stop = untilSceneEnds(engine, () => {
    if (input.playback === next) input.playback = undefined;
  });
  input.playback = next;
  if (ticksLeft === 0) stop();
  return {
    get done() {
      return input.playback !== next;
    },
    stop,
  };
}

/** A second player, who does what the replay says and then nothing: a ghost. Call its `latch()` once in each tick. */
export function ghostInput(replay: Replay): Input {
  const states = statesOf(checkReplay(replay));
  const input = new Input();
  input.playback = () => states.next().value;
  return input;
}

import { Input } from '../../components/input.ts';
import { perWorld, type System, type World } from '../../components/world.ts';

/** What is done in a pause is not the game's to read, nor a replay's to record. */
const inputInPause = perWorld(() => new Input());

/** Takes up a paused frame's input, which would otherwise pile up and jerk the camera when the pause ends. */
export function runInPause(world: World, seconds: number, system?: System): void {
  const { input, time } = world;
  const { delta } = time;
  input.lendTo(inputInPause(world));
  Object.assign(world, { input: inputInPause(world) });
  Object.assign(time, { delta: seconds });
  try {
    system?.(world);
  } finally {
    Object.assign(world, { input });
    Object.assign(time, { delta });
  }
}

import { checkOptions } from '../base/check-options.ts';
import { FrustaError } from '../base/error.ts';
import { checkField } from '../description/check.ts';
import { type Settings, settingsSchema } from '../description/settings.ts';
import { MAX_THREADS } from '../raster/layout/index.ts';
import { createRaster } from '../raster/raster.ts';
import type { Threads } from '../raster/threads.ts';
import { checkSize } from './check-size.ts';
import type { Engine } from './engine.ts';
import { Events } from './events.ts';

/** What `createEngine` takes. */
export interface EngineOptions {
  /** [1280] */
  width?: number;
  /** [720] */
  height?: number;
  /** All threads, the main one included. The pixels are the same on any number. [one for each core, up to 8] */
  threads?: number;
  /** What the engine starts with, and goes back to at each `reset`. A loaded scene's go over them. */
  settings?: Partial<Settings>;
  /** The most that the kernels' memory may grow to. [4 GiB, which is all that WebAssembly can address] */
  maxMemoryBytes?: number;
  /** Listens for warnings from the start, when a worker may fail. */
  onWarning?: (message: string) => void;
}

const MOST_THREADS_BY_DEFAULT = 8;
const ADDRESSABLE_BYTES = 2 ** 32;
const LEAST_BYTES = 2 ** 20;

/**
 * The engine's code arrives beside the kernels, and not with a page's first script. The systems are named apart so
 * that a bundler makes two chunks of it, each below the size at which webpack warns.
 */
async function loadAssembly(): Promise<typeof import('./assemble-engine.ts')> {
  const [assembly] = await Promise.all([import('./assemble-engine.ts'), import('../../systems/slots.ts')]);
  return assembly;
}

export async function createEngineOn(platform: Threads, options: EngineOptions = {}): Promise<Engine> {
  checkOptions('createEngine', options, ['width', 'height', 'threads', 'settings', 'maxMemoryBytes', 'onWarning']);
  const { width = 1280, height = 720, settings = {}, maxMemoryBytes = ADDRESSABLE_BYTES, onWarning } = options;
  const { threads = Math.min(platform.cores, MOST_THREADS_BY_DEFAULT) } = options;
  checkSize(width, height);
  checkField('settings', settingsSchema, settings);
  if (!Number.isInteger(threads) || threads < 1 || threads > MAX_THREADS) {
    throw new FrustaError(`the number of threads must be a whole number from 1 to ${MAX_THREADS}, not ${threads}`);
  }
  if (!(maxMemoryBytes >= LEAST_BYTES))
    throw new FrustaError(`maxMemoryBytes must be at least ${LEAST_BYTES}, not ${maxMemoryBytes}`);

  const events = new Events();
  if (onWarning) events.on('warning', onWarning);
  const assembly = loadAssembly();
  // A failure is met below, once there are workers to stop.
  assembly.catch(() => {});
  const raster = await createRaster(platform, {
    threadCount: threads,
    maxBytes: Math.min(maxMemoryBytes, ADDRESSABLE_BYTES),
    warn: (message) => events.emit('warning', message),
  });
  try {
    const { createWorld, Engine } = await assembly;
    return new Engine(createWorld(raster, width, height), events, settings, raster.obstacle);
  } catch (error) {
    raster.pool.dispose();
    throw error;
  }
}

import { createEngine as createUnseen, type Engine, type EngineOptions } from 'frusta';
import { seen } from './seen.ts';

export * from 'frusta';

export async function createEngine(options?: EngineOptions): Promise<Engine> {
  const engine = await createUnseen(options);
  seen.engines.push(engine);
  return engine;
}

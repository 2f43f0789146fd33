import { type Engine, FrustaError, needsPhysics } from 'frusta';
import type { Linker } from './linker.ts';
import type { Bundle } from './protocol.ts';
import { type LiveShader, shadersOf } from './shaders.ts';
import { seen } from './watched/seen.ts';

type Build = (engine: Engine) => unknown;

export interface Opened {
  /** Whether it fills any engine that it is given. If not, it has made its own. */
  isScene: boolean;
  /** Gives the shaders that are then in use. */
  fill(engine: Engine): Promise<Map<string, LiveShader>>;
}

async function readSceneFile({ main, files }: Bundle): Promise<Build> {
  const { readScene } = await import('frusta/formats');
  const readSideFile = async (path: string): Promise<Uint8Array> => {
    const file = decodeURI(new URL(path, `file:///${main}`).pathname.slice(1));
    if (!Object.hasOwn(files, file)) throw new FrustaError(`there is no file "${path}"`);
    return new TextEncoder().encode(files[file]);
  };
  const scene = await readScene({ name: main, bytes: new TextEncoder().encode(files[main]), readSideFile });
  return async (engine) => {
    if (needsPhysics(scene)) await (await import('frusta/physics')).addPhysics(engine);
    engine.load(scene);
    for (const warning of scene.warnings) engine.warn(warning);
  };
}

async function runProgram({ main, files }: Bundle, linker: Linker): Promise<Build | undefined> {
  const { default: build } = await linker.import<{ default?: unknown }>(linker.addProject(files) + main);
  return typeof build === 'function' ? (build as Build) : undefined;
}

/** Runs a program's modules, or reads a scene file or a file of GLSL. */
export async function openBundle(bundle: Bundle, linker: Linker): Promise<Opened> {
  const build = await (/\.[jt]s$/.test(bundle.main) ? runProgram(bundle, linker) : readSceneFile(bundle));
  const lasting = seen.programs.splice(0);
  return {
    isScene: build !== undefined,
    async fill(engine) {
      await build?.(engine);
      const shaders = shadersOf([...lasting, ...seen.programs.splice(0)]);
      for (const shader of shaders.values()) shader.tune(bundle.tunings);
      return shaders;
    },
  };
}

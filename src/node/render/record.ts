// Draws a scene's frames, and writes each output.
import { basename } from 'node:path';
import type { Engine } from '../../engine/engine.ts';
import type { Entity } from '../../engine/entity.ts';
import { writeImage } from '../../formats/image/write-image.ts';
import { pngFile } from '../files/png-file.ts';
import { writeAtomically } from '../files/write-atomically.ts';
import type { ChannelKind } from './channel-files.ts';
import { RENDER_DEFAULTS, type RenderOptions } from './options.ts';
import { isPerFrame, type Output, pathOf } from './plan.ts';
import type { Timeline } from './timeline.ts';

export interface Shoot {
  engine: Engine;
  file: string;
  entities: readonly Entity[];
  options: RenderOptions;
  /** In place of the engine's own. */
  draw(): void;
}

interface Recorder {
  /** The frame that it reads: the one that the settings give, or one with a sample at the centre of each pixel. */
  needs?: 'picture' | 'centres';
  onFrame?(): void;
  /** The content of its file, asked for after each frame or after the last. */
  encode(): Uint8Array | string | Promise<Uint8Array>;
}

async function channelRecorder(kind: ChannelKind, { engine, entities }: Shoot): Promise<Recorder> {
  const { channelFiles } = await import('./channel-files.ts');
  return { needs: kind === 'legend' ? undefined : 'centres', encode: channelFiles(engine, entities)[kind] };
}

async function recorderOf({ kind }: Output, shoot: Shoot): Promise<Recorder> {
  const { engine, options } = shoot;
  switch (kind) {
    case 'png':
      return { needs: 'picture', encode: () => pngFile(engine.world.picture) };
    case 'jpg':
    case 'webp':
      return {
        needs: 'picture',
        encode: () => writeImage(engine.world.picture, kind, { quality: options.quality.encoding }),
      };
    case 'gif': {
      const { createGifEncoder } = await import('../../formats/image/encode-gif.ts');
      const gif = createGifEncoder({ fps: options.fps ?? RENDER_DEFAULTS.fps });
      return { needs: 'picture', onFrame: () => gif.addFrame(engine.world.picture), encode: () => gif.finish() };
    }
    case 'svg': {
      const { drawSvg } = await import('../../drawing/index.ts');
      const { hidden, crease: creaseAngle, sheet } = options;
      return { encode: () => drawSvg(engine, { hidden, creaseAngle, sheet, title: basename(shoot.file) }) };
    }
    default:
      return channelRecorder(kind, shoot);
  }
}

async function drawBest(engine: Engine, onProgress: (share: number) => void): Promise<void> {
  const { refine } = await import('../../stills/index.ts');
  await refine(engine, { onProgress });
}

/** `onProgress` is told the share of the frames that are done. */
export async function record(
  shoot: Shoot,
  outputs: readonly Output[],
  { frames, seek }: Timeline,
  onProgress: (share: number) => void,
): Promise<void> {
  const { engine, file, options } = shoot;
  const { supersample } = engine.settings;
  const recorders = await Promise.all(
    outputs.map(async (output) => ({ output, ...(await recorderOf(output, shoot)) })),
  );
  for (const [index, frame] of frames.entries()) {
    seek(frame);
    let drawnAs: string | undefined;
    for (const { output, needs, onFrame, encode } of recorders) {
      const samples = needs === 'centres' ? 1 : supersample;
      const isBest = needs === 'picture' && options.quality.isBest;
      const kind = isBest ? 'best' : `${samples} samples`;
      if (needs && kind !== drawnAs) {
        engine.configure({ supersample: samples });
        if (isBest) await drawBest(engine, (share) => onProgress((index + share) / frames.length));
        else shoot.draw();
        drawnAs = kind;
      }
      onFrame?.();
      if (isPerFrame(output) || index === frames.length - 1)
        await writeAtomically(pathOf(output, file, frame), await encode());
    }
    onProgress((index + 1) / frames.length);
  }
}

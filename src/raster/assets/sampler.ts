import type { Image } from '../../base/image.ts';
import type { TextureDescription, Wrap as WrapName } from '../../description/texture.ts';
import { Mipmap, type Sampler, Wrap } from '../layout/index.ts';
import type { Of } from '../layout/record.ts';
import type { CompiledTexture, TextureForm } from './compiled-texture.ts';

export type AcquireTexture = (image: Image, form: TextureForm) => CompiledTexture;

const WRAPS: Record<WrapName, number> = { repeat: Wrap.REPEAT, clamp: Wrap.CLAMP, mirror: Wrap.MIRROR };
const MIPMAPS = {
  nearest: Mipmap.NONE,
  linear: Mipmap.NONE,
  'linear-mipmap-nearest': Mipmap.NEAREST,
  'linear-mipmap-linear': Mipmap.LINEAR,
};

export function writeSampler(
  sampler: Of<typeof Sampler>,
  texture: TextureDescription,
  acquire: AcquireTexture,
  squared = false,
): void {
  const { image, wrap = 'repeat', mag = 'linear', min = 'linear-mipmap-linear', transform, uvSet = 0 } = texture;
  const [wrapU, wrapV] = typeof wrap === 'string' ? [WRAPS[wrap], WRAPS[wrap]] : wrap.map((name) => WRAPS[name]);
  const { levels, sampled } = acquire(image, {
    wrapU,
    wrapV,
    mipmapped: MIPMAPS[min] !== Mipmap.NONE && uvSet === 0,
    squared,
  });
  Object.assign(sampler, {
    levels: levels[0].address,
    lastLevel: levels.length - 1,
    sampled,
    wrapU,
    wrapV,
    uvSet,
    squared: Number(squared),
    mipmap: MIPMAPS[min],
  });
  sampler.magNearest = Number(mag === 'nearest');
  sampler.minNearest = Number(min === 'nearest');
  sampler.hasAlpha = Number((image.channels ?? 4) % 2 === 0);
  sampler.transformed = Number(transform !== undefined);
  [sampler.uFromU, sampler.vFromU, sampler.uFromV, sampler.vFromV, sampler.uShift, sampler.vShift] = transform ?? [
    1, 0, 0, 1, 0, 0,
  ];
}

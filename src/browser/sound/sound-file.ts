import type { Sound } from '../../description/sound.ts';
import { SAMPLE_RATE, synthesize } from '../../game/sound/synthesize.ts';
import { sourceFromUrl } from '../source-from-url.ts';
import { encodeWav } from './encode-wav.ts';

async function bytesOf(sound: Sound, loop: boolean): Promise<Uint8Array> {
  if (typeof sound === 'string') return (await sourceFromUrl(sound)).bytes;
  return sound instanceof Uint8Array ? sound : encodeWav(synthesize(sound, loop), SAMPLE_RATE);
}

/** Howler decodes such an address itself, so no content security policy sees it. The browser finds the true format. */
export async function dataUrlOf(sound: Sound, loop: boolean): Promise<string> {
  const reader = new FileReader();
  reader.readAsDataURL(new Blob([(await bytesOf(sound, loop)).slice()], { type: 'audio/wav' }));
  return new Promise((resolve, reject) => {
    reader.onload = () => resolve(String(reader.result));
    reader.onerror = () => reject(reader.error);
  });
}

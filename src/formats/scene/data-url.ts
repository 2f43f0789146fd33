import { FrustaError } from '../../base/error.ts';
import { decodeBase64 } from '../binary.ts';

/** More arguments than this at once could overflow the stack. */
const CHUNK = 8192;

export function toDataUrl(type: string, bytes: Uint8Array): string {
  let text = '';
  for (let start = 0; start < bytes.length; start += CHUNK)
    text += String.fromCharCode(...bytes.subarray(start, start + CHUNK));
  return `data:${type};base64,${btoa(text)}`;
}

export function fromDataUrl(url: string): Uint8Array {
  const head = /^data:[^,]*;base64,/.exec(url)?.[0];
  if (!head) throw new FrustaError('expected the embedded data to be in base64');
  try {
    return decodeBase64(url.slice(head.length));
  } catch {
    throw new FrustaError('the embedded data is not valid base64');
  }
}

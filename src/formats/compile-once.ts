import { inflateSync } from 'fflate';
import { decodeBase64 } from './binary.ts';

/** Gives the module that `tools/embed-codecs.ts` has deflated into this text, compiled when it is first asked for. */
export function compileOnce(deflated: string): () => Promise<WebAssembly.Module> {
  let compiled: Promise<WebAssembly.Module> | undefined;
  return () => {
    compiled ??= WebAssembly.compile(inflateSync(decodeBase64(deflated)));
    return compiled;
  };
}

import { compileOnce } from '../compile-once.ts';
import { freshInstance } from '../fresh-instance.ts';
import load from '../generated/basis-loader.js';
import { DEFLATED_WASM } from '../generated/basis-wasm.ts';

interface Basis {
  initializeBasis(): void;
  transcoder_texture_format: { cTFRGBA32: { value: number } };
  KTX2File: new (
    bytes: Uint8Array,
  ) => {
    isValid(): boolean;
    startTranscoding(): number;
    transcodeImage(
      out: Uint8Array,
      ...place: [
        level: number,
        layer: number,
        face: number,
        format: number,
        alphaOnly: number,
        channel0: number,
        channel1: number,
      ]
    ): number;
  };
}

const compiled = compileOnce(DEFLATED_WASM);

/** The largest level of a KTX2 file of ETC1S or UASTC, as `size` bytes of RGBA. */
export async function transcodeBasis(bytes: Uint8Array, size: number): Promise<Uint8Array> {
  const basis = await freshInstance<Basis>(load, await compiled());
  basis.initializeBasis();
  const file = new basis.KTX2File(bytes);
  if (!file.isValid() || !file.startTranscoding()) throw new Error('its header or its tables are damaged');
  const data = new Uint8Array(size);
  if (!file.transcodeImage(data, 0, 0, 0, basis.transcoder_texture_format.cTFRGBA32.value, 0, -1, -1))
    throw new Error('its blocks are damaged');
  return data;
}

class PlainImageData {
  readonly data: Uint8ClampedArray;
  readonly width: number;
  readonly height: number;

  constructor(data: Uint8ClampedArray, width: number, height: number) {
    this.data = data;
    this.width = width;
    this.height = height;
  }
}

/**
 * The codecs need a global `ImageData`, and where there is none they leave one behind, by which other libraries take
 * Node for a browser. This lends them one for the length of a call.
 */
export function lendImageData<Result>(call: () => Result): Result {
  if ('ImageData' in globalThis) return call();
  Reflect.set(globalThis, 'ImageData', PlainImageData);
  try {
    return call();
  } finally {
    Reflect.deleteProperty(globalThis, 'ImageData');
  }
}

// Apart from the readers, so that a page which only sorts files does not bundle them.

/** In lower case and with their dot. */
export const ENDINGS = {
  gltf: ['.gltf', '.glb'],
  stl: ['.stl'],
  ply: ['.ply'],
  off: ['.off'],
  brepXml: ['.xml'],
  triangleList: ['.tri'],
  obj: ['.obj'],
  threeMf: ['.3mf'],
  fbx: ['.fbx'],
  collada: ['.dae'],
  threeDs: ['.3ds'],
  step: ['.step', '.stp'],
  iges: ['.iges', '.igs'],
  zip: ['.zip'],
} satisfies Record<string, readonly string[]>;

/** The endings of the files that `readModel` reads. */
export const MODEL_ENDINGS: readonly string[] = Object.values(ENDINGS).flat();

export const endingOf = (name: string): string => /\.\w+$/.exec(name)?.[0].toLowerCase() ?? '';

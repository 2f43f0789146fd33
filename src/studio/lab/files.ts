// What the lab does with files. Whatever goes wrong becomes a notice, and leaves the document as it was.
import type { Engine, Image, Scene, Vec3 } from 'frusta';
import { sourceFromFiles } from 'frusta/browser';
import { isSceneFile, readImage, writePng } from 'frusta/formats';
import { vec3 } from 'frusta/math';
import { addNeededFields } from '../load-scene.ts';
import { messageOf, notify, withProgress } from '../ui/notices.ts';
import { saveFile } from '../ui/save-file.ts';
import { addEntries, byName, changeMaterials, type Entry } from './document/document.ts';
import { readBody, readDocument } from './document/read-files.ts';
import { writeDocument } from './document/write-document.ts';
import { freeSpot } from './free-spot.ts';
import type { Lab } from './lab.ts';

type Files = DataTransfer | File[];

/** In a scene of about the starting one's scale, a new body keeps its own size. */
const USUAL_UNITS = { least: 0.3, most: 5 };

const attempt = (label: string, work: () => Promise<void>): Promise<void> =>
  withProgress(label, work).catch((error) => notify('error', messageOf(error)));

const titleOf = ({ document }: Lab): string => document.name.replace(/\.\w+$/, '');
const encode = (text: string): Uint8Array => new TextEncoder().encode(text);

/** Adds a body that lies around the origin and has that size, wherever there is room. It is scaled to suit the scene. */
export function addBody(lab: Lab, [root, ...parts]: readonly Entry[], size: Vec3): void {
  const body = lab.document.entities.length;
  const scale = lab.unit > USUAL_UNITS.least && lab.unit < USUAL_UNITS.most ? 1 : Number(lab.unit.toPrecision(1));
  const model = [...(scale === 1 ? [] : [{ scale }]), { translate: freeSpot(lab, vec3.scale(size, scale)) }];
  if (lab.edit(addEntries([{ ...root, steps: { model } }, ...parts]))) lab.look({ body, vertex: 0 });
}

/** A scene file takes the document's place; a model joins it as a body. */
export const openFiles = (lab: Lab, files: Files): Promise<void> =>
  attempt('Opening', async () => {
    const source = await sourceFromFiles(files);
    if (isSceneFile(source)) {
      const document = await readDocument(source);
      await addNeededFields(lab.engine, document as Scene);
      return lab.open(document);
    }
    const { entries, size, warnings } = await readBody(source);
    addBody(lab, entries, size);
    for (const warning of warnings) notify('warning', warning);
  });

export function setTexture(lab: Lab, image?: Image): void {
  lab.edit(
    changeMaterials(lab.outlook.body, (material) => ({
      ...material,
      texture: image && { ...material.texture, image },
    })),
  );
}

export const openTexture = (lab: Lab, files: Files): Promise<void> =>
  attempt('Opening', async () => {
    const { name, bytes } = await sourceFromFiles(files);
    setTexture(lab, await readImage({ name, bytes }));
  });

export const saveDocument = (lab: Lab): Promise<void> =>
  attempt('Saving', async () => {
    const { document } = lab;
    const text = await writeDocument(document, (message) => notify('warning', byName(document, message)));
    saveFile(`${titleOf(lab)}.json`, encode(text), 'application/json');
  });

export function exportSizeOf({ engine, outlook: { exported } }: Lab): [width: number, height: number] {
  const { width, height = Math.max(Math.round((width * engine.height) / engine.width), 1) } = exported;
  return [width, height];
}

function atExportSize<Result>(lab: Lab, draw: (engine: Engine) => Result): Result {
  const { engine } = lab;
  const { width, height } = engine;
  try {
    engine.resize(...exportSizeOf(lab));
    return draw(engine);
  } finally {
    engine.resize(width, height);
    lab.redraw();
  }
}

export const exportPng = (lab: Lab): Promise<void> =>
  attempt('Exporting', async () => {
    const picture = atExportSize(lab, (engine) => engine.render());
    saveFile(`${titleOf(lab)}.png`, writePng(picture), 'image/png');
  });

export const exportSvg = (lab: Lab): Promise<void> =>
  attempt('Exporting', async () => {
    const { drawSvg } = await import('frusta/drawing');
    const drawing = atExportSize(lab, (engine) => drawSvg(engine, { title: titleOf(lab) }));
    saveFile(`${titleOf(lab)}.svg`, encode(drawing), 'image/svg+xml');
  });

// What the lab does with files. Whatever goes wrong becomes a notice, and leaves the document as it was.
import type { Image, Scene } from 'frusta';
import { sourceFromFiles } from 'frusta/browser';
import { isSceneFile, readImage, writePng } from 'frusta/formats';
import { addNeededFields } from '../load-scene.ts';
import { messageOf, notify, withProgress } from '../ui/notices.ts';
import { saveFile } from '../ui/save-file.ts';
import { addEntries, changeMaterials, type Entry } from './document/document.ts';
import { readBody, readDocument } from './document/read-files.ts';
import { writeDocument } from './document/write-document.ts';
import type { Lab } from './lab.ts';

type Files = DataTransfer | File[];

const attempt = (label: string, work: () => Promise<void>): Promise<void> =>
  withProgress(label, work).catch((error) => notify('error', messageOf(error)));

const titleOf = ({ document }: Lab): string => document.name.replace(/\.\w+$/, '');
const encode = (text: string): Uint8Array => new TextEncoder().encode(text);

export function addBody(lab: Lab, entries: readonly Entry[]): void {
  const body = lab.document.entities.length;
  if (lab.edit(addEntries(entries))) lab.look({ body, vertex: 0 });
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
    const { entries, warnings } = await readBody(source);
    addBody(lab, entries);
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
    const text = await writeDocument(lab.document, (message) => notify('warning', message));
    saveFile(`${titleOf(lab)}.json`, encode(text), 'application/json');
  });

export const exportPng = (lab: Lab): Promise<void> =>
  attempt('Exporting', async () => saveFile(`${titleOf(lab)}.png`, writePng(lab.engine.render()), 'image/png'));

export const exportSvg = (lab: Lab): Promise<void> =>
  attempt('Exporting', async () => {
    const { drawSvg } = await import('frusta/drawing');
    const drawing = drawSvg(lab.engine, { title: titleOf(lab) });
    saveFile(`${titleOf(lab)}.svg`, encode(drawing), 'image/svg+xml');
  });

import { FrustaError } from 'frusta';
import { messageOf, notify } from '../../ui/notices.ts';
import type { LabDocument } from '../document/document.ts';
import { withStored } from '../document/storage.ts';

/** Gives `open` the scene that the viewer last handed over. It is a warning if there is none, or `open` throws. */
export async function openLive<Opened>(open: (document: LabDocument) => Promise<Opened>): Promise<Opened | undefined> {
  try {
    const document = await withStored('live', 'readonly', (stored) => stored as LabDocument | undefined);
    if (!document) throw new FrustaError('this browser has handed none over');
    const opened = await open(document);
    for (const warning of document.warnings) notify('warning', warning);
    return opened;
  } catch (error) {
    notify('warning', `The viewer’s scene cannot be opened: ${messageOf(error)}`);
    return undefined;
  }
}

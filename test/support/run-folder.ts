// Vitest's global set-up: a folder that all the test files of one run share.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

export default function setUp({ provide }) {
  const folder = mkdtempSync(join(tmpdir(), 'frusta-run-'));
  provide('runFolder', folder);
  return () => rmSync(folder, { recursive: true, force: true });
}

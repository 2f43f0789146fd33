import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { expect, test } from 'vitest';
import { apiListing } from '../../tools/api-listing.ts';
import { ENTRY_POINTS } from '../../tools/entry-points.ts';
import { EMBEDDED } from '../../tools/license-texts.ts';
import { sceneJsonSchema } from '../../tools/scene-schema.ts';

const ADVICE = 'if the change is meant, run "npm run update"';
const listing = readFileSync('docs/reference/api.md', 'utf8');

test('docs/reference/api.md lists the surface that was built', () => {
  expect(apiListing(), ADVICE).toBe(listing);
});

test.each(ENTRY_POINTS)('the listing has all that $specifier exports when it runs', async ({ specifier, bundle }) => {
  const section = listing.split('\n## ').find((text) => text.startsWith(`\`${specifier}\``));
  const isListed = (name) =>
    new RegExp(`^(function|const|class|namespace|export \\{|.* exported as) ${name}\\b`, 'm').test(section);
  expect(Object.keys(await import(resolve(`dist/${bundle}.js`))).filter((name) => !isListed(name))).toEqual([]);
});

test("scene.schema.json is the validators' schema, with the fields of physics", () => {
  const stored = JSON.parse(readFileSync('scene.schema.json', 'utf8'));
  expect(sceneJsonSchema(), ADVICE).toEqual(stored);
  expect(Object.keys(stored.$defs.entity.properties)).toEqual(
    expect.arrayContaining(['body', 'collider', 'character']),
  );
});

test.each(EMBEDDED)('THIRD-PARTY.md names %s', (name) => {
  expect(readFileSync('THIRD-PARTY.md', 'utf8')).toContain(`\`${name}\``);
});

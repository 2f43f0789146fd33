import { symlinkSync, truncateSync } from 'node:fs';
import { createEngine } from 'frusta';
import { openModel, openScene, saveModel, savePng } from 'frusta/node';
import { expect, test } from 'vitest';
import { workspace } from '../support/cli.ts';
import { BRICK, RED_PNG, textured } from './samples.ts';

test('a script draws what the command line does', async () => {
  const { path, frusta, read } = workspace({ 'brick.obj': BRICK });
  await saveModel(path('new/brick.glb'), await openModel(path('brick.obj')));
  const engine = await createEngine({ width: 40, height: 40, threads: 1 });
  engine.load(await openScene(path('new/brick.glb'), { aspect: 1 }));
  await savePng(path('script.png'), engine.render());
  engine.dispose();
  await frusta('render new/brick.glb --size 40 --supersample 1');
  expect(read('script.png')).toEqual(read('brick.png'));
});

test('a side file is found in another letter case', async () => {
  const { path } = workspace({ ...textured('wall', 'MAPS\\red.PNG'), 'Maps/Red.png': RED_PNG });
  const found: string[] = [];
  const { warnings } = await openModel(path('wall.obj'), { onSideFile: (_, real) => found.push(real) });
  expect([warnings, found]).toEqual([[], [path('wall.mtl'), path('Maps/Red.png')]]);
});

test.each(['../model-maps/red.png', 'link.png', 'linked/red.png'])('%s is read only under a root', async (texture) => {
  const { path, folder } = workspace({ ...textured('model/wall', texture), 'model-maps/red.png': RED_PNG });
  symlinkSync(path('model-maps/red.png'), path('model/link.png'));
  symlinkSync(path('model-maps'), path('model/linked'));
  expect((await openModel(path('model/wall.obj'))).warnings).toEqual([
    expect.stringContaining("outside the model's folder"),
  ]);
  expect((await openModel(path('model/wall.obj'), { root: folder })).warnings).toEqual([]);
});

test('a URL is not taken for a file', async () => {
  const { folder } = workspace();
  await expect(openScene(`file://${folder}/brick.obj`)).rejects.toThrow('this is a URL, and none is fetched');
});

test('a file over the limit is refused by its size', async () => {
  const { path } = workspace({ ...textured('wall', 'huge.png'), 'huge.png': '' });
  truncateSync(path('huge.png'), 3_000_000_000);
  await expect(openModel(path('huge.png'))).rejects.toThrow('3,000,000,000 bytes is over the limit');
  expect((await openModel(path('wall.obj'))).warnings).toEqual([expect.stringContaining('over the limit')]);
});

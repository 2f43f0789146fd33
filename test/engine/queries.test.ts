import { addComponent, query } from 'bitecs';
import { expect, it } from 'vitest';
import { smallEngine } from './support.ts';

async function withTag() {
  const [engine, Doomed] = [await smallEngine(), {}];
  const doomed = (description) => {
    const entity = engine.spawn(description);
    addComponent(engine.world, entity.id, Doomed);
    return entity;
  };
  return { engine, doomed, matches: () => query(engine.world, [Doomed]) };
}

const LOOPS = {
  'for … of': (ids, visit) => {
    for (const id of ids) visit(id);
  },
  forEach: (ids, visit) => ids.forEach(visit),
};
const byIndex = (ids, visit) => {
  for (let i = 0; i < ids.length; i++) visit(ids[i]);
};

it.each(Object.entries({ ...LOOPS, byIndex }))('%s removes all ten, with an inner query', async (_, loop) => {
  const { engine, doomed, matches } = await withTag();
  for (let i = 0; i < 10; i++) doomed();
  const left = [];
  loop(matches(), (id) => {
    engine.entity(id).remove();
    left.push(matches().length);
  });
  expect(left).toEqual([9, 8, 7, 6, 5, 4, 3, 2, 1, 0]);
});

it.each(Object.entries(LOOPS))('%s passes over a child that went with its parent', async (_, loop) => {
  const { engine, doomed, matches } = await withTag();
  doomed({ parent: doomed() });
  loop(matches(), (id) => engine.entity(id).remove());
  expect(engine.entities).toEqual([]);
});

it.each(Object.entries(LOOPS))('%s spares those that take over dead ids, matching or not', async (_, loop) => {
  const { engine, doomed, matches } = await withTag();
  doomed({ parent: doomed({ parent: doomed() }) });
  const born = [];
  loop(matches(), (id) => {
    engine.entity(id).remove();
    born.push(engine.spawn(), doomed(), doomed());
  });
  expect([born.map(({ alive }) => alive), matches().length]).toEqual([[true, true, true], 2]);
});

it('a loop that removes nothing goes on to what it adds', async () => {
  const { doomed, matches } = await withTag();
  doomed();
  const visited = [];
  for (const id of matches()) if (visited.push(id) < 3) doomed();
  expect([visited, matches()]).toEqual([
    [1, 2, 3],
    [1, 2, 3],
  ]);
});

it('a list that is kept follows the world, at once in a loop and by the next tick otherwise', async () => {
  const { engine, doomed, matches } = await withTag();
  const kept = matches();
  const [first, second] = [doomed(), doomed()];
  first.remove();
  expect([...kept]).toEqual([second.id]);
  engine.step();
  expect([kept.length, kept[0]]).toEqual([1, second.id]);
  engine.reset();
  doomed();
  expect(kept.length).toBe(1);
});

it('a loop may run ticks between its removals', async () => {
  const { engine, doomed, matches } = await withTag();
  for (let i = 0; i < 10; i++) doomed();
  for (const id of matches()) {
    engine.entity(id).remove();
    engine.step();
  }
  expect(engine.entities.length).toBe(0);
});

it('a loop follows the order into which a program has sorted the list', async () => {
  const { doomed, matches } = await withTag();
  for (let i = 0; i < 3; i++) doomed();
  expect([...matches().sort((a, b) => b - a)]).toEqual([3, 2, 1]);
});

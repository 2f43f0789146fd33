import { box, sphere } from 'frusta';
import { measureModel, readImage, writeImage } from 'frusta/formats';
import { loadAssets } from 'frusta/game';
import { csg, difference, triangleCount } from 'frusta/geometry';

const read = async (name) => new Uint8Array(await (await fetch(name)).arrayBuffer());

/** A file's number of triangles, or why it cannot be read. */
window.frusta = (name) =>
  loadAssets(read, { model: { model: name } }).then(
    ({ model }) => measureModel(model).triangles,
    ({ message }) => message,
  );

window.carve = async () => triangleCount(await csg(difference(box(), sphere({ radius: 0.65 }))));
window.widthOf = async (name) => (await loadAssets(read, { image: { image: name } })).image.width;
window.recode = async (name, format) => [
  ...(await writeImage(await readImage({ name, bytes: await read(name) }), format)),
];

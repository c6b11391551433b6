// Prints the milliseconds that reading, saving, normalising and checking one file take in a fresh process.
import { readFileSync } from "node:fs";
import { checkDocument, exportDocument, moveVertex, readFlux, saveFlux, verticesOf } from "flux-arena";

function timed(work) {
  const started = performance.now();
  return [work(), performance.now() - started];
}

const [document, read] = timed(() => readFlux(readFileSync(process.argv[2])));
const vertex = verticesOf(document.arena, document.arena.fluxons.count >> 1)[5];
moveVertex(document.arena, vertex, [1.5, 0.25, 0.125]);
const [, save] = timed(() => saveFlux(document));
const [, normal] = timed(() => exportDocument(document, "normal"));
const [, check] = timed(() => checkDocument(document));
console.log(JSON.stringify({ read, save, normal, check }));

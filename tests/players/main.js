// usage: KEYSPLINE=COMMAND ROOT=PROJECT node main.js [MODEL...]
// Plays keyspline's exports in three.js, and passes them through Khronos' glTF validator. With
// MODELs, it takes those through each kind of export in place of its own cases.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join, resolve } from 'node:path';
import { cases } from './cases.js';
import { figure } from './models.js';
import { trips } from './trips.js';

/** @typedef {[string, () => Promise<void>]} Check */

/**
 * @param {string} name
 * @param {() => string} make gives the model's path
 * @returns {Check[]}
 */
function tripsOf(name, make) {
  return Object.entries(trips).map(([flags, trip]) => [`${name}, ${flags}`, () => trip(make())]);
}

/**
 * Runs a check in an empty folder.
 * @param {Check} check
 * @returns {Promise<boolean>} whether it passed
 */
async function passes([name, run]) {
  const folder = mkdtempSync(join(tmpdir(), 'keyspline-'));
  process.chdir(folder);
  try {
    await run();
    return true;
  } catch (error) {
    console.log(`FAIL ${name}: ${error instanceof Error ? error.message.trim() : error}`);
    return false;
  } finally {
    process.chdir(tmpdir());
    rmSync(folder, { recursive: true });
  }
}

const models = process.argv.slice(2).map((path) => resolve(path));
const checks =
  models.length > 0
    ? models.flatMap((model) => tripsOf(basename(model), () => model))
    : [...tripsOf('a figure', () => figure('figure.gltf')), ...Object.entries(cases)];
let failed = 0;
for (const check of checks) if (!(await passes(check))) failed++;
console.log(`players: ${checks.length - failed} passed, ${failed} failed`);
process.exitCode = failed > 0 ? 1 : 0;

// The ways in which any model is taken through keyspline, and what must hold after each.
import assert from 'node:assert/strict';
import { expectPlaces, expectTracks, expectTurns, keyspline, sample, sizeOf } from './compare.js';
import { loadBvh, loadClips, loadGltf, validate } from './players.js';

/** @typedef {import('./players.js').Stage} Stage */
/** @typedef {import('three').AnimationClip} AnimationClip */

/**
 * Flags for rows at no round times, from before a clip to after it.
 * @param {number} duration
 * @returns {string[]}
 */
export function anyTimes(duration) {
  const times = Array.from({ length: 41 }, (_, i) => (duration * (i + 0.0137)) / 38.7);
  return ['--at', times.join(',')];
}

/**
 * Flags for rows on some of a clip's frames at 30 a second, and at its end. They are a hair late,
 * to be after a step that a float32 has put just past its frame.
 * @param {AnimationClip} own as the model had it
 * @returns {string[]}
 */
function frameTimes(own) {
  const start = Math.min(...own.tracks.map((track) => track.times[0]));
  const frames = Math.floor((own.duration - start) * 30);
  const times = Array.from({ length: 41 }, (_, i) => start + Math.round((frames * i) / 40) / 30);
  return ['--at', [...times, own.duration].map((t) => t * (1 + 2e-7)).join(',')];
}

/**
 * Writes a glTF, which must have no kind of error that its source lacks.
 * @param {string} output
 * @param {string[]} flags
 * @param {string} [model] its source, if that is a glTF
 * @returns {Promise<Stage>}
 */
export async function writeGltf(output, flags, model) {
  keyspline(...flags, '-o', output);
  const known = model ? await validate(model) : new Set();
  const added = [...(await validate(output))].filter((code) => !known.has(code));
  assert.deepEqual(added, [], `the validator finds ${added}`);
  return loadGltf(output);
}

/**
 * @param {AnimationClip[]} clips
 * @param {AnimationClip[]} own
 * @returns {void}
 */
function expectSameLengths(clips, own) {
  assert.equal(clips.length, own.length, 'there is another number of clips');
  own.forEach(({ name, duration }, index) => {
    const length = clips[index].duration;
    assert.ok(Math.abs(length - duration) <= 1e-6 * duration, `${name} lasts ${length} s`);
  });
}

/**
 * @param {string} model
 * @param {string} output
 * @param {string[]} flags
 * @param {(own: AnimationClip) => string[]} rowsOf
 * @returns {Promise<void>}
 */
async function rewrite(model, output, flags, rowsOf) {
  const own = await loadGltf(model);
  const stage = await writeGltf(output, [...flags, model], model);
  expectSameLengths(stage.clips, own.clips);
  stage.clips.forEach((clip, i) => {
    expectTracks(stage, clip, sample('--clip', `${i}`, ...rowsOf(own.clips[i]), model));
  });
}

/**
 * @param {string} model
 * @returns {Promise<void>}
 */
async function toThree(model) {
  const stage = await loadGltf(model);
  keyspline('-f', 'three', '-o', 'out.json', model);
  const clips = loadClips('out.json');
  expectSameLengths(clips, stage.clips);
  clips.forEach((clip, i) => {
    expectTracks(stage, clip, sample('--clip', `${i}`, ...anyTimes(clip.duration), model));
  });
}

/**
 * @param {string} model
 * @returns {Promise<void>}
 */
async function toBvh(model) {
  const own = await loadGltf(model);
  const size = sizeOf(own);
  own.clips.forEach(({ duration }, i) => {
    const flags = ['--clip', `${i}`, '--fps', '30', model];
    keyspline(...flags, '-o', 'out.bvh');
    const stage = loadBvh('out.bvh');
    const rows = sample('--world', '--from', '0', ...flags);
    const [end] = sample('--world', '--clip', `${i}`, '--at', `${duration}`, model);
    rows.push({ ...end, t: stage.clips[0].duration });
    expectPlaces(stage, stage.clips[0], rows, 1e-4 * size);
    expectTurns(stage, stage.clips[0], rows);
  });
}

/**
 * @param {string} model
 * @param {string[]} flags
 * @returns {Promise<void>}
 */
async function reduce(model, flags) {
  const own = await loadGltf(model);
  const size = sizeOf(own);
  const stage = await writeGltf('out.glb', ['--reduce', '0.1%', ...flags, model], model);
  expectSameLengths(stage.clips, own.clips);
  stage.clips.forEach((clip, i) => {
    const rows = sample(
      '--world',
      '--track',
      '*',
      '--clip',
      `${i}`,
      ...anyTimes(clip.duration),
      model,
    );
    expectPlaces(stage, clip, rows, 1e-3 * size);
  });
}

/** @type {Record<string, (model: string) => Promise<void>>} */
export const trips = {
  '-o x.glb': (model) => rewrite(model, 'out.glb', [], (own) => anyTimes(own.duration)),
  '-o x.gltf': (model) => rewrite(model, 'out.gltf', [], (own) => anyTimes(own.duration)),
  '--fps 30 -o x.glb': (model) => rewrite(model, 'out.glb', ['--fps', '30'], frameTimes),
  '-f three': toThree,
  '--fps 30 -f bvh': toBvh,
  '--reduce 0.1%': (model) => reduce(model, []),
  '--reduce 0.1% --meshopt': (model) => reduce(model, ['--meshopt']),
  '--meshopt': (model) => rewrite(model, 'out.glb', ['--meshopt'], (own) => anyTimes(own.duration)),
};

// What is checked beside the trips of a model.
import assert from 'node:assert/strict';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { AnimationMixer, Mesh, MeshBasicMaterial, Object3D } from 'three';
import { expectPlaces, expectTracks, expectTurns, keyspline, sample } from './compare.js';
import { figure } from './models.js';
import { loadBvh, loadClips, loadGltf, pose, validate } from './players.js';
import { anyTimes, trips, writeGltf } from './trips.js';

/** @typedef {import('./players.js').Stage} Stage */

/**
 * @param {string} name
 * @returns {string} the path of a file in tests/data
 */
function fixture(name) {
  return join(process.env.ROOT ?? '.', 'tests', 'data', name);
}

/**
 * @param {Object3D} root
 * @returns {Stage}
 */
function stageOf(root) {
  const objects = new Map(root.children.map((child) => [child.name, child]));
  return { root, objects, clips: [], mixer: new AnimationMixer(root) };
}

/**
 * A cubic path with a jump and an empty cell, and a rotation.
 * @returns {string} its path
 */
function table() {
  const columns = [
    't',
    ...[...'xyz'].map((c) => `box.translation.${c}`),
    ...[...'xyzw'].map((c) => `box.rotation.${c}`),
  ];
  const rows = [
    '0,0,1,2,0,0,0,1',
    '0.35,1,,1,0.6,0,0,0.8',
    '0.85,2,0,3,0,0.8,0,0.6',
    '0.85,7,1,3,0,0.8,0,0.6',
    '2,0,2,2,0,0,1,0',
  ];
  writeFileSync('keys.csv', `${[columns, ...rows].join('\n')}\n`);
  return 'keys.csv';
}

/** @type {Record<string, () => Promise<void>>} */
export const cases = {
  async 'a clip that is 1% too fast is caught'() {
    const model = figure('figure.gltf', ['Walk']);
    const stage = await writeGltf('out.glb', ['--speed', '1.01', model], model);
    const flags = [...anyTimes(1), model];
    assert.throws(() => expectTracks(stage, stage.clips[0], sample(...flags)), /is off by/);
    assert.throws(
      () => expectPlaces(stage, stage.clips[0], sample('--world', ...flags), 1e-3),
      /is off by/,
    );
  },

  async 'a broken glTF is caught'() {
    const json = JSON.parse(readFileSync(figure('figure.gltf'), 'utf8'));
    assert.deepEqual([...(await validate('figure.gltf'))], []);
    json.animations[0].samplers[0].interpolation = 'CUBICSPLINE';
    writeFileSync('broken.gltf', JSON.stringify(json));
    assert.ok((await validate('broken.gltf')).size > 0);
  },

  async 'the recorded names are those that GLTFLoader gives'() {
    const { clips } = await loadGltf(fixture('gltf-names.gltf'));
    const lines = readFileSync(fixture('players/gltf-names.txt'), 'utf8').split('\n');
    const recorded = lines.filter((line) => line && !line.startsWith('#'));
    assert.deepEqual(
      clips[0].tracks.map((track) => track.name),
      recorded,
    );
  },

  'a clip finds objects whose names GLTFLoader changes': () =>
    trips['-f three'](fixture('gltf-names.gltf')),

  async 'a table as a new model'() {
    for (const output of ['out.glb', 'out.gltf']) {
      const flags = ['--rotation', 'slerp', table()];
      const stage = await writeGltf(output, flags);
      expectTracks(stage, stage.clips[0], sample(...anyTimes(2), ...flags));
    }
  },

  async 'a table as a clip of Bezier tracks'() {
    const flags = ['--rotation', 'slerp', table()];
    keyspline('-f', 'three', '-o', 'out.json', ...flags);
    const stage = stageOf(new Object3D().add(Object.assign(new Object3D(), { name: 'box' })));
    expectTracks(stage, loadClips('out.json')[0], sample(...anyTimes(2), ...flags));
  },

  async 'a colour from three.js is still a colour'() {
    const track = {
      name: '.material.color',
      type: 'color',
      times: [0, 2],
      values: [0, 0, 1, 1, 0.5, 0],
    };
    writeFileSync(
      'in.json',
      JSON.stringify({ name: 'glow', duration: 2, blendMode: 2501, tracks: [track] }),
    );
    keyspline('--speed', '2', '-f', 'three', '-o', 'out.json', 'in.json');
    const [clip] = loadClips('out.json');
    const material = new MeshBasicMaterial({ color: 0 });
    pose(stageOf(new Mesh(undefined, material)), clip, 0.5);
    assert.deepEqual(material.color.toArray(), [0.5, 0.25, 0.5]);
    assert.equal(clip.blendMode, 2501);
  },

  async 'a BVH, written again and as a model'() {
    keyspline('--fps', '20', '-o', 'in.bvh', figure('figure.gltf', ['Walk']));
    const rows = sample('--world', '--fps', '50', 'in.bvh');
    keyspline('--fps', '50', '-o', 'out.bvh', 'in.bvh');
    const stage = loadBvh('out.bvh');
    expectPlaces(stage, stage.clips[0], rows, 1e-4);
    expectTurns(stage, stage.clips[0], rows);
    const model = await writeGltf('out.glb', ['in.bvh']);
    expectPlaces(model, model.clips[0], rows, 1e-4);
  },

  async 'clips that are cut from one'() {
    const model = figure('figure.gltf', ['Wave']);
    const stage = await writeGltf(
      'out.glb',
      ['--cut', 'Up=0.1..0.6', '--cut', 'Down=0.6..', model],
      model,
    );
    assert.deepEqual(
      stage.clips.map((clip) => clip.name),
      ['Up', 'Down'],
    );
    [
      [0.1, 0.6],
      [0.6, 0.95],
    ].forEach(([from, to], i) => {
      const rows = sample('--from', `${from + 1e-3}`, '--to', `${to - 1e-3}`, '-n', '29', model);
      expectTracks(
        stage,
        stage.clips[i],
        rows.map((row) => ({ ...row, t: row.t - from })),
      );
      assert.ok(Math.abs(stage.clips[i].duration - (to - from)) < 1e-6, 'it has another length');
    });
  },

  async 'a looped clip ends as it starts'() {
    const model = figure('figure.gltf', ['Walk']);
    const flags = ['--loop', '--in-place', model];
    const stage = await writeGltf('out.glb', flags, model);
    const [clip] = stage.clips;
    expectTracks(stage, clip, sample(...anyTimes(clip.duration), ...flags));
    expectTracks(stage, clip, [{ ...sample('--at', '0', model)[0], t: clip.duration }]);
  },

  async 'clips that are gathered into a model'() {
    const model = figure('model.gltf', []);
    const files = [figure('a.gltf', ['Walk']), figure('b.gltf', ['Wave'])];
    const stage = await writeGltf('out.glb', [model, ...files], model);
    assert.deepEqual(
      stage.clips.map((clip) => clip.name),
      ['Walk', 'Wave'],
    );
    stage.clips.forEach((clip, i) =>
      expectTracks(stage, clip, sample(...anyTimes(clip.duration), files[i])),
    );
  },
};

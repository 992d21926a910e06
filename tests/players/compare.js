// Holds what three.js plays to what keyspline samples.
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { Box3, Quaternion, Vector3 } from 'three';
import { pose } from './players.js';

/** @typedef {import('./players.js').Stage} Stage */
/** @typedef {import('three').AnimationClip} AnimationClip */
/** @typedef {import('three').Object3D} Object3D */
/** @typedef {Record<string, number>} Row */

/**
 * Runs the command, which must succeed.
 * @param {...string} words
 * @returns {{out: string, notes: string}}
 */
export function keyspline(...words) {
  const command = process.env.KEYSPLINE ?? 'keyspline';
  const run = spawnSync(command, words, { encoding: 'utf8', maxBuffer: 2 ** 30 });
  assert.equal(run.status, 0, run.error?.message ?? run.stderr);
  return { out: run.stdout, notes: run.stderr };
}

/**
 * @param {...string} words
 * @returns {Row[]}
 */
export function sample(...words) {
  return JSON.parse(keyspline('-f', 'json', ...words).out);
}

/**
 * A row's columns, gathered into the vectors of nodes.
 * @param {Row} row
 * @returns {{node: string, path: string, numbers: number[]}[]}
 */
function vectorsOf(row) {
  const vectors = new Map();
  for (const [column, number] of Object.entries(row)) {
    const found = /^(.*)\.(translation|rotation|scale|weights)(\.\w+)?$/s.exec(column);
    if (!found) continue;
    const [, node, path] = found;
    if (!vectors.has(`${node}.${path}`))
      vectors.set(`${node}.${path}`, { node, path, numbers: [] });
    vectors.get(`${node}.${path}`).numbers.push(number);
  }
  return [...vectors.values()];
}

/**
 * @param {number[]} a
 * @param {number[]} b
 * @returns {number}
 */
function distance(a, b) {
  assert.equal(a.length, b.length, 'the vectors are of two lengths');
  return Math.hypot(...a.map((number, index) => number - b[index]));
}

/**
 * @param {Quaternion} played
 * @param {number[]} sampled
 * @returns {number} the angle between them, if it is small
 */
function angle(played, sampled) {
  const unit = played.clone().normalize().toArray();
  const opposite = unit.map((number) => -number);
  return 2 * Math.min(distance(unit, sampled), distance(opposite, sampled));
}

/**
 * The morph weights of each of the primitives of a node's mesh.
 * @param {Stage} stage
 * @param {Object3D} object
 * @returns {number[][]}
 */
function weightsOf(stage, object) {
  const nodes = new Set(stage.objects.values());
  /** @type {any[]} */
  const parts = [object, ...object.children.filter((child) => !nodes.has(child))];
  return parts.map((part) => part.morphTargetInfluences).filter(Boolean);
}

/**
 * How far a node is from a sample of its own transform, as a share of the sample's size if that is
 * above 1.
 * @param {Stage} stage
 * @param {Object3D} object
 * @param {string} path
 * @param {number[]} numbers
 * @returns {number}
 */
function localError(stage, object, path, numbers) {
  if (path === 'rotation') return angle(object.quaternion, numbers);
  const vector = path === 'scale' ? object.scale : object.position;
  const played = path === 'weights' ? weightsOf(stage, object) : [vector.toArray()];
  assert.ok(played.length > 0, `${object.name} has no morph targets`);
  const error = Math.max(...played.map((own) => distance(own, numbers)));
  return error / Math.max(1, Math.hypot(...numbers));
}

/**
 * @param {Stage} stage
 * @param {AnimationClip} clip
 * @param {Row[]} rows
 * @param {(node: string, path: string, numbers: number[]) => number | null} errorOf null passes over
 * @param {number} bound
 * @returns {void}
 */
function expectWithin(stage, clip, rows, errorOf, bound) {
  let compared = 0;
  for (const row of rows) {
    pose(stage, clip, row.t);
    for (const { node, path, numbers } of vectorsOf(row)) {
      const error = errorOf(node, path, numbers);
      if (error === null) continue;
      assert.ok(error <= bound, `${clip.name}: ${node}.${path} is off by ${error} at t = ${row.t}`);
      compared++;
    }
  }
  assert.ok(compared > 0, `${clip.name}: nothing was compared`);
}

/**
 * @param {Stage} stage
 * @param {string} node
 * @returns {Object3D}
 */
function find(stage, node) {
  // A BVH has _ for a blank.
  const object = stage.objects.get(node) ?? stage.objects.get(node.replace(/[\0- {}]/g, '_'));
  assert.ok(object, `there is no ${node}`);
  return object;
}

/**
 * @param {Stage} stage
 * @param {AnimationClip} clip
 * @param {Row[]} rows of the nodes' own tracks
 * @param {number} [bound]
 * @returns {void}
 */
export function expectTracks(stage, clip, rows, bound = 1e-4) {
  /** @type {(node: string, path: string, numbers: number[]) => number} */
  const errorOf = (node, path, numbers) => localError(stage, find(stage, node), path, numbers);
  expectWithin(stage, clip, rows, errorOf, bound);
}

/**
 * @param {Stage} stage
 * @param {AnimationClip} clip
 * @param {Row[]} rows of --world
 * @param {number} bound in the scene's units
 * @returns {void}
 */
export function expectPlaces(stage, clip, rows, bound) {
  /** @type {(node: string, path: string, numbers: number[]) => number | null} */
  const errorOf = (node, path, numbers) => {
    if (path !== 'translation' || node.endsWith('/end')) return null;
    const object = find(stage, node);
    if ('isSkinnedMesh' in object) return null; // its joints place it
    return distance(object.getWorldPosition(new Vector3()).toArray(), numbers);
  };
  expectWithin(stage, clip, rows, errorOf, bound);
}

/**
 * The same for rotations, in a stage that has no scales.
 * @param {Stage} stage
 * @param {AnimationClip} clip
 * @param {Row[]} rows of --world
 * @returns {void}
 */
export function expectTurns(stage, clip, rows) {
  /** @type {(node: string, path: string, numbers: number[]) => number | null} */
  const errorOf = (node, path, numbers) => {
    if (path !== 'rotation' || node.endsWith('/end')) return null;
    return angle(find(stage, node).getWorldQuaternion(new Quaternion()), numbers);
  };
  expectWithin(stage, clip, rows, errorOf, 1e-4);
}

/**
 * A model's size, as keyspline(1) defines it for --reduce P%.
 * @param {Stage} stage a glTF at rest
 * @returns {number}
 */
export function sizeOf(stage) {
  const objects = [...stage.objects.values()];
  const watched = new Set();
  for (const { target } of stage.json.animations.flatMap(
    (/** @type {any} */ clip) => clip.channels,
  ))
    if (target.node !== undefined && target.path !== 'weights')
      objects[target.node].traverse((object) => watched.add(object));
  const box = new Box3();
  objects.forEach((object, index) => {
    const node = stage.json.nodes[index];
    if (!watched.has(object) || node.skin !== undefined) return;
    box.expandByPoint(object.getWorldPosition(new Vector3()));
    const own = new Box3();
    for (const { attributes } of stage.json.meshes?.[node.mesh]?.primitives ?? []) {
      const { min, max, normalized } = stage.json.accessors[attributes.POSITION];
      if (!normalized) own.union(new Box3(new Vector3(...min), new Vector3(...max)));
    }
    box.union(own.applyMatrix4(object.matrixWorld));
  });
  return box.getSize(new Vector3()).length() || 1;
}

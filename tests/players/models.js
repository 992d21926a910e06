// Small glTF models, made for these tests.
import { writeFileSync } from 'node:fs';

/**
 * @typedef {object} Channel
 * @property {number} node
 * @property {string} path
 * @property {number[]} times
 * @property {(t: number) => number[]} at its value at a time
 * @property {string} [interpolation]
 */

/** A model that is being put together. */
class Model {
  /** @param {object} members its nodes, scenes and the like */
  constructor(members) {
    /** @type {any} */
    this.json = { asset: { version: '2.0' }, ...members, accessors: [], bufferViews: [] };
    this.bytes = Buffer.alloc(0);
  }

  /**
   * @param {number[][]} rows
   * @param {boolean} [isBytes] otherwise they are floats
   * @returns {number} the accessor's index
   */
  accessor(rows, isBytes = false) {
    const data = Buffer.from((isBytes ? Uint8Array : Float32Array).from(rows.flat()).buffer);
    const columns = rows[0].map((_, c) => rows.map((row) => Math.fround(row[c])));
    const view = { buffer: 0, byteOffset: this.bytes.length, byteLength: data.length };
    this.bytes = Buffer.concat([this.bytes, data]);
    this.json.accessors.push({
      bufferView: this.json.bufferViews.push(view) - 1,
      componentType: isBytes ? 5121 : 5126,
      count: rows.length,
      type: columns.length === 1 ? 'SCALAR' : `VEC${columns.length}`,
      min: columns.map((column) => Math.min(...column)),
      max: columns.map((column) => Math.max(...column)),
    });
    return this.json.accessors.length - 1;
  }

  /**
   * A triangle with two morph targets.
   * @param {boolean} [isSkinned]
   * @returns {object} a primitive
   */
  triangle(isSkinned = false) {
    const corners = this.accessor([
      [0, 0, 0],
      [0.2, 0, 0],
      [0, 0.2, 0],
    ]);
    const targets = [{ POSITION: corners }, { POSITION: corners }];
    if (!isSkinned) return { attributes: { POSITION: corners }, targets };
    const joints = this.accessor(Array(3).fill([0, 0, 0, 0]), true);
    const weights = this.accessor(Array(3).fill([1, 0, 0, 0]));
    return { attributes: { POSITION: corners, JOINTS_0: joints, WEIGHTS_0: weights }, targets };
  }

  /**
   * @param {string} name
   * @param {Channel[]} channels
   * @returns {void}
   */
  clip(name, channels) {
    const samplers = channels.map(({ path, times, at, interpolation = 'LINEAR' }) => {
      /** @type {(t: number) => number[]} */
      const slope = (t) => at(t + 1e-4).map((after, c) => (after - at(t - 1e-4)[c]) / 2e-4);
      const isCubic = interpolation === 'CUBICSPLINE';
      const rows = times.flatMap((t) => (isCubic ? [slope(t), at(t), slope(t)] : [at(t)]));
      const output = this.accessor(path === 'weights' ? rows.flat().map((w) => [w]) : rows);
      return { input: this.accessor(times.map((t) => [t])), output, interpolation };
    });
    const links = channels.map(({ node, path }, sampler) => ({ sampler, target: { node, path } }));
    (this.json.animations ??= []).push({ name, samplers, channels: links });
  }

  /**
   * @param {string} path
   * @returns {string} the same path
   */
  save(path) {
    const uri = `data:application/octet-stream;base64,${this.bytes.toString('base64')}`;
    const buffers = [{ byteLength: this.bytes.length, uri }];
    writeFileSync(path, JSON.stringify({ ...this.json, buffers }));
    return path;
  }
}

/**
 * @param {number} end
 * @param {number} count
 * @returns {number[]} even times from 0
 */
function upTo(end, count) {
  return Array.from({ length: count }, (_, i) => (end * i) / (count - 1));
}

/**
 * @param {number[]} axis
 * @param {number} angle
 * @returns {number[]} a quaternion
 */
function turn(axis, angle) {
  const sine = Math.sin(angle / 2) / Math.hypot(...axis);
  return [...axis.map((part) => part * sine), Math.cos(angle / 2)];
}

/**
 * A scaled figure and a ball, with clips of lines, steps and cubics that end between frames.
 * @param {string} path
 * @param {string[]} [clips] those that it has
 * @returns {string} the same path
 */
export function figure(path, clips = ['Walk', 'Wave']) {
  const model = new Model({
    scene: 0,
    scenes: [{ nodes: [0, 6] }],
    nodes: [
      { name: 'Rig', scale: [2, 2, 2], rotation: turn([1, 0, 0], 0.5), children: [1] },
      { name: 'rig:Hips', translation: [0, 1, 0], children: [2, 5] },
      { name: 'upper arm', translation: [0.2, 0.5, 0], children: [3] },
      { name: 'Hand.L', translation: [0.6, 0, 0], children: [4] },
      { name: 'Finger', translation: [0.1, 0.1, 0] },
      { name: 'Face', translation: [0, 0.7, 0], mesh: 0 },
      { name: 'Ball', translation: [2, 0, 0] },
    ],
  });
  model.json.meshes = [{ name: 'Head', primitives: [model.triangle(), model.triangle()] }];
  const dense = upTo(1.31, 80);
  /** @type {Record<string, Channel[]>} */
  const channels = {
    Walk: [
      { node: 1, path: 'translation', times: dense, at: (t) => [t, 1 + Math.sin(9 * t) / 20, 0] },
      { node: 1, path: 'rotation', times: dense, at: (t) => turn([0, 1, 0], 6 * t) },
      {
        node: 2,
        path: 'rotation',
        times: dense,
        at: (t) => turn([1, t, 0.2], 2 * Math.sin(3 * t)),
      },
      { node: 3, path: 'scale', times: [0, 1.31], at: () => [0.5, 0.5, 0.5] },
      { node: 5, path: 'weights', times: upTo(1, 5), at: (t) => [t * t, 1 - t] },
    ],
    Wave: [
      { node: 3, path: 'rotation', times: [0.25, 0.5, 0.9], at: (t) => turn([0, 0, 1], 3 * t) },
      {
        node: 2,
        path: 'translation',
        times: [0, 0.41, 0.77],
        at: (t) => [0.2, 0.5 + t, 0],
        interpolation: 'STEP',
      },
      {
        node: 6,
        path: 'translation',
        times: upTo(0.95, 4),
        at: (t) => [2, Math.sin(3 * t), t],
        interpolation: 'CUBICSPLINE',
      },
    ],
  };
  for (const name of clips) model.clip(name, channels[name]);
  return model.save(path);
}

/**
 * Nodes whose names GLTFLoader changes or makes up. Each slides, and each mesh morphs.
 * @param {string} path
 * @returns {string} the same path
 */
export function names(path) {
  const light = { KHR_lights_punctual: { light: 0 } };
  /** @type {any[]} */
  const nodes = [
    { name: 'twin', children: [3, 2] },
    { name: 'twin', mesh: 4, skin: 0 },
    { name: 'twin' },
    { name: 'a[0]/b.c:d e\u00a0f', mesh: 0 },
    { name: 'bone', children: [5] },
    { name: 'bone' },
    { mesh: 1 },
    { mesh: 2 },
    { mesh: 2 },
    { camera: 0 },
    { extensions: light },
    { name: 'lens', mesh: 3, camera: 1 },
  ];
  const model = new Model({
    extensionsUsed: ['KHR_lights_punctual'],
    extensions: { KHR_lights_punctual: { lights: [{ type: 'point' }] } },
    scenes: [{ name: 'twin', nodes: [1, 0, 4, 6, 8, 7, 9, 10, 11] }],
    nodes,
    skins: [{ joints: [5, 4] }],
    cameras: ['lens', 'eye'].map((name) => ({
      name,
      type: 'perspective',
      perspective: { yfov: 1, znear: 1 },
    })),
  });
  const part = model.triangle();
  model.json.meshes = [
    { name: 'bone', primitives: [part, part] },
    { primitives: [part] },
    { name: 'box', primitives: [part] },
    { name: 'eye', primitives: [part] },
    { name: 'skin', primitives: [model.triangle(true)] },
  ];
  model.clip(
    'Move',
    nodes.flatMap(({ mesh }, node) => {
      /** @type {Channel} */
      const slide = { node, path: 'translation', times: [0, 1], at: (t) => [t * (node + 1), 0, 0] };
      /** @type {Channel} */
      const morph = { node, path: 'weights', times: [0, 1], at: (t) => [t, t / (node + 1)] };
      return mesh === undefined ? [slide] : [slide, morph];
    }),
  );
  return model.save(path);
}

// Other people's programs: three.js, which plays a file, and Khronos' validator, which judges it.
import { readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import validator from 'gltf-validator';
import { AnimationClip, AnimationMixer } from 'three';
import { MeshoptDecoder } from 'three/addons/libs/meshopt_decoder.module.js';
import { BVHLoader } from 'three/addons/loaders/BVHLoader.js';
import { GLTFLoader } from 'three/addons/loaders/GLTFLoader.js';

/** @typedef {import('three').Object3D} Object3D */

/**
 * A loaded file.
 * @typedef {object} Stage
 * @property {Object3D} root
 * @property {Map<string, Object3D>} objects by the names that keyspline gives their nodes
 * @property {AnimationClip[]} clips
 * @property {AnimationMixer} mixer one for all the clips, as in a game
 * @property {any} [json] of a glTF
 */

/**
 * The bytes that a glTF names.
 * @param {string} model its path
 * @param {string} uri
 * @returns {Uint8Array}
 */
function readUri(model, uri) {
  if (uri.startsWith('data:')) return new Uint8Array(Buffer.from(uri.split(',')[1], 'base64'));
  return new Uint8Array(readFileSync(join(dirname(model), decodeURIComponent(uri))));
}

/**
 * A plugin that lets GLTFLoader do without a browser: it loads no images, and reads from the disk.
 * @param {string} path
 * @param {any} parser
 * @returns {{name: string}}
 */
function withoutBrowser(path, parser) {
  const loadOwnBuffer = parser.loadBuffer.bind(parser);
  /** @type {(index: number) => Promise<ArrayBufferLike>} */
  parser.loadBuffer = async (index) => {
    const uri = parser.json.buffers[index].uri;
    return uri === undefined ? loadOwnBuffer(index) : readUri(path, uri).buffer;
  };
  parser.assignTexture = async () => null;
  return { name: 'without a browser' };
}

/**
 * @param {{name?: string}[]} nodes
 * @returns {string[]} the name that keyspline has for each
 */
function ourNames(nodes) {
  const names = new Set();
  nodes.forEach((node, index) => {
    const name = node.name || `node${index}`;
    names.add(names.has(name) ? `${name}#${index}` : name);
  });
  return [...names];
}

/**
 * @param {string} path of a .gltf or a .glb
 * @returns {Promise<Stage>}
 */
export async function loadGltf(path) {
  const loader = new GLTFLoader().setMeshoptDecoder(MeshoptDecoder);
  loader.register((/** @type {any} */ parser) => withoutBrowser(path, parser));
  const gltf = await loader.parseAsync(new Uint8Array(readFileSync(path)).buffer, '');
  const json = gltf.parser.json;
  const nodes = await gltf.parser.getDependencies('node');
  const objects = new Map(ourNames(json.nodes).map((name, index) => [name, nodes[index]]));
  const mixer = new AnimationMixer(gltf.scene);
  return { root: gltf.scene, objects, clips: gltf.animations, mixer, json };
}

/**
 * @param {string} path
 * @returns {Stage}
 */
export function loadBvh(path) {
  const { skeleton, clip } = new BVHLoader().parse(readFileSync(path, 'utf8'));
  const joints = skeleton.bones.filter((bone) => bone.name !== 'ENDSITE');
  // Each joint has two tracks. BVHLoader names them in a way that a mixer cannot follow where a
  // joint's name has a colon or a bracket.
  clip.tracks.forEach((track, index) => {
    track.name = joints[Math.floor(index / 2)].uuid + track.name.slice(track.name.lastIndexOf('.'));
  });
  const objects = new Map(joints.map((joint) => [joint.name, joint]));
  return { root: joints[0], objects, clips: [clip], mixer: new AnimationMixer(joints[0]) };
}

/**
 * @param {string} path of an AnimationClip's JSON, or of an array of them
 * @returns {AnimationClip[]}
 */
export function loadClips(path) {
  return [JSON.parse(readFileSync(path, 'utf8'))].flat().map((json) => AnimationClip.parse(json));
}

/**
 * Puts a stage's objects where a clip has them at a time.
 * @param {Stage} stage
 * @param {AnimationClip} clip
 * @param {number} time in seconds
 * @returns {void}
 */
export function pose(stage, clip, time) {
  const action = stage.mixer.clipAction(clip);
  if (!action.isRunning()) stage.mixer.stopAllAction();
  action.play().time = time;
  stage.mixer.update(0);
  stage.root.updateMatrixWorld(true);
}

/**
 * @param {string} path of a .gltf or a .glb
 * @returns {Promise<Set<string>>} the kinds of error that it has
 */
export async function validate(path) {
  const report = await validator.validateBytes(new Uint8Array(readFileSync(path)), {
    maxIssues: 0,
    externalResourceFunction: async (/** @type {string} */ uri) => readUri(path, uri),
  });
  /** @type {{severity: number, code: string}[]} */
  const messages = report.issues.messages;
  return new Set(messages.filter((message) => message.severity === 0).map(({ code }) => code));
}

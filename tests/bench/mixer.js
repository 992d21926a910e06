// usage: node mixer.js MODEL.glb
// Plays every clip at 120 fps in three.js's AnimationMixer, and writes its tracks as raw floats.
// @ts-check
const fs = require("fs");
const path = require("path");
const RATE = 120;

/** @param {string} file @returns {Promise<void>} */
async function bake(file) {
  const root = path.resolve(require.resolve("three"), "../..");
  const three = await import(`${root}/build/three.module.js`);
  const { GLTFLoader } = await import(`${root}/examples/jsm/loaders/GLTFLoader.js`);
  const withoutImages = () => ({ name: "without images", loadTexture: async () => new three.Texture() });
  const bytes = new Uint8Array(fs.readFileSync(file)).buffer;
  const model = await new GLTFLoader().register(withoutImages).parseAsync(bytes, "");
  const mixer = new three.AnimationMixer(model.scene);
  for (const clip of model.animations) {
    const action = mixer.clipAction(clip).play();
    const properties = clip.tracks.map((/** @type {{name: string}} */ track) => {
      const { nodeName, propertyName } = three.PropertyBinding.parseTrackName(track.name);
      return three.PropertyBinding.findNode(model.scene, nodeName)[propertyName];
    });
    /** @type {number[]} */
    const rows = [];
    for (let frame = 0; frame <= clip.duration * RATE + 1e-3; frame++) {
      action.time = frame / RATE;
      mixer.update(0);
      for (const property of properties) rows.push(...property);
    }
    action.stop();
    process.stdout.write(new Uint8Array(Float32Array.from(rows).buffer));
  }
}

bake(process.argv[2]);

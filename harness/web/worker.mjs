// Starts Python, then answers the requests of checker.mjs through bridge.py.

import { Mount } from "./mounting.mjs";
import { loadPyodide } from "./pyodide/pyodide.mjs";

const MAPS = "/maps";
const SIDES = ["old", "new"];

const here = (name) => new URL(name, import.meta.url).href;
const broken = (text) => postMessage({ type: "broken", text });
const notLoaded = (error) => broken(`The checker could not be loaded: ${error.message ?? error}`);

// Pyodide only logs a failure of this, and then waits for ever.
const instantiate = WebAssembly.instantiateStreaming;
WebAssembly.instantiateStreaming = (...given) => {
  const instance = instantiate(...given);
  instance.catch(notLoaded);
  return instance;
};

async function download(name) {
  const response = await fetch(here(name));
  if (!response.ok) throw new Error(`the server answered ${response.status} for ${name}.`);
  return response.arrayBuffer();
}

async function start() {
  const [pyodide, packages] = await Promise.all([
    loadPyodide({ indexURL: here("pyodide/") }),
    download("packages.zip"),
  ]);
  // The current folder changes with each job, so the packages need a place of their own.
  const extractDir = pyodide.runPython("import site; site.getsitepackages()[0]");
  pyodide.unpackArchive(packages, "zip", { extractDir });
  const bridge = pyodide.pyimport("bridge");
  const kernels = JSON.parse(bridge.load());
  onmessage = ({ data }) => answer(pyodide, bridge, data);
  postMessage({ type: "ready", kernels });
}

/** Gives the files to mount, the paths that were chosen, and the paths to hand to mapvet. */
function arrange(choices) {
  if (choices.length === 1) return { ...choices[0], paths: choices[0].names };
  // Two builds are often called the same.
  const sides = choices.map(({ names, files }, index) => ({
    names: names.map((name) => `${SIDES[index]}/${name}`),
    files: files.map(({ path, file }) => ({ path: `${SIDES[index]}/${path}`, file })),
  }));
  return {
    names: sides.flatMap(({ names }) => names),
    files: sides.flatMap(({ files }) => files),
    paths: sides.map(({ names }, index) => (names.length === 1 ? names[0] : SIDES[index])),
  };
}

function answer(pyodide, bridge, { choices, target = "", draw = true }) {
  try {
    const { names, files, paths } = arrange(choices);
    const mount = new Mount(pyodide.FS, MAPS, files, names);
    // What Python made of a file that it could not read says nothing of the map.
    const tell = (text) => mount.unreadable || postMessage(JSON.parse(text));
    const request = { folder: MAPS, paths, target, draw, compare: choices.length === 2 };
    let failure = bridge.answer(JSON.stringify(request), tell);
    mount.close();
    if (mount.unreadable) {
      failure = `The browser can no longer read ${mount.unreadable}. It may have been changed or
        removed since you chose it. Choose it again.`;
    }
    if (failure) postMessage({ type: "failed", text: failure });
    else postMessage({ type: "done", memory: pyodide._module.HEAP8.length });
  } catch (error) {
    broken(
      /alloc|memory/i.test(error.message)
        ? "The browser ran out of memory. If the map is in a ZIP, unpack it and choose the folder."
        : `This is a fault in mapvet, and says nothing of the map: ${error.message ?? error}`,
    );
  }
}

start().catch(notLoaded);

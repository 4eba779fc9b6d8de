// Runs one job at a time in the worker. Busy Python hears no messages, so a job is stopped by
// ending the worker, and the next one gets a new worker.

const START_MINUTES = 5;

export class Cancelled extends Error {}

let worker = null;
let started = null;
let starting = null;
let job = null;

function spawn() {
  // A worker made from a blob inherits the page's Content-Security-Policy; one from a URL does not.
  const code = `import ${JSON.stringify(new URL("worker.mjs", import.meta.url))};`;
  const url = URL.createObjectURL(new Blob([code], { type: "text/javascript" }));
  return new Worker(url, { type: "module" });
}

function end(error) {
  worker?.terminate();
  starting?.reject(error);
  job?.reject(error);
  worker = started = starting = job = null;
}

function hear({ type, ...message }) {
  if (type === "ready") {
    starting.resolve(message);
    starting = null;
  } else if (type === "broken") {
    end(new Error(message.text));
  } else if (type === "done" || type === "failed") {
    const { resolve, reject } = job;
    job = null;
    if (type === "done") resolve(message);
    else reject(new Error(message.text));
  } else {
    job?.listeners[type]?.(message);
  }
}

/** Starts the worker unless it runs. Gives {kernels}, the names of those that it has loaded. */
export function start() {
  started ??= new Promise((resolve, reject) => {
    if (typeof WebAssembly === "undefined") {
      throw new Error("This browser has no WebAssembly, or has it turned off.");
    }
    const own = (worker = spawn());
    const fail = (why) => own === worker && end(new Error(`The checker ${why}`));
    starting = { resolve, reject };
    own.onmessage = ({ data }) => own === worker && hear(data);
    own.onerror = ({ message }) =>
      fail(message ? `stopped: ${message}` : "could not be loaded. Check the connection.");
    setTimeout(
      () => starting && fail(`did not load in ${START_MINUTES} minutes. Check the connection.`),
      START_MINUTES * 60_000,
    );
  });
  return started;
}

/**
 * Checks one choice or compares two: {choices, target, draw}. Any other job is cancelled.
 * `listeners` hear progress({share}), verdict({word, rest, json}) and drawn({html}).
 * Gives {memory}, the bytes that Python has needed so far.
 */
export function run(request, listeners) {
  cancel();
  return new Promise((resolve, reject) => {
    const own = (job = { resolve, reject, listeners, isSent: false });
    start()
      .then(() => {
        if (job !== own) return;
        worker.postMessage(request);
        own.isSent = true;
      })
      .catch(reject);
  });
}

export function cancel() {
  if (job?.isSent) end(new Cancelled());
  job?.reject(new Cancelled());
  job = null;
}

// Turns what was picked or dropped into a choice: {names, files}. `names` are the chosen files and
// folders, and `files` has a {path, file} for each file among or below them. No content is read.

function choiceOf(names, files) {
  const twin = files.length > new Set(files.map(({ path }) => path)).size;
  if (twin) throw new Error("Two of the files have the same name. Choose their folder instead.");
  if (!names.length) throw new Error("There are no files in what was chosen.");
  return { names: [...new Set(names)].sort(), files };
}

const topOf = (path) => path.split("/")[0];

export function picked(fileList) {
  const files = [...fileList].map((file) => ({ path: file.webkitRelativePath || file.name, file }));
  return choiceOf(files.map(({ path }) => topOf(path)), files);
}

export async function dropped(transfer) {
  // The browser empties the transfer at the first await.
  const entries = [...transfer.items].map((item) => item.webkitGetAsEntry?.()).filter(Boolean);
  if (!entries.some((entry) => entry.isDirectory)) return picked(transfer.files);
  // The root of a drive may be called "/" or "E:\".
  const names = entries.map((entry) => entry.name.replace(/[/\\]/g, "") || "card");
  const files = [];
  for (const [index, entry] of entries.entries()) await gather(entry, names[index], files);
  return choiceOf(names, files);
}

// Every card has these, and its system lets no one read them. The checker passes over them too.
const PRIVATE = /^(system volume information|\$recycle\.bin|\.trashes|\.spotlight-v100|\.fseventsd|lost\+found)$/i;

async function gather(entry, path, files) {
  const ask = (method) =>
    new Promise(method).catch(() => {
      throw new Error(`The browser cannot read ${path}.`);
    });
  if (entry.isFile) {
    files.push({ path, file: await ask(entry.file.bind(entry)) });
    return;
  }
  const reader = entry.createReader();
  for (let batch; (batch = await ask(reader.readEntries.bind(reader))).length; ) {
    const wanted = batch.filter((child) => !PRIVATE.test(child.name));
    await Promise.all(wanted.map((child) => gather(child, `${path}/${child.name}`, files)));
  }
}

/** Makes a choice of each chosen file or folder. */
export function split({ names, files }) {
  return names.map((name) => choiceOf([name], files.filter(({ path }) => topOf(path) === name)));
}

export function describe({ names, files }) {
  const size = files.reduce((sum, { file }) => sum + file.size, 0);
  const [unit, bytes] = size >= 1e9 ? ["GB", 1e9] : size >= 1e6 ? ["MB", 1e6] : ["kB", 1e3];
  const listed = names.slice(0, 3).join(", ") + (names.length > 3 ? ", …" : "");
  const count = files.length === 1 ? "" : `${files.length.toLocaleString("en")} files, `;
  return `${listed} (${count}${(size / bytes).toFixed(1)} ${unit})`;
}

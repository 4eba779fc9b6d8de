// Shows chosen files to Python as a read-only folder. They are read piece by piece, where they lie.

// Each read is a round trip to the browser's main process, so short ones share whole blocks.
const BLOCK = 256 * 1024;
const BLOCKS_KEPT = 64;
const EIO = 29;

export class Mount {
  /** The path of a file that the browser refused to read, if any. */
  unreadable = null;
  #blocks = new Map();
  #reader = new FileReaderSync();

  /** `folders` are made even if no path in `files` leads through them. */
  constructor(FS, point, files, folders) {
    const { WORKERFS } = FS.filesystems;
    FS.mkdirTree(point);
    FS.mount(WORKERFS, {}, point);
    this.close = () => FS.unmount(point);

    const nodes = new Map([["", FS.lookupPath(point).node]]);
    const add = (path, file) => {
      if (!nodes.has(path)) {
        const cut = path.lastIndexOf("/");
        const parent = add(path.slice(0, Math.max(cut, 0)));
        const mode = file ? WORKERFS.FILE_MODE : WORKERFS.DIR_MODE;
        nodes.set(path, WORKERFS.createNode(parent, path.slice(cut + 1), mode, 0, file));
      }
      return nodes.get(path);
    };
    for (const { path, file } of files) {
      const read = ({ node }, memory, at, length, position) => {
        try {
          return this.#read(node, memory, at, position, Math.min(position + length, node.size));
        } catch {
          // Any other exception would pass through Python and leave it unusable.
          this.unreadable = path;
          throw new FS.ErrnoError(EIO);
        }
      };
      add(path, file).stream_ops = { ...WORKERFS.stream_ops, read };
    }
    for (const path of folders) add(path);
  }

  #read(node, memory, at, start, end) {
    if (end - start >= BLOCK) {
      const bytes = this.#fetch(node, start, end);
      memory.set(bytes, at);
      return bytes.length;
    }
    let position = start;
    while (position < end) {
      const skip = position % BLOCK;
      const bytes = this.#block(node, position - skip).subarray(skip, skip + end - position);
      if (!bytes.length) break;
      memory.set(bytes, at + (position - start));
      position += bytes.length;
    }
    return position - start;
  }

  #block(node, start) {
    const key = `${node.id} ${start}`;
    const bytes = this.#blocks.get(key) ?? this.#fetch(node, start, start + BLOCK);
    // A Map keeps the order of insertion, so its first key is the one longest unused.
    this.#blocks.delete(key);
    this.#blocks.set(key, bytes);
    if (this.#blocks.size > BLOCKS_KEPT) this.#blocks.delete(this.#blocks.keys().next().value);
    return bytes;
  }

  #fetch(node, start, end) {
    return new Uint8Array(this.#reader.readAsArrayBuffer(node.contents.slice(start, end)));
  }
}

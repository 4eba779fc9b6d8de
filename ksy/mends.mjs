// Mends faults in the compiler's Go and Rust output.

// Go: a spec that another one imports is given no root, so its `_root` is nil.
const TOP_LEVEL_READ = /^func \(this \*(\w+)\) Read\(.*root \*\1\).*\n/m;

export function mendGo(source) {
  return source.replace(TOP_LEVEL_READ, "$&\tif root == nil {\n\t\troot = this\n\t}\n");
}

// Rust: it reads an instance that is a structure anew at each call, which panics if the last result is
// still borrowed, as when one expression names the instance twice.
const UNCACHED = /^( +)if (self\.f_\w+)\.get\(\) \{\n.*\n +\}\n(?! +\2\.set)/gm;

// Rust: a nested type of another spec gets no root, and reading one then panics. The specs read
// such a type with the `io` of the structure that is its root.
const ROOTLESS = /(let io = Clone::clone\(&\*(.+)\._io\(\)\);\n(?:.*;\n)*?.*read_into\w*::<\w+, [^_>]+_\w+>\([^,]+, )None/g;

// Rust: an instance of the root is taken for a field if another spec has a field of its name.
const OF_ROOT = /\b_r\.(\w+)\(\)(?!\?)/g;

export function mendRust(source) {
  const isInstance = (name) => new RegExp(`pub fn ${name}\\(\\s*&self\\s*\\) -> KResult`).test(source);
  return source
    .replace(OF_ROOT, (call, name) => (isInstance(name) ? `${call}?` : call))
    .replace(UNCACHED, "$&$1$2.set(true);\n")
    .replace(ROOTLESS, "$1Some($2._self.clone())");
}

// The compiler's Rust files expect to be sibling modules, and trip lints that say nothing of use.
export function rustModule(fileNames) {
  const modules = [...fileNames].sort().map((name) => `pub mod ${name.replace(/\.rs$/, "")};\n`);
  return `#![allow(unused, clippy::all)]\n\n${modules.join("")}`;
}

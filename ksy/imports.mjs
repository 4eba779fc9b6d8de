// Arranges the imports of a generated Python parser.

// A method, from its `def` line to the next line that is indented no further.
const METHOD = /^( +)def (\w+)\(.*\n(?:\1 .*\n|\n)*/gm;

// Sorts the imports of other specs, since the compiler's order depends on what it compiled before.
// One that only instances use moves into their getters: an IMG's spec leads to nearly all the
// others, and importing those would slow the start of every program.
export function arrangeImports(source, packageName) {
  const statement = (name) => `from ${packageName} import ${name}\n`;
  const topLevel = new RegExp(`^${statement("(\\w+)")}`, "gm");
  const names = [...source.matchAll(topLevel)].map(([, name]) => name).sort();
  const uses = (code, name) => new RegExp(`(?<![\\w.])${name}\\.[A-Z]`).test(code);
  const readers = [...source.matchAll(METHOD)].filter(([, , method]) => method.startsWith("_")).join();
  const lazy = names.filter((name) => !uses(readers, name));
  const eager = names.filter((name) => !lazy.includes(name));
  return source
    .replace(topLevel, () => eager.splice(0).map(statement).join(""))
    .replace(METHOD, (code, indent) => {
      const imports = lazy.filter((name) => uses(code, name)).map((name) => `${indent}    ${statement(name)}`);
      return code.replace(/^ +return self\._m_\w+\n\n/m, (cached) => cached + imports.join(""));
    });
}

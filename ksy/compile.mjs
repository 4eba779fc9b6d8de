#!/usr/bin/env node
// Drives the pinned Kaitai Struct compiler over the specs in this folder.
import { execSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";

const USAGE = `usage: node ksy/compile.mjs [--target LANGUAGE --out DIR] [--check] [SPEC_ID...]

With no option, rewrites generated/mapvet_formats. --check only compares.
example: node ksy/compile.mjs --target go --out parsers mapsforge_map`;
const HERE = path.dirname(fileURLToPath(import.meta.url));
const PACKAGE = path.join(HERE, "..", "generated", "mapvet_formats");
const PACKAGE_INIT = '"""Parsers generated from the mapvet specs. Licence: CC0-1.0."""\n';

if (!fs.existsSync(path.join(HERE, "node_modules", "kaitai-struct-compiler"))) {
  execSync("npm install --silent --no-package-lock", { cwd: HERE, stdio: "inherit" });
}
const { default: compiler } = await import("kaitai-struct-compiler");
const { default: YAML } = await import("yaml");

const specs = new Map(
  ["common", "garmin", "mapsforge"].flatMap((folder) =>
    fs.readdirSync(path.join(HERE, folder))
      .filter((name) => name.endsWith(".ksy"))
      .map((name) => [path.basename(name, ".ksy"), path.join(HERE, folder, name)])),
);
const load = (id) => YAML.parse(fs.readFileSync(specs.get(id), "utf8"));
const importer = { importYaml: async (name) => load(path.basename(name)) };

// The npm build has no --python-package, so imports between specs are prefixed here.
const inPackage = (source) =>
  source.replace(/^import (\w+)$/gm, (line, id) =>
    specs.has(id) ? `from mapvet_formats import ${id}` : line);

function fail(message, status) {
  console.error(message);
  process.exit(status);
}

async function compile(target, ids) {
  const files = new Map();
  for (const id of ids) {
    if (!specs.has(id)) fail(`no spec is called ${id}`, 2);
    try {
      const output = await compiler.compile(target, load(id), importer, false);
      for (const [name, source] of Object.entries(output)) files.set(name, source);
    } catch (error) {
      fail(`${id}: ${error.getMessage?.() ?? error}`, 1);
    }
  }
  return files;
}

const { values: options, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    target: { type: "string", default: "python" },
    out: { type: "string" },
    check: { type: "boolean" },
    help: { type: "boolean" },
  },
});
if (options.help) fail(USAGE, 0);
if (options.target !== "python" && !options.out) fail(USAGE, 2);
if (!compiler.languages.includes(options.target)) {
  fail(`the targets are: ${compiler.languages.join(", ")}`, 2);
}

const out = options.out ?? PACKAGE;
const files = await compile(options.target, positionals.length ? positionals : [...specs.keys()]);
let stale = [];
if (!options.out) {
  for (const [name, source] of files) files.set(name, inPackage(source));
  files.set("__init__.py", PACKAGE_INIT);
  if (!positionals.length) {
    stale = fs.readdirSync(out).filter((name) => name.endsWith(".py") && !files.has(name));
  }
}
const changed = [...files.keys()].filter((name) => {
  const file = path.join(out, name);
  return !fs.existsSync(file) || fs.readFileSync(file, "utf8") !== files.get(name);
});
if (options.check) {
  const behind = [...changed, ...stale];
  if (behind.length) fail(`out of date: ${behind.join(", ")}\nrun: node ksy/compile.mjs`, 1);
} else {
  for (const name of stale) fs.rmSync(path.join(out, name));
  for (const name of changed) {
    fs.mkdirSync(path.dirname(path.join(out, name)), { recursive: true });
    fs.writeFileSync(path.join(out, name), files.get(name));
  }
}

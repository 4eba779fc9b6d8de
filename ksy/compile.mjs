#!/usr/bin/env node
// Drives the pinned Kaitai Struct compiler over the specs in this folder.
import { execSync } from "node:child_process";
import fs from "node:fs";
import { createRequire } from "node:module";
import os from "node:os";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import vm from "node:vm";

import { arrangeImports } from "./imports.mjs";
import { layoutOf } from "./layouts.mjs";
import { mendGo, mendRust, rustModule } from "./mends.mjs";
import { specFinder } from "./model.mjs";
import { stubOf } from "./stubs.mjs";

const USAGE = `usage: node compile.mjs [--target LANGUAGE] [--out DIR] [--package NAME] [--check] [SPEC...]

  SPEC       the id of a spec, or a .ksy file of your own; all the specs by default
  --target   python (default), javascript, java, go, rust, cpp_stl, csharp, ...
  --out      where to write; without it, a checkout's generated/mapvet_formats is rewritten,
             with its type stubs and layout constants
  --package  the Go, Java or Python package, or the C++ or C# namespace
  --check    write nothing, and fail if the output is out of date

example: node ksy/compile.mjs --target go --out parsers mapsforge_map`;
const HERE = path.dirname(fileURLToPath(import.meta.url));
const OWN_PACKAGE = path.join(HERE, "..", "generated", "mapvet_formats");
const OWN_INIT = '"""Parsers generated from the mapvet specs. Licence: CC0-1.0."""\n';
const LAYOUTS_INIT = '"""Offsets, sizes, masks and constants generated from the mapvet specs."""\n';
const DEFAULT_PACKAGES = { go: "formats", java: "mapvet.formats", csharp: "Mapvet.Formats" };

const idOf = (name) => path.basename(name, ".ksy");
const fold = (name) => name.replaceAll("_", "").toLowerCase();

function fail(message, status) {
  console.error(message);
  process.exit(status);
}

// The folder with node_modules. This one may be read-only, so they go to the user's cache.
function installTools() {
  if (fs.existsSync(path.join(HERE, "node_modules", "kaitai-struct-compiler"))) return HERE;
  const manifest = fs.readFileSync(path.join(HERE, "package.json"), "utf8");
  const versions = Object.values(JSON.parse(manifest).dependencies).join("-");
  const { XDG_CACHE_HOME, LOCALAPPDATA } = process.env;
  const cache = XDG_CACHE_HOME || LOCALAPPDATA || path.join(os.homedir(), ".cache");
  const folder = path.resolve(cache, "mapvet", `kaitai-${versions}`);
  if (fs.existsSync(folder)) return folder;
  fs.mkdirSync(path.dirname(folder), { recursive: true });
  const staging = fs.mkdtempSync(`${folder}-`);
  try {
    fs.writeFileSync(path.join(staging, "package.json"), manifest);
    const install = "npm install --loglevel=error --no-package-lock --no-audit --no-fund";
    execSync(install, { cwd: staging, stdio: ["ignore", "ignore", "inherit"] });
    fs.renameSync(staging, folder);
  } catch (error) {
    fs.rmSync(staging, { recursive: true, force: true });
    // Another run may have got there first.
    if (!fs.existsSync(folder)) throw new Error(`cannot install the compiler: ${error.message}`);
  }
  return folder;
}

// The npm build is the whole compiler, but its entry point drops warnings and takes none of the
// command line's options. Both are reached here by their Scala.js names, hence the exact pin.
function loadCompiler(file, packageName, onWarning) {
  const anchor = "\nMainJs = $m_Lio_kaitai_struct_MainJs$();";
  const exposed = `${anchor} MainJs.internals = [$c_Lio_kaitai_struct_Main$.prototype,
    $m_Lio_kaitai_struct_CppRuntimeConfig$UniqueAndRawPointers$(),
    (head) => new $c_sci_$colon$colon(head, $m_sci_Nil$())];`;
  const module = { exports: {} };
  const source = fs.readFileSync(file, "utf8").replace(anchor, () => exposed);
  vm.compileFunction(source, ["module"], { filename: file })(module);
  const [main, uniquePointers, listOf] = module.exports.internals;
  const member = (object, name) => {
    for (const key in object) if (key.endsWith(`__f_${name}`) || key.startsWith(`${name}__`)) return key;
    throw new Error(`${file} is not the pinned compiler: it has no ${name}`);
  };
  const get = (object, name) => object[member(object, name)];
  const call = (object, name) => get(object, name).call(object);
  const set = (object, values) => {
    for (const [name, value] of Object.entries(values)) object[member(object, name)] = value;
  };

  const precompile = get(main, "precompile");
  set(main, {
    precompile(specs, config) {
      // As --cpp-standard 11 does.
      set(get(config, "cppConfig"), {
        usePragmaOnce: true,
        stdStringFrontBack: true,
        useListInitializers: true,
        pointers: uniquePointers,
      });
      if (packageName) {
        set(config, { goPackage: packageName, pythonPackage: packageName, dotNetNamespace: packageName });
        set(get(config, "java"), { javaPackage: packageName });
        set(get(config, "cppConfig"), { namespace: listOf(packageName) });
      }
      const problems = precompile.call(this, specs, config);
      for (const each = call(problems, "iterator"); call(each, "hasNext"); ) {
        const problem = call(each, "next");
        if (String(call(problem, "severity")) === "Warning") onWarning(call(problem, "message").trim());
      }
      return problems;
    },
  });
  return module.exports;
}

// Returns the output as a map from file name to text, and the specs that went into it.
async function generate(target, packageName, wanted) {
  const require = createRequire(path.join(installTools(), "package.json"));
  const YAML = require("yaml");
  const warnings = new Set();
  const compiler = loadCompiler(require.resolve("kaitai-struct-compiler"), packageName, (text) =>
    warnings.add(text));
  if (!compiler.languages.includes(target)) fail(`the targets are: ${compiler.languages.join(", ")}`, 2);

  const paths = ["common", "garmin", "mapsforge"].flatMap((folder) =>
    fs.readdirSync(path.join(HERE, folder)).map((name) => path.join(HERE, folder, name)));
  const specs = new Map(
    [...paths, ...wanted]
      .filter((file) => file.endsWith(".ksy"))
      .map((file) => [idOf(file), file]),
  );
  const loaded = new Map();
  const load = (id) => {
    if (!specs.has(id)) fail(`no spec is called ${id}`, 2);
    if (!loaded.has(id)) loaded.set(id, YAML.parse(fs.readFileSync(specs.get(id), "utf8")));
    return loaded.get(id);
  };

  // Each spec is compiled as the root, so its output does not depend on what else was asked for.
  const pending = new Set(wanted.length ? wanted.map(idOf) : specs.keys());
  const importYaml = async (name) => pending.add(idOf(name)) && load(idOf(name));
  const files = new Map();
  for (const id of pending) {
    try {
      const output = await compiler.compile(target, load(id), { importYaml }, false);
      for (const [file, text] of Object.entries(output)) {
        // Go and Java names come with the package's folders; --out is that folder itself.
        const { name, base } = path.parse(file);
        if (fold(name) === fold(id)) files.set(base, text);
      }
    } catch (error) {
      fail(`${id}: ${error.getMessage?.() ?? error.message ?? error}`, 1);
    }
  }
  for (const warning of warnings) console.error(warning);
  return { files, ids: [...pending], load };
}

// Adds what makes the parsers into the mapvet_formats package.
function completePackage(files, specs, packageName) {
  files.set("__init__.py", OWN_INIT).set("py.typed", "").set("layouts/__init__.py", LAYOUTS_INIT);
  for (const spec of specs) {
    files.set(`${spec.name}.py`, arrangeImports(files.get(`${spec.name}.py`), packageName));
    files.set(`${spec.name}.pyi`, stubOf(spec, packageName));
    for (const [suffix, text] of Object.entries(layoutOf(spec))) files.set(`layouts/${spec.name}.${suffix}`, text);
  }
}

function generatedFiles(out) {
  return ["", "layouts/"]
    .filter((folder) => fs.existsSync(path.join(out, folder)))
    .flatMap((folder) => fs.readdirSync(path.join(out, folder)).map((name) => folder + name))
    .filter((name) => /\.(py|pyi|pxd)$/.test(name));
}

async function main() {
  const { values: options, positionals } = parseArgs({
    allowPositionals: true,
    options: {
      target: { type: "string", default: "python" },
      out: { type: "string" },
      package: { type: "string" },
      check: { type: "boolean" },
      help: { type: "boolean" },
    },
  });
  if (options.help) return console.log(USAGE);
  const own = !options.out;
  if (own && (options.target !== "python" || options.package || !fs.existsSync(OWN_PACKAGE))) {
    fail(`--out is needed\n${USAGE}`, 2);
  }

  const out = options.out ?? OWN_PACKAGE;
  const packageName = own ? "mapvet_formats" : options.package ?? DEFAULT_PACKAGES[options.target];
  const { files, ids, load } = await generate(options.target, packageName, positionals);
  const mend = { go: mendGo, rust: mendRust }[options.target];
  if (mend) for (const [name, source] of files) files.set(name, mend(source));
  if (options.target === "rust") files.set("mod.rs", rustModule(files.keys()));
  if (own) completePackage(files, ids.map(specFinder(load)), packageName);

  const stale = own && !positionals.length ? generatedFiles(out).filter((name) => !files.has(name)) : [];
  const changed = [...files.keys()].filter((name) => {
    const file = path.join(out, name);
    return !fs.existsSync(file) || fs.readFileSync(file, "utf8") !== files.get(name);
  });
  if (options.check) {
    const behind = [...changed, ...stale];
    if (behind.length) fail(`out of date: ${behind.join(", ")}\nrun again without --check`, 1);
    return;
  }
  fs.mkdirSync(own ? path.join(out, "layouts") : out, { recursive: true });
  for (const name of stale) fs.rmSync(path.join(out, name));
  for (const name of changed) fs.writeFileSync(path.join(out, name), files.get(name));
}

await main().catch((error) => fail(error.message, error.code?.startsWith?.("ERR_PARSE_ARGS") ? 2 : 1));

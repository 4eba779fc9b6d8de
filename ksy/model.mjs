// The specs as a tree of types, with the names in them resolved as Kaitai resolves them.
import path from "node:path";

import { parse } from "./expressions.mjs";

const EXPRESSION_KEYS = ["if", "size", "repeat-expr", "value"];

// A parameter, a field or an instance: its keys in the spec, and its expressions parsed.
function member(owner, id, keys) {
  const parsed = EXPRESSION_KEYS.filter((key) => key in keys).map((key) => [key, parse(keys[key])]);
  return { ...keys, ...Object.fromEntries(parsed), owner, id };
}

class Type {
  constructor(name, keys, outer, specNamed) {
    this.name = name;
    this.outer = outer;
    this.root = outer?.root ?? this;
    this.specNamed = specNamed;
    this.imports = (keys.meta?.imports ?? []).map((file) => path.posix.basename(file));
    this.bitEndian = keys.meta?.["bit-endian"] ?? outer?.bitEndian ?? "be";
    this.params = (keys.params ?? []).map((each) => member(this, each.id, each));
    this.seq = (keys.seq ?? []).map((each, index) => member(this, each.id ?? `_unnamed${index}`, each));
    this.instances = Object.entries(keys.instances ?? {}).map(([id, each]) => member(this, id, each));
    this.members = new Map([...this.params, ...this.seq, ...this.instances].map((each) => [each.id, each]));
    this.types = Object.entries(keys.types ?? {}).map(([id, each]) => new Type(id, each, this, specNamed));
    this.enums = Object.entries(keys.enums ?? {}).map(([id, values]) => ({
      name: id,
      outer: this,
      root: this.root,
      values: Object.entries(values).map(([number, each]) => [String(each.id ?? each), BigInt(number)]),
    }));
  }

  // This type and all those within it.
  get family() {
    return [this, ...this.types.flatMap((type) => type.family)];
  }

  // Looks up a type or an enum, as `kind` says: here, further out, then among the other specs.
  find(kind, name) {
    const [first, ...rest] = name.split("::");
    const inside = (type, part, isLast) => type?.[isLast ? kind : "types"].find((each) => each.name === part);
    let found;
    for (let scope = this; scope && !found; scope = scope.outer) found = inside(scope, first, !rest.length);
    found ??= this.specNamed(first);
    found = rest.reduce((type, part, index) => inside(type, part, index === rest.length - 1), found);
    if (!found) throw new Error(`${this.root.name}: cannot find ${name}`);
    return found;
  }
}

// Splits `name(a, b)` into the name and the parsed arguments.
export function splitCall(text) {
  const [, name, list = ""] = /^\s*([^(\s]+)\s*(?:\((.*)\))?\s*$/s.exec(text);
  return [name, parse(`[${list}]`).args];
}

// Returns { kind, bits } for one of Kaitai's integers, bit fields or floats.
export function numberType(name) {
  const [, kind, width] = /^([usfb])(\d+)(?:[bl]e)?$/.exec(name) ?? [];
  return kind && { kind, bits: kind === "b" ? Number(width) : width * 8 };
}

// Returns a function from a spec's id to its root type. `load` gives the YAML for an id.
export function specFinder(load) {
  const roots = new Map();
  return function specNamed(id) {
    if (!roots.has(id)) roots.set(id, new Type(id, load(id), undefined, specNamed));
    return roots.get(id);
  };
}

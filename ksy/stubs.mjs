// Writes the type stub of a generated Python parser.
//
// A value's type is a built-in's name, a type or an enum of the model, { item } for a list, or
// { cases } for a union.
import { isTest } from "./expressions.mjs";
import { numberType, splitCall } from "./model.mjs";

const SIMPLE_TYPES = {
  bool: "bool",
  bytes: "bytes",
  str: "str",
  strz: "str",
  io: "KaitaiStream",
  struct: "KaitaiStruct",
  any: "object",
};
const METHOD_RESULTS = {
  size: "int",
  length: "int",
  pos: "int",
  to_i: "int",
  _sizeof: "int",
  eof: "bool",
  to_s: "str",
  substring: "str",
  reverse: "str",
  _io: "KaitaiStream",
};
const SHADOWABLE = ["bool", "bytes", "float", "int", "list", "object", "property", "str"];

function namedType(scope, text) {
  if (text.endsWith("[]")) return { item: namedType(scope, text.slice(0, -2)) };
  const [name] = splitCall(text);
  const number = numberType(name);
  if (number) return number.kind === "f" ? "float" : number.bits === 1 ? "bool" : "int";
  return SIMPLE_TYPES[name] ?? scope.find("types", name);
}

function union(types) {
  const cases = [...new Set(types.flatMap((type) => type.cases ?? [type]))];
  return cases.length === 1 ? cases[0] : { cases };
}

const isSized = (member) => ["size", "size-eos", "terminator"].some((key) => key in member);
const repeated = (member, type) => (member.repeat ? { item: type } : type);

function storedType(member) {
  const { owner, type } = member;
  if (!type?.cases) return type ? namedType(owner, type) : "bytes";
  // With a size and no default case, what matches no case is left as bytes.
  const unmatched = isSized(member) && !("_" in type.cases) ? ["bytes"] : [];
  return union([...Object.values(type.cases).map((name) => namedType(owner, name)), ...unmatched]);
}

function memberType(member) {
  // The runtime leaves a number that the enum lacks as it is.
  if (member.enum) return repeated(member, union([member.owner.find("enums", member.enum), "int"]));
  return member.value ? infer(member.value, member.owner) : repeated(member, storedType(member));
}

// The types that have `type` as a field or an instance.
function parentOf(type) {
  const holds = (member) => {
    const stored = storedType(member);
    return (stored.cases ?? [stored]).includes(type);
  };
  const parents = type.root.family.filter((each) => [...each.seq, ...each.instances].some(holds));
  return parents.length === 1 ? parents[0] : "KaitaiStruct";
}

const itemOf = (type) => (type === "bytes" ? "int" : type.item);

function attributeType(type, name) {
  if (type.members?.has(name)) return memberType(type.members.get(name));
  if (name === "_root") return type.root;
  if (name === "_parent") return parentOf(type);
  return ["first", "last", "min", "max"].includes(name) ? itemOf(type) : METHOD_RESULTS[name];
}

function inferOrNothing(node, scope) {
  const argument = (index) => infer(node.args[index], scope);
  if (isTest(node)) return "bool";
  switch (node.op) {
    case "literal":
      return typeof node.value === "boolean" ? "bool" : "int";
    case "string":
      return "str";
    case "float":
      return "float";
    case "sizeof":
      return "int";
    case "enum":
      return scope.find("enums", node.name.replace(/::\w+$/, ""));
    case "list":
      return node.args.every(({ value }) => value >= 0 && value < 256) ? "bytes" : { item: argument(0) };
    case "name":
      return attributeType(scope, node.name);
    case "member":
      return attributeType(argument(0), node.name);
    case "index":
      return itemOf(argument(0));
    case "cast":
      return namedType(scope, node.name);
    case "?":
      return union([argument(1), argument(2)]);
    default: {
      const operands = node.args.map((_, index) => argument(index));
      return ["str", "float"].find((type) => operands.includes(type)) ?? "int";
    }
  }
}

function infer(node, scope) {
  const type = inferOrNothing(node, scope);
  if (!type) throw new Error(`${scope.root.name}: cannot tell the type of ${node.name} in ${scope.name}`);
  return type;
}

const className = ({ name }) => name.replace(/(?:^|_)(.)/g, (_, letter) => letter.toUpperCase());
const classPath = (type) => (type.outer ? `${classPath(type.outer)}.` : "") + className(type);
const indented = (lines) => lines.map((line) => line && `    ${line}`);

// `modules` collects what the annotations need imported.
function classLines(type, modules) {
  const annotation = (used) => {
    if (SHADOWABLE.includes(used) && type.members.has(used)) return modules.add("builtins") && `builtins.${used}`;
    if (typeof used === "string") return used;
    if (used.item) return `${annotation("list")}[${annotation(used.item)}]`;
    if (used.cases) return [...new Set(used.cases.map(annotation))].join(" | ");
    if (used.root === type.root) return classPath(used);
    modules.add(used.root.name);
    return `_${used.root.name}.${classPath(used)}`;
  };
  const declare = (member) => `${member.id}: ${annotation(memberType(member))}`;
  const root = classPath(type.root);
  const parameters = [
    "self",
    ...type.params.map(declare),
    "_io: KaitaiStream",
    "_parent: KaitaiStruct | None = None",
    `_root: ${root} | None = None`,
  ];
  const body = [
    ...type.enums.flatMap((each) => [
      `class ${className(each)}(IntEnum):`,
      ...indented(each.values.map(([name, number]) => `${name} = ${number}`)),
      "",
    ]),
    ...type.types.flatMap((inner) => [...classLines(inner, modules), ""]),
    // An inner type that is parsed by itself has no root.
    `_root: ${root}${type.outer ? " | None" : ""}`,
    ...[...type.params, ...type.seq].map(declare),
    `def __init__(${parameters.join(", ")}) -> None: ...`,
    ...type.instances.flatMap((member) => [
      `@${annotation("property")}`,
      `def ${member.id}(self) -> ${annotation(memberType(member))}${member.if ? " | None" : ""}: ...`,
    ]),
  ];
  return [`class ${className(type)}(KaitaiStruct):`, ...indented(body)];
}

export function stubOf(spec, packageName) {
  const modules = new Set();
  const lines = classLines(spec, modules);
  return [
    `# Generated from ${spec.name}.ksy by compile.mjs. Do not edit.`,
    ...(modules.delete("builtins") ? ["import builtins"] : []),
    ...(spec.family.some((type) => type.enums.length) ? ["from enum import IntEnum"] : []),
    "from kaitaistruct import KaitaiStream, KaitaiStruct",
    ...[...modules].sort().map((name) => `from ${packageName} import ${name} as _${name}`),
    "",
    ...lines,
    "",
  ].join("\n");
}

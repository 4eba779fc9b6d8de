// Names the offsets, sizes, masks and constants of a spec, and writes them for Python and Cython.
// docs/specs.md lists the names.
import { bitWidth, contentsOf, exact, Facts, placeFinder, typeSpan } from "./positions.mjs";

const SECTION_LABEL = /^[A-Z]+\d+$/;
const IN_HEX = /(OFFSET|MASK)$/;

const bytesIn = (bits) => (Number.isFinite(bits) ? bits / 8 : undefined);
const maskOf = (width, shift) => ((1n << BigInt(width)) - 1n) << BigInt(shift);
const layoutId = (field) => field["-layout-id"] ?? (field.id.startsWith("_") ? undefined : field.id);

// The constants of a field in one variant of its type.
function placeConstants(field, { start, span, word, bit }) {
  const [offset, size] = [start, span].map((each) => bytesIn(exact(each)));
  const constants = { OFFSET: offset, SIZE: size };
  if (!word) return constants;
  if (bit === undefined) return {};
  const width = bitWidth(field);
  const isLittle = (/[bl]e$/.exec(field.type)?.[0] ?? field.owner.bitEndian) === "le";
  const shiftIn = (bits, first) => (isLittle ? first : bits - first - width);
  const shift = shiftIn(size * 8, bit);
  if (!Number.isNaN(shift)) Object.assign(constants, { SHIFT: shift, MASK: maskOf(width, shift) });
  if ((bit % 8) + width > 8) return constants;
  const byteShift = shiftIn(8, bit % 8);
  const byteOffset = offset === undefined ? undefined : offset + Math.floor(bit / 8);
  return { ...constants, BYTE_OFFSET: byteOffset, BYTE_SHIFT: byteShift, BYTE_MASK: maskOf(width, byteShift) };
}

// The constants on which all the variants agree.
function fieldConstants(field, places, facts) {
  const [first = {}, ...others] = places.map((each) => placeConstants(field, each));
  const agreed = Object.entries(first).filter(([name, value]) => others.every((other) => other[name] === value));
  const isWordOneByte = first.SIZE === 1 && others.every((other) => other.SIZE === 1);
  return {
    ...Object.fromEntries(agreed.filter(([name]) => !(isWordOneByte && name.startsWith("BYTE_")))),
    BITS: bitWidth(field) || undefined,
    COUNT: field["repeat-expr"] && facts.valueOf(field["repeat-expr"]),
    CONTENTS: "contents" in field ? contentsOf(field) : undefined,
  };
}

function sectionOf(field, position) {
  const label = field["-section"] ?? SECTION_LABEL.exec(field["-orig-id"])?.[0];
  const where = `${field.owner.root.name}: ${field.id}`;
  const { "-min-record": minRecord = 0, "-may-share": mayShare = false } = field;
  if (!Number.isInteger(minRecord) || typeof mayShare !== "boolean") {
    throw new Error(`${where}: -min-record takes a number, and -may-share true or false`);
  }
  if (!label && (minRecord || mayShare)) throw new Error(`${where} needs a -section label`);
  if (label && !layoutId(field)) throw new Error(`${where} is a section, and needs an id or a -layout-id`);
  if (label && position === undefined) throw new Error(`${where} is a section, but has no fixed offset`);
  return label && { label, name: layoutId(field).replace(/^ofs_/, ""), position, minRecord, mayShare };
}

// Yields [the parts of a name, value], where an undefined value is one that is not fixed.
function* typeConstants(type) {
  const facts = new Facts(type);
  if (type.seq.length) {
    const span = typeSpan(facts);
    if (exact(span) !== undefined) yield [["SIZE"], bytesIn(span[0])];
    else yield* [[["MIN_SIZE"], bytesIn(span[0])], [["MAX_SIZE"], bytesIn(span[1])]];
  }
  const placesOf = placeFinder(type);
  const sections = [];
  for (const field of type.seq) {
    const constants = fieldConstants(field, placesOf(field), facts);
    sections.push(sectionOf(field, constants.OFFSET));
    if (!layoutId(field)) continue;
    for (const [suffix, value] of Object.entries(constants)) yield [[layoutId(field), suffix], value];
  }
  for (const instance of type.instances.filter((each) => each.value)) {
    const value = facts.valueOf(instance.value);
    if (typeof value === "bigint") yield [[layoutId(instance)], value];
  }
  for (const { name, values } of type.enums) {
    for (const [id, value] of values) yield [[name, id], value];
  }
  if (sections.some(Boolean)) yield [["SECTIONS"], sections.filter(Boolean)];
}

// Returns one group of [name, value] for each type.
function constantGroups(spec) {
  const taken = new Map();
  const groups = spec.family.map((type) => {
    const group = [];
    for (const [ownParts, value] of typeConstants(type)) {
      if (value === undefined) continue;
      const parts = type.outer ? [type.name, ...ownParts] : ownParts;
      const name = parts.join("_").toUpperCase();
      const earlier = taken.get(name);
      if (!earlier) group.push([name, value]);
      // A field is often named after its type, and both then have the same size.
      else if (pythonValue(name, earlier.value) !== pythonValue(name, value)) {
        const both = `${earlier.parts.join(".")} and ${parts.join(".")}`;
        throw new Error(`${spec.name}: ${both} would both be ${name}; give a field a -layout-id`);
      }
      taken.set(name, { parts, value });
    }
    return group;
  });
  return groups.filter((group) => group.length);
}

const hex = (number) => `0x${number.toString(16).toUpperCase()}`;
const numeral = (name, number) => (IN_HEX.test(name) && number >= 0 ? hex(number) : String(number));

// Octal escapes mean the same in Python and in C.
function quoted(bytes) {
  const escape = (character) => `\\${character.charCodeAt(0).toString(8).padStart(3, "0")}`;
  return `"${bytes.toString("latin1").replace(/[^ -~]|["'?\\]/g, escape)}"`;
}

function pythonValue(name, value) {
  if (Buffer.isBuffer(value)) return `b${quoted(value)}`;
  if (!Array.isArray(value)) return numeral(name, value);
  const row = (each) =>
    [JSON.stringify(each.label), `"${each.name}"`, hex(each.position), each.minRecord, each.mayShare ? "True" : "False"];
  return `(\n${value.map((each) => `    (${row(each).join(", ")}),\n`).join("")})`;
}

function pythonBlock(group) {
  const annotation = (value) => (Array.isArray(value) ? ": tuple[tuple[str, str, int, int, bool], ...]" : "");
  return group.map(([name, value]) => `${name}${annotation(value)} = ${pythonValue(name, value)}\n`).join("");
}

// A C enum holds only an int. Anything else is declared as external, with a literal as its C name.
function externalConstant(name, value) {
  if (Buffer.isBuffer(value)) return `const char* ${name} '${quoted(value).replaceAll("\\", "\\\\")}'`;
  if (value < 0) return `const long long ${name} "(${value}LL)"`;
  return value < 2 ** 32 ? `const unsigned int ${name} "${hex(value)}U"` : `const unsigned long long ${name} "${hex(value)}ULL"`;
}

function cythonBlock(group) {
  const [small, external] = [[], []];
  for (const [name, value] of group) {
    if (Array.isArray(value) || value >= 2n ** 64n) continue;
    if (!Buffer.isBuffer(value) && Math.abs(Number(value)) < 2 ** 31) small.push(`${name} = ${numeral(name, value)}`);
    else external.push(externalConstant(name, value));
  }
  const block = (head, lines) => (lines.length ? `${head}:\n${lines.map((line) => `    ${line}\n`).join("")}` : "");
  return block("cdef enum", small) + block("cdef extern from *", external);
}

// Returns the text of the .py and of the .pxd file.
export function layoutOf(spec) {
  const groups = constantGroups(spec);
  const head = `# Generated from ${spec.name}.ksy by compile.mjs. Do not edit.\n`;
  return {
    py: [head, ...groups.map(pythonBlock)].join("\n"),
    pxd: [`# cython: language_level=3\n${head}`, ...groups.map(cythonBlock)].join("\n"),
  };
}

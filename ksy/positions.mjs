// Works out where the fields of a type lie and how large it is, as far as no file is needed.
//
// Sizes and positions are in bits. A span is [least, most], and `most` may be Infinity.
import { evaluate, keyOf, parse } from "./expressions.mjs";
import { numberType, splitCall } from "./model.mjs";

const ANY_SIZE = [0, Infinity];
// Each doubles the number of variants.
const MOST_SWITCHES = 8;

export const exact = ([least, most]) => (least === most ? least : undefined);
const add = (a, b) => [a[0] + b[0], a[1] + b[1]];
const widest = (spans) => [Math.min(...spans.map(([least]) => least)), Math.max(...spans.map(([, most]) => most))];
const wholeBytes = (span) => span.map((bits) => Math.ceil(bits / 8) * 8);

// For `x >= 5` or `x > 4`, returns [x, 5n].
function lowerBound({ op, args }) {
  if ((op !== ">=" && op !== ">") || args[1].value === undefined) return [];
  return [args[0], args[1].value + (op === ">" ? 1n : 0n)];
}

// What is taken as known about one structure of a type.
export class Facts {
  constructor(type, values = new Map(), bounds = new Map()) {
    Object.assign(this, { type, values, bounds });
  }

  // These facts, and that `node` has `value`.
  with(node, value) {
    if (node.op === "not") return this.with(node.args[0], !value);
    if (node.op === (value ? "and" : "or")) return node.args.reduce((facts, each) => facts.with(each, value), this);
    const facts = new Facts(this.type, new Map(this.values).set(keyOf(node), value), new Map(this.bounds));
    const [subject, least] = lowerBound(node);
    if (subject && value && !(this.bounds.get(keyOf(subject)) > least)) facts.bounds.set(keyOf(subject), least);
    return facts;
  }

  // These facts, and that the header is long enough for all its fields.
  withWholeHeader() {
    return new Facts(this.type, this.values, new Map(this.bounds).set("header", true));
  }

  valueOf(tree) {
    return evaluate(tree, (node) => {
      if (this.values.has(keyOf(node))) return this.values.get(keyOf(node));
      const [subject, least] = lowerBound(node);
      if (subject?.name === "len_header" && this.bounds.has("header")) return true;
      if (subject && this.bounds.get(keyOf(subject)) >= least) return true;
      const instance = node.op === "name" && this.type.members.get(node.name);
      return instance?.value ? this.valueOf(instance.value) : undefined;
    });
  }
}

export function contentsOf(field) {
  const parts = [field.contents].flat();
  return Buffer.concat(parts.map((part) => Buffer.from(typeof part === "string" ? part : [part])));
}

export function bitWidth({ type }) {
  const number = typeof type === "string" && numberType(type);
  return number?.kind === "b" ? number.bits : undefined;
}

// `within` holds the types being measured, since a type may contain itself.
function namedSpan(text, facts, within) {
  const [name, args] = splitCall(text);
  const number = numberType(name);
  if (number) return [number.bits, number.bits];
  if (name === "strz") return [8, Infinity];
  const type = facts.type.find("types", name);
  if (within.includes(type)) return ANY_SIZE;
  const passed = type.params
    .map(({ id }, index) => [keyOf(parse(id)), facts.valueOf(args[index])])
    .filter(([, value]) => value !== undefined);
  return typeSpan(new Facts(type, new Map(passed)), within);
}

// One item of a field that is present.
function itemSpan(field, facts, within) {
  if ("contents" in field) return Array(2).fill(contentsOf(field).length * 8);
  if (field.size) {
    const size = facts.valueOf(field.size);
    return size === undefined ? ANY_SIZE : Array(2).fill(Number(size) * 8);
  }
  if (field["size-eos"] || field["eos-error"] === false || field.consume === false) return ANY_SIZE;
  if ("terminator" in field) return [8, Infinity];
  if (!field.type.cases) return namedSpan(field.type, facts, within);
  const unmatched = "_" in field.type.cases ? [] : [[0, 0]];
  return widest([...Object.values(field.type.cases).map((name) => namedSpan(name, facts, within)), ...unmatched]);
}

// A field that is present.
function fieldSpan(field, facts, within) {
  const item = itemSpan(field, facts, within);
  if (!field.repeat) return item;
  const count = field.repeat === "expr" ? facts.valueOf(field["repeat-expr"]) : undefined;
  if (count === undefined) return [field.repeat === "until" ? item[0] : 0, Infinity];
  return item.map((bits) => (count > 0 ? bits * Number(count) : 0));
}

// The forms that a structure can take. Boolean parameters, and conditions that choose between
// fields or move bit fields, are tried both ways. Other conditions only widen the spans.
function variants(facts) {
  const { params, seq } = facts.type;
  const switches = [
    ...seq.filter((field) => field.if && (field.if.op === "not" || bitWidth(field))).map((field) => field.if),
    ...params.filter(({ type }) => type === "bool").map(({ id }) => parse(id)),
  ];
  const split = (all, node) =>
    all.flatMap((each) => (each.valueOf(node) === undefined ? [each.with(node, true), each.with(node, false)] : [each]));
  return switches.reduce((all, node) => (all.length < 2 ** MOST_SWITCHES ? split(all, node) : all), [facts]);
}

// Places the fields of one variant. A bit field gets a `word`: the fewest whole bytes that cut no
// bit field in two. Its `start` and `span` are then the word's, and `bit` counts from there.
function place(facts, within) {
  const places = new Map();
  let end = [0, 0];
  let word;
  for (const field of facts.type.seq) {
    const isPresent = field.if ? facts.valueOf(field.if) : true;
    if (isPresent === false) continue;
    const span = fieldSpan(field, facts, [...within, facts.type]);
    const taken = isPresent ? span : [0, span[1]];
    const width = bitWidth(field);
    if (width === 0) continue;
    if (width === undefined) {
      [word, end] = [undefined, wholeBytes(end)];
      places.set(field, { start: end, span });
    } else {
      if (!word || exact(word.used) % 8 === 0) word = { start: end, used: [0, 0] };
      places.set(field, { word, bit: field.repeat ? undefined : exact(word.used) });
      word.used = add(word.used, taken);
    }
    end = add(end, taken);
  }
  for (const each of places.values()) {
    if (each.word) Object.assign(each, { start: each.word.start, span: wholeBytes(each.word.used) });
  }
  return { places, size: wholeBytes(end) };
}

export function typeSpan(facts, within = []) {
  return widest(variants(facts).map((variant) => place(variant, within).size));
}

// Returns a function that gives a field's place in each variant that has it.
export function placeFinder(type) {
  const whole = new Facts(type).withWholeHeader();
  const placed = (facts) => variants(facts).map((variant) => place(variant, []).places);
  const usual = placed(whole);
  return (field) => {
    const isUsual = !field.if || whole.valueOf(field.if) !== undefined;
    const all = isUsual ? usual : placed(whole.with(field.if, true));
    return all.map((places) => places.get(field)).filter(Boolean);
  };
}

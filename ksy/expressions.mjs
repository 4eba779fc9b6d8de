// Parses Kaitai's expression language, and works out what can be known without a file.

const TOKEN = /\s*(0[xob][\da-f_]+|\d[\d_]*(?:\.\d+)?(?:e[+-]?\d+)?|\w+(?:::\w+)*|"(?:\\.|[^"])*"|'[^']*'|<<|>>|[<>=!]=|\S)/giy;
const COMPARISONS = ["==", "!=", "<", "<=", ">", ">="];
// From the loosest to the tightest. Unlike in C, `&` binds tighter than `==`.
const LEVELS = [["or"], ["and"], ["not"], COMPARISONS, ["|"], ["^"], ["&"], ["<<", ">>"], ["+", "-"], ["*", "/", "%"]];

export const isTest = (node) => ["or", "and", "not", ...COMPARISONS].includes(node.op);

// Returns a tree of { op, args, name, value }. Integers are BigInts.
export function parse(source) {
  const tokens = [...String(source).matchAll(TOKEN)].map((match) => match[1]);
  const unreadable = () => {
    throw new Error(`cannot read the expression ${source}`);
  };
  const accept = (...wanted) => wanted.includes(tokens[0]) && tokens.shift();
  const expect = (wanted) => accept(wanted) || unreadable();

  function listUpTo(end) {
    const items = [];
    while (!accept(end)) {
      items.push(choice());
      accept(",");
    }
    return items;
  }

  function typeInAngles() {
    expect("<");
    const name = tokens.splice(0, tokens.indexOf(">")).join("");
    expect(">");
    return name;
  }

  function atom() {
    const token = tokens.shift() ?? unreadable();
    if (token === "(") return listUpTo(")")[0];
    if (token === "[") return { op: "list", args: listUpTo("]") };
    if (token === "true" || token === "false") return { op: "literal", value: token === "true" };
    if (/^["']/.test(token)) return { op: "string", name: token };
    if (/^(0[xob].*|[\d_]+)$/i.test(token)) return { op: "literal", value: BigInt(token.replaceAll("_", "")) };
    if (/^\d/.test(token)) return { op: "float", name: token };
    if (/^(bit)?sizeof$/.test(token)) return { op: "sizeof", name: typeInAngles() };
    if (token === "f" && tokens[0]?.startsWith('"')) return atom();
    return /^\w/.test(token) ? { op: token.includes("::") ? "enum" : "name", name: token } : unreadable();
  }

  function operand() {
    const sign = accept("-", "~");
    if (sign) return { op: sign === "-" ? "negate" : "invert", args: [operand()] };
    for (let node = atom(); ; ) {
      if (accept("[")) node = { op: "index", args: [node, ...listUpTo("]")] };
      else if (!accept(".")) return node;
      else if (accept("as")) node = { op: "cast", name: typeInAngles(), args: [node] };
      else node = { op: "member", name: tokens.shift(), args: [node, ...(accept("(") ? listUpTo(")") : [])] };
    }
  }

  function binary(level) {
    if (level === LEVELS.length) return operand();
    if (LEVELS[level][0] === "not") return accept("not") ? { op: "not", args: [binary(level)] } : binary(level + 1);
    let node = binary(level + 1);
    for (let op; (op = accept(...LEVELS[level])); ) node = { op, args: [node, binary(level + 1)] };
    return node;
  }

  function choice() {
    const test = binary(0);
    if (!accept("?")) return test;
    const yes = choice();
    expect(":");
    return { op: "?", args: [test, yes, choice()] };
  }

  const tree = choice();
  return tokens.length ? unreadable() : tree;
}

// Text that is equal for equal trees.
export const keyOf = (node) =>
  (node.key ??= `${node.op} ${node.name ?? node.value ?? ""}(${node.args?.map(keyOf) ?? ""})`);

// Kaitai rounds a quotient down, where BigInt rounds it toward zero.
const modulo = (a, b) => ((a % b) + b) % b;
const OPERATORS = {
  cast: (a) => a,
  not: (a) => !a,
  negate: (a) => -a,
  invert: (a) => ~a,
  "+": (a, b) => a + b,
  "-": (a, b) => a - b,
  "*": (a, b) => a * b,
  "/": (a, b) => (b ? (a - modulo(a, b)) / b : undefined),
  "%": (a, b) => (b ? modulo(a, b) : undefined),
  "&": (a, b) => a & b,
  "|": (a, b) => a | b,
  "^": (a, b) => a ^ b,
  "<<": (a, b) => a << b,
  ">>": (a, b) => a >> b,
  "==": (a, b) => a === b,
  "!=": (a, b) => a !== b,
  "<": (a, b) => a < b,
  "<=": (a, b) => a <= b,
  ">": (a, b) => a > b,
  ">=": (a, b) => a >= b,
};

// Returns an integer, a boolean, or undefined if the value depends on the file.
// `known` is asked first about every node.
export function evaluate(node, known) {
  const given = known(node) ?? node.value;
  if (given !== undefined) return given;
  const values = node.args?.map((each) => evaluate(each, known)) ?? [];
  if (node.op === "?") return values[0] === undefined ? undefined : values[values[0] ? 1 : 2];
  if (node.op === "and" || node.op === "or") {
    const decisive = node.op === "or";
    if (values.includes(decisive)) return decisive;
    return values.includes(undefined) ? undefined : !decisive;
  }
  return values.includes(undefined) ? undefined : OPERATORS[node.op]?.(...values);
}

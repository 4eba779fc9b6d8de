// Prints each named road of a Garmin IMG or GMP as a line of GeoJSON.
// docs/decoding.md explains the steps, under "From a line to its road and name".
const fs = require("node:fs");
const { KaitaiStream } = require("kaitai-struct");
const { GarminGmp } = require("./formats/GarminGmp");
const { GarminImgMasked } = require("./formats/GarminImgMasked");

const DEGREES_PER_UNIT = 360 / 2 ** 24;

function tilesOf(file) {
  const stream = new KaitaiStream(new Uint8Array(fs.readFileSync(file)).buffer);
  if (/\.gmp$/i.test(file)) return [new GarminGmp(stream).tile];
  const { subfiles } = new GarminImgMasked(stream).unmasked;
  if (subfiles.some((subfile) => subfile.hasContent && !subfile.isOneRun)) {
    throw new Error(`${file} has scattered blocks; reader.js shows how to join them`);
  }
  return subfiles.flatMap((it) => (it.subfileKind === "GMP" ? it.body.tile : it.siblings?.tile) ?? []);
}

// "The RGN bit stream": the steps from each vertex to the next.
function stepsOf({ deltas, hasNodeFlags }) {
  const { packed } = deltas;
  let position = 0;
  const left = () => packed.length * 8 - position;
  const take = (width) => {
    if (width > left()) throw new Error("a line ends inside a delta");
    let value = 0;
    for (let bit = 0; bit < width; bit++, position++) value += ((packed[position >> 3] >> (position & 7)) & 1) << bit;
    return value;
  };
  const axes = [deltas.longitudeWidth, deltas.latitudeWidth].map((width) =>
    take(1) ? { width, sign: take(1) ? -1 : 1 } : { width: width + 1 });
  const delta = ({ width, sign }) => {
    let value = take(width);
    if (sign) return sign * value;
    const top = 2 ** (width - 1);
    let carried = 0;
    for (; value === top; value = take(width)) carried += top - 1;
    return value < top ? value + carried : value - 2 * top - carried;
  };

  if (hasNodeFlags) take(1);
  const need = axes[0].width + axes[1].width;
  const steps = [];
  while (left() >= need) {
    const [dx, dy] = axes.map(delta);
    const isNode = hasNodeFlags && left() > 0 && take(1);
    const isFiller = left() < need && !dx && !dy && !isNode && steps.length > 0;
    if (!isFiller) steps.push([dx, dy]);
  }
  return steps;
}

function coordinatesOf(line, subdivision, bits) {
  let [x, y] = [subdivision.longitude.value, subdivision.latitude.value];
  return [[line.longitudeDelta, line.latitudeDelta], ...stepsOf(line)].map(([dx, dy]) => {
    x += dx * 2 ** (24 - bits);
    y += dy * 2 ** (24 - bits);
    return [x * DEGREES_PER_UNIT, y * DEGREES_PER_UNIT];
  });
}

// "6-bit labels": the columns of its table. `~` stands for a code that shows nothing.
const PLAIN = " ABCDEFGHIJKLMNOPQRSTUVWXYZ~~~  0123456789~~~~~~";
const SHIFTED = {
  0x1b: "`abcdefghijklmnopqrstuvwxyz~~~~~0123456789~~~~~~",
  0x1c: "@!\"#$%&'()*+,-./~~~~~~~~~~:;<=>?~~~~~~~~~~~[\\]^_",
};

function sixBitText({ groups }) {
  let [text, column] = ["", PLAIN];
  for (const code of groups.flatMap((it) => [it.code0, it.code1, it.code2, it.code3])) {
    text += column[code] ?? "";
    column = (column === PLAIN && SHIFTED[code]) || PLAIN;
  }
  return text.replaceAll("~", "");
}

const ENCODINGS = { 0: "latin1", 932: "shift_jis", 936: "gbk", 949: "euc-kr", 950: "big5", 65001: "utf-8" };

function textOf(label, { codePage = 0 }) {
  if (label.packed) return sixBitText(label.packed);
  const text = new TextDecoder(ENCODINGS[codePage] ?? `windows-${codePage}`).decode(label.text);
  return text.replace(/[\x1e\x1f]/g, " ").replace(/[\x00-\x1d]/g, "");
}

function* roadsOf(tile) {
  if (!tile.roadTable) return;
  const roads = new Map(tile.roadTable.roads.map((road) => [road.roadPointer, road]));
  // The last level is the most detailed.
  const { bits } = tile.tre.levels.at(-1);
  const subdivisions = tile.tre.subdivisions.levels.at(-1).entries;
  for (const [index, { content }] of tile.mapLevels.at(-1).cells.entries()) {
    for (const line of content?.lines?.records ?? []) {
      if (!line.pointsToRoad) continue;
      const labels = roads.get(line.pointer).roadNames.flatMap((it) => it.label ?? []);
      if (!labels.length) continue;
      yield {
        type: "Feature",
        properties: { names: labels.map((label) => textOf(label, tile.lbl)) },
        geometry: { type: "LineString", coordinates: coordinatesOf(line, subdivisions[index], bits) },
      };
    }
  }
}

for (const tile of process.argv.slice(2).flatMap(tilesOf)) {
  for (const road of roadsOf(tile)) console.log(JSON.stringify(road));
}

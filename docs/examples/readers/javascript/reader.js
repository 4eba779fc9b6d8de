// Prints one line of JSON for each map file: all that the generated parsers read from it.
const fs = require("node:fs");
const path = require("node:path");
const { KaitaiStream } = require("kaitai-struct");
const { GarminGmp } = require("./formats/GarminGmp");
const { GarminImg } = require("./formats/GarminImg");
const { GarminRgn } = require("./formats/GarminRgn");
const { GarminTre } = require("./formats/GarminTre");

// A part is some bytes and the place in them where its header starts.
function open({ data, start }) {
  const stream = new KaitaiStream(new Uint8Array(data).buffer);
  stream.seek(start);
  return stream;
}

// Adds a file to `parts`, with the subfiles of a container and the members of a GMP.
function split(name, data, parts) {
  if (name.endsWith("IMG")) data = data.map((byte) => byte ^ data[0]);
  const part = { data, start: 0 };
  parts.set(name, part);
  if (name.endsWith("IMG")) {
    const img = new GarminImg(open(part));
    const entries = img.entries.filter((entry) => entry.inUse && Buffer.from(entry.name)[0] > 0x20);
    const nameOf = (entry) => `${Buffer.from(entry.name)}.${Buffer.from(entry.extension)}`;
    for (const subfile of new Set(entries.map(nameOf))) {
      const own = entries.filter((entry) => nameOf(entry) === subfile);
      const blocks = own
        .flatMap((entry) => entry.blocks.filter((block) => block !== 0xffff))
        .map((block) => data.subarray(block * img.lenBlock, (block + 1) * img.lenBlock));
      split(subfile, Buffer.concat(blocks).subarray(0, own[0].lenSubfile), parts);
    }
  } else if (name.endsWith("GMP")) {
    // A member's offsets count from the start of the GMP, so it gets the same bytes.
    const { ofsTre, ofsRgn, ofsLbl, ofsNet, ofsNod, ofsDem } = new GarminGmp(open(part));
    const starts = { TRE: ofsTre, RGN: ofsRgn, LBL: ofsLbl, NET: ofsNet, NOD: ofsNod, DEM: ofsDem };
    for (const [kind, start] of Object.entries(starts)) {
      if (start) parts.set(`${name}.${kind}`, { data, start });
    }
  }
  return parts;
}

// TRE says where in RGN each subdivision's objects are, and of which kinds.
function objects(tre, rgn) {
  const subdivisions = tre.subdivisions?.levels.flatMap((level) => level.entries) ?? [];
  return subdivisions.flatMap((it, index) => {
    const data = rgn.objects.subarray(it.ofsObjects, subdivisions[index + 1]?.ofsObjects);
    if (!data.length) return [];
    return new GarminRgn.SubdivisionData(open({ data, start: 0 }), rgn, rgn,
      it.hasPoints, it.hasIndexedPoints, it.hasLines, it.hasPolygons, it.hasRoadReferences);
  });
}

function read(file) {
  const parts = split(path.extname(file).slice(1).toUpperCase(), fs.readFileSync(file), new Map());
  const found = {};
  for (const [name, part] of parts) {
    const kind = name.split(".").pop();
    const type = kind === "MAP" ? "MapsforgeMap" : `Garmin${kind[0]}${kind.slice(1).toLowerCase()}`;
    if (!part.data.length || !fs.existsSync(path.join(__dirname, "formats", `${type}.js`))) continue;
    found[name] = new (require(`./formats/${type}`)[type])(open(part));
    const tre = kind === "RGN" && parts.get(name.replace(/RGN$/, "TRE"));
    if (tre) found[`${name}.objects`] = objects(new GarminTre(open(tre)), found[name]);
  }
  return found;
}

// Fields are properties and instances are getters.
function plain(value) {
  if (value instanceof Uint8Array) return Buffer.from(value).toString("hex");
  if (Array.isArray(value)) return value.map(plain);
  if (typeof value !== "object") return value;
  const instances = value._io ? Object.getOwnPropertyNames(Object.getPrototypeOf(value)) : [];
  const names = [...Object.keys(value), ...instances].filter((name) => !/^(_|constructor$)/.test(name));
  return Object.fromEntries(names.map((name) => [name, plain(value[name])]));
}

for (const file of process.argv.slice(2)) console.log(JSON.stringify(plain(read(file))));

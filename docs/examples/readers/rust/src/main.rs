//! Prints one line of JSON for each map file: all that the generated parsers read from it.

mod formats;
mod plain;

use formats::garmin_gmp::GarminGmp;
use formats::garmin_img::GarminImg;
use formats::garmin_rgn::{GarminRgn, GarminRgn_SubdivisionData};
use formats::garmin_tre::GarminTre;
use kaitai::{BytesReader, KResult, KStream, KStruct, OptRc};
use plain::{read_as, Plain};
use serde_json::{Map, Value};
use std::collections::BTreeMap;

/// By name, streams that stand at the start of a header.
type Parts = BTreeMap<String, BytesReader>;

fn parse<T: KStruct + 'static>(part: &BytesReader) -> KResult<OptRc<T>> {
    T::read_into::<_, T>(&Clone::clone(part), None, None)
}

/// Adds a file to `parts`, with the subfiles of a container and the members of a GMP.
fn split(name: String, mut data: Vec<u8>, parts: &mut Parts) -> KResult<()> {
    if name.ends_with("IMG") {
        data = data.iter().map(|byte| byte ^ data[0]).collect();
    }
    let part = BytesReader::from(data.clone());
    if name.ends_with("IMG") {
        let img = parse::<GarminImg>(&part)?;
        let blocks: Vec<_> = data.chunks(*img.len_block()? as usize).collect();
        let mut subfiles = BTreeMap::new();
        for entry in img.entries()?.iter().filter(|it| *it.in_use() != 0 && it.name()[0] > b' ') {
            let subfile = [&entry.name()[..], b".", &entry.extension()].concat();
            let (_, joined) = subfiles.entry(subfile).or_insert((*entry.len_subfile(), Vec::new()));
            for &block in entry.blocks().iter().filter(|&&block| block != 0xffff) {
                joined.extend(blocks[usize::from(block)]);
            }
        }
        for (subfile, (size, mut joined)) in subfiles {
            joined.truncate(size as usize);
            split(String::from_utf8_lossy(&subfile).into(), joined, parts)?;
        }
    } else if name.ends_with("GMP") {
        // A member's offsets count from the start of the GMP, so it gets the same bytes.
        let gmp = parse::<GarminGmp>(&part)?;
        let starts = [gmp.ofs_tre(), gmp.ofs_rgn(), gmp.ofs_lbl(), gmp.ofs_net(), gmp.ofs_nod(), gmp.ofs_dem()];
        for (kind, start) in ["TRE", "RGN", "LBL", "NET", "NOD", "DEM"].iter().zip(starts) {
            if *start != 0 {
                let member = Clone::clone(&part);
                member.seek(*start as usize)?;
                parts.insert(format!("{name}.{kind}"), member);
            }
        }
    }
    parts.insert(name, part);
    Ok(())
}

/// TRE says where in RGN each subdivision's objects are, and of which kinds.
fn objects(tre: &GarminTre, rgn: &GarminRgn) -> KResult<Value> {
    let (table, all) = (tre.subdivisions()?, rgn.objects()?);
    if table.is_none() {
        return Ok(Value::Null);
    }
    let subdivisions: Vec<_> = table.levels().iter().flat_map(|level| level.entries().clone()).collect();
    let mut found = Vec::new();
    for (index, it) in subdivisions.iter().enumerate() {
        let end = subdivisions.get(index + 1).map_or(all.len(), |next| *next.ofs_objects() as usize);
        let data = &all[*it.ofs_objects() as usize..end];
        let set_params = |content: &mut GarminRgn_SubdivisionData| {
            let (points, lines, polygons) = (*it.has_points(), *it.has_lines(), *it.has_polygons());
            content.set_params(points, *it.has_indexed_points(), lines, polygons, *it.has_road_references());
            Ok(())
        };
        if !data.is_empty() {
            // A nested type must be given its root.
            let (stream, root) = (BytesReader::from(data.to_vec()), Some(rgn._self.clone()));
            found.push(GarminRgn::read_into_with_init(&stream, root, None, &set_params)?);
        }
    }
    found.plain()
}

fn extension(name: &str) -> &str {
    name.rsplit('.').next().unwrap_or(name)
}

fn main() -> KResult<()> {
    for file in std::env::args().skip(1) {
        let (mut parts, mut found) = (Parts::new(), Map::new());
        split(extension(&file).to_uppercase(), std::fs::read(&file).expect(&file), &mut parts)?;
        for (name, part) in parts.iter().filter(|(_, part)| part.size() > 0) {
            let id = match extension(name) {
                "MAP" => "mapsforge_map".into(),
                kind => format!("garmin_{}", kind.to_lowercase()),
            };
            if let Some(value) = read_as(&id, &Clone::clone(part))? {
                found.insert(name.clone(), value);
            }
            if let Some(tre) = name.strip_suffix("RGN").and_then(|stem| parts.get(&format!("{stem}TRE"))) {
                found.insert(format!("{name}.objects"), objects(&*parse(tre)?, &*parse(part)?)?);
            }
        }
        println!("{}", Value::from(found));
    }
    Ok(())
}

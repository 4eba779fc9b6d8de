//! Rust has no reflection, so this lists the generated types and their accessors for src/plain.rs.

use regex_lite::Regex;
use std::{env, error::Error, fmt::Write, fs, path::Path};

fn main() -> Result<(), Box<dyn Error>> {
    println!("cargo:rerun-if-changed=src/formats");
    let name = Regex::new(r"^\w+")?;
    let accessor = Regex::new(r"pub fn ([a-z]\w*)\(\s*&self\s*\) -> (KResult)?")?;
    let passed_in = Regex::new(r"(\w+): &OptRc")?;
    let enumeration = Regex::new(r"pub enum (\w+) \{([^}]*)")?;
    let variant = Regex::new(r"(\w+)\(")?;
    let (mut code, mut parsers) = (String::new(), String::new());
    for file in fs::read_dir("src/formats")? {
        let path = file?.path();
        let module = path.file_stem().unwrap().to_string_lossy();
        let source = fs::read_to_string(&path)?;
        for (index, text) in source.split("\npub struct ").skip(1).enumerate() {
            let structure = format!("crate::formats::{module}::{}", name.find(text).unwrap().as_str());
            let params = text.lines().find(|line| line.contains("fn set_params"));
            write!(code, "structure!({structure}:")?;
            for found in accessor.captures_iter(text) {
                let is_passed_in = passed_in.captures_iter(params.unwrap_or("")).any(|it| it[1] == found[1]);
                if !is_passed_in && !found[1].ends_with("_raw") && !found[1].starts_with("unnamed") {
                    write!(code, " {}[{}]", &found[1], found.get(2).map_or("", |_| "?"))?;
                }
            }
            code += ");\n";
            if index == 0 && params.is_none() {
                write!(parsers, "{module} {structure},")?;
            }
        }
        for found in enumeration.captures_iter(&source) {
            let name = format!("crate::formats::{module}::{}", &found[1]);
            // A `switch-on` is an enum too, with a variant for each type.
            if found[2].contains("OptRc") {
                let variants: Vec<_> = variant.captures_iter(&found[2]).map(|it| it[1].to_owned()).collect();
                writeln!(code, "switch!({name}: {});", variants.join(" "))?;
            } else {
                writeln!(code, "enumeration!({name});")?;
            }
        }
    }
    writeln!(code, "parsers!({parsers});")?;
    Ok(fs::write(Path::new(&env::var("OUT_DIR")?).join("types.rs"), code)?)
}

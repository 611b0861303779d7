//! Passes the references' versions from Cargo.lock to the manifest of every results folder.

use std::error::Error;

fn main() -> Result<(), Box<dyn Error>> {
    println!("cargo::rerun-if-changed=Cargo.lock");
    let lock = std::fs::read_to_string("Cargo.lock")?;
    for name in ["statrs", "pxfm"] {
        let entry = format!("name = \"{name}\"");
        let version = lock
            .lines()
            .skip_while(|line| *line != entry)
            .nth(1)
            .and_then(|line| line.split('"').nth(1));
        let version = version.ok_or_else(|| format!("Cargo.lock gives no version of {name}"))?;
        println!("cargo::rustc-env={}_VERSION={version}", name.to_uppercase());
    }
    Ok(())
}

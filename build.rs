//! Tells the tests whether the reference files are at hand, so that those which need them are
//! reported as skipped when they are not.

fn main() {
    println!("cargo::rustc-check-cfg=cfg(has_reference)");
    println!("cargo::rerun-if-env-changed=PATCHWIRE_REFERENCE");
    if std::env::var_os("PATCHWIRE_REFERENCE").is_some_and(|folder| !folder.is_empty()) {
        println!("cargo::rustc-cfg=has_reference");
    }
}

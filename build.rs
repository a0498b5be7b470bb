//! Tells the tests whether the reference files are at hand, so that those which need them are
//! reported as skipped when they are not. It also keeps the plugins loaded on Linux.

fn main() {
    println!("cargo::rustc-check-cfg=cfg(has_reference)");
    println!("cargo::rerun-if-env-changed=PATCHWIRE_REFERENCE");
    if std::env::var_os("PATCHWIRE_REFERENCE").is_some_and(|folder| !folder.is_empty()) {
        println!("cargo::rustc-cfg=has_reference");
    }
    // A host's thread that has called us runs a destructor of ours when it ends, which would crash
    // if the host had unloaded us by then.
    if std::env::var("CARGO_CFG_TARGET_OS").is_ok_and(|system| system == "linux") {
        println!("cargo::rustc-link-arg-cdylib=-Wl,-z,nodelete");
    }
}

//! Sets `cfg(classics)`. Turning off the default features must keep the problems, since manifests
//! that do so were written when there were none.

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    println!("cargo::rustc-check-cfg=cfg(classics)");
    if cfg!(any(feature = "classics", not(feature = "on-request"))) {
        println!("cargo::rustc-cfg=classics");
    }
}

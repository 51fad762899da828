fn main() {
    // include_dir does not notice files that are added to these folders.
    println!("cargo::rerun-if-changed=exercises");
    println!("cargo::rerun-if-changed=assets");
}

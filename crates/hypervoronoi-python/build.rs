//! Lets the module link on macOS without maturin, as `scripts/test` builds it.

fn main() {
    pyo3_build_config::add_extension_module_link_args();
}

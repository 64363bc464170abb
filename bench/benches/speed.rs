//! Time and memory beside the peers: `cargo bench -p hypervoronoi-bench --bench speed`.

fn main() -> anyhow::Result<()> {
    hypervoronoi_bench::speed::main()
}

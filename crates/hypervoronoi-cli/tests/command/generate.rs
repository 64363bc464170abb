//! `generate`

use hypervoronoi::RandomDisk;

use super::*;

#[test]
fn the_digits_read_back_as_the_sites_of_the_library() {
    let sandbox = Sandbox::new();
    let disks = [
        ("-n 7e4 --radius 26 --seed 5", 70_000, RandomDisk::new(26.0, 1.0)),
        ("-n 900 --degree 8 --alpha 0.6 --seed 5", 900, RandomDisk::with_degree(900, 8.0, 0.6)),
        ("-n 0 --radius 1e-9", 0, RandomDisk::new(1e-9, 1.0)),
    ];
    for (flags, count, disk) in disks {
        let text = sandbox.run(&format!("generate {flags}")).ok();
        let sites = disk.unwrap().sites(5).take(count).map(|site| vec![site.r, site.theta]);
        assert!(sites.eq(numbers(text.strip_prefix("r theta\n").unwrap())), "{flags}");
    }
}

#[test]
fn every_format_reads_back() {
    let sandbox = Sandbox::new();
    let generate = "generate -n 300 --radius 9";
    let edges = sandbox.pipe(&sandbox.run(generate).ok(), "delaunay -").ok();
    assert!(edges.lines().count() >= 299);
    for name in ["a.txt", "a.csv", "a.csv.gz"] {
        sandbox.run(&format!("{generate} -o {name}")).ok();
        assert_eq!(sandbox.run(&format!("delaunay {name}")).ok(), edges);
    }
    assert!(sandbox.read("a.csv").starts_with("r,theta\n"));
    assert!(fs::read(sandbox.path("a.csv.gz")).unwrap().starts_with(b"\x1F\x8B"));
}

#[test]
fn bad_parameters_are_named() {
    let sandbox = Sandbox::new();
    sandbox.run("generate -n 5").fails_with("--radius");
    sandbox.run("generate -n 5 --radius 3 --degree 4").fails_with("cannot be used with");
    sandbox.run("generate -n 5 --radius -3").fails_with("the radius must be above 0");
    sandbox.run("generate -n 5 --degree 2 --alpha 0.5").fails_with("alpha above 0.5");
    for count in ["-1", "1.5", "1e30", "many"] {
        sandbox.run(&format!("generate -n {count} --radius 3")).fails_with("a whole number");
    }
}

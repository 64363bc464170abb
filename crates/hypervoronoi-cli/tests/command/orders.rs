//! Higher orders, farthest sites, hulls and Gabriel graphs.

use serde_json::{Value, json};

use crate::cases::shared;
use crate::{Sandbox, fs};

const RAY: &str = "name r theta kind\na 1 0 x\nb 2 0 =y\nc 4 0 x\nd 1 0 =y\ne 3 0 x\n";

fn parsed(text: &str) -> Value {
    serde_json::from_str(text).unwrap()
}

fn each(list: &Value, key: &str) -> Vec<Value> {
    list.as_array().unwrap().iter().map(|item| item[key].clone()).collect()
}

#[test]
fn known_results() {
    let Some(folder) = shared("orders") else { return };
    let (sandbox, mut count) = (Sandbox::new(), 0);
    let paths = fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    for path in paths.filter(|path| path.extension() == Some("sites".as_ref())) {
        println!("{}", path.display());
        sandbox.write("sites", fs::read(&path).unwrap());
        let truth = parsed(&fs::read_to_string(path.with_extension("json")).unwrap());
        for (k, known) in truth["orders"].as_object().unwrap() {
            let ours = parsed(&sandbox.run(&format!("voronoi sites --order {k}")).ok());
            assert_eq!(json!(each(&ours["cells"], "sites")), known["cells"]);
            assert_eq!(json!(each(&ours["edges"], "sites").len()), known["edges"]);
        }
        let farthest =
            each(&parsed(&sandbox.run("voronoi sites --farthest").ok())["cells"], "sites");
        assert_eq!(
            json!(Vec::from_iter(farthest.iter().map(|sites| &sites[0]))),
            truth["farthest"]
        );
        let hull = parsed(&sandbox.run("hull sites --format json").ok());
        assert_eq!(hull["corners"], truth["hull"]);
        let [ours, known] =
            [&hull["disk"]["radius"], &truth["enclosing_radius"]].map(|it| it.as_f64().unwrap());
        assert!((ours - known).abs() <= 1e-12 * known, "{ours} is not {known}");
        let pairs = truth["gabriel"]
            .as_array()
            .unwrap()
            .iter()
            .map(|pair| format!("{} {}\n", pair[0], pair[1]));
        assert_eq!(sandbox.run("gabriel sites").ok(), String::from_iter(pairs));
        count += 1;
    }
    assert!(count > 0);
}

/// The stored files have version 1, and are never written again.
#[test]
fn the_json_formats_stay() {
    let sandbox = Sandbox::new();
    let stored = [
        ("voronoi star.txt --order 2", include_str!("../stored/order-1.json")),
        ("voronoi star.txt --farthest", include_str!("../stored/farthest-1.json")),
        ("hull star.txt --format json", include_str!("../stored/hull-1.json")),
    ];
    for (call, text) in stored {
        assert_eq!(sandbox.run(call).ok(), text);
    }
    assert_eq!(sandbox.pipe(stored[0].1, "delaunay -").ok(), crate::STAR_EDGES);
    assert_eq!(
        sandbox.run("voronoi star.txt --order 1").ok(),
        sandbox.run("voronoi star.txt").ok()
    );
    assert_eq!(sandbox.run("voronoi star.txt --farthest --format csv").ok(), "r,theta\n0.0,0.0\n");
}

#[test]
fn hulls_and_gabriel_graphs_by_row_label_and_category() {
    let run = |call: &str| Sandbox::new().pipe(RAY, call).ok();
    assert_eq!(run("hull -"), "0\n2\n");
    assert_eq!(run("hull - --by kind --labels"), "x a\nx c\n=y b\n=y d\n");
    assert_eq!(run("hull - --by 4 --format csv"), "category,site\nx,0\nx,2\n'=y,1\n'=y,3\n");
    let hulls = parsed(&run("hull - --by kind --format json --curvature -4 --own-curvature"));
    assert_eq!(each(&hulls["hulls"], "category"), ["x", "=y"]);
    assert_eq!(each(&hulls["hulls"], "perimeter"), [6.0, 2.0]);
    assert_eq!(hulls["hulls"][0]["disk"], json!({"r": 5.0, "theta": 0.0, "radius": 1.5}));
    assert_eq!(run("gabriel - --labels"), "a b\nb e\nc e\n");
    let none = Sandbox::new().pipe("r theta\n", "hull - --format json").ok();
    assert_eq!((&parsed(&none)["disk"], &parsed(&none)["corners"]), (&json!(null), &json!([])));
}

#[test]
fn orders_that_cannot_be_had_are_refused() {
    let sandbox = Sandbox::new();
    let faults = [
        ("voronoi star.txt --order 0", "at least 1"),
        ("voronoi star.txt --order -2", "at least 1"),
        ("voronoi star.txt --order 4", "not below the number of distinct sites, which is 4"),
        ("draw star.txt --order 4", "not below the number of distinct sites"),
        ("draw star.txt --layers order", "needs an order"),
        ("voronoi star.txt --order 2 --farthest", "cannot be used with"),
        ("voronoi star.txt --order 2 --merge 1e-9", "take no --merge"),
        ("voronoi star.txt --farthest --border-lengths", "--border-lengths"),
        ("hull star.txt --by kind", "kind"),
    ];
    faults.into_iter().for_each(|(call, message)| sandbox.run(call).fails_with(message));
    let many = sandbox.run("generate -n 20000 --radius 9").ok();
    sandbox.pipe(&many, "voronoi - --order 5000").fails_with("allows orders up to 97");
}

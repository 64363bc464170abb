use crate::{STAR_EDGES, Sandbox};

const EDITS: &str = "remove 1\ninsert 2.5 0\nmove 0 3 0\n";
const EDGES: &str = "0 5\n2 3\n2 4\n3 4\n4 5\n";

#[test]
fn edits_give_edges_changes_or_sites() {
    let sandbox = Sandbox::new();
    assert_eq!(sandbox.pipe("", "edit star.txt -").ok(), STAR_EDGES);
    assert_eq!(sandbox.pipe(EDITS, "edit star.txt -").ok(), EDGES);
    let changes = sandbox.pipe("\ninsert 2.5 0", "edit star.txt - --changes --format csv").ok();
    assert_eq!(changes, "line,change,source,target\n2,added,1,5\n");

    sandbox.pipe(EDITS, "edit star.txt - --sites -o later.txt").ok();
    assert!(sandbox.read("later.txt").starts_with("id r theta\n0 3.0 0.0\n2 1.0 2.1\n"));
    assert_eq!(sandbox.run("delaunay later.txt --labels").ok(), EDGES);
}

#[test]
fn edits_are_read_as_spreadsheets_save_them() {
    let texts = [
        "\u{feff}action,id,r,theta\r\nremove,1,,\r\ninsert,,2.5,0\r\nmove,0.0,3,0\r\n,,,\r\n",
        "when,theta,r,id,what\n7,,,1,remove\n8,0,2.5,5,insert\n9,0,3,0,move\n",
        "edit id theta r\nremove 1\ninsert 0 2.5\nmove 0 0 3\n",
        "# op id theta r\nremove 1\ninsert 0 2.5\nmove 0 0 3\n",
        "op,id,Theta (rad),hyp_r\nremove,1,,\ninsert,,0,2.5\nmove,0,0,3\n",
        "My edits\n\n\"Remove\";1\nINSERT;2,5;0\n# soon\nmove;0;3;0",
    ];
    for text in texts {
        assert_eq!(Sandbox::new().pipe(text, "edit star.txt -").ok(), EDGES);
    }
}

#[test]
fn a_bad_edit_is_named_and_nothing_is_written() {
    let sandbox = Sandbox::new();
    let faults = [
        ("remove 1\nremove 1", "line 2: there is no site with the id 1"),
        (
            "op,id,theta_deg,r\ninsert,,30,9",
            "line 1: edits need the columns r and theta, in radians",
        ),
        ("op,id,x,y\ninsert,,0.5,0.3", "line 1: edits need the columns r and theta"),
        ("op,id,r,theta\ninsert,50,9,0.3", "line 2: the next id is 5, not 50"),
        ("insert 1 0\ndelete 1", "line 2, column 1: \"delete\" is no edit"),
        ("delete 1\ninsert 1 0", "line 1, column 1: \"delete\" is no edit"),
        ("remove\ninsert 1 0", "line 1, column 1: \"remove\" has 0 values after it"),
        ("remove oak", "line 1, column 2: \"oak\" is no id"),
        ("move 1 x 0", "line 1, column 3: \"x\" is not a number"),
        ("insert 800 0", "line 1: the radius 800.0 is not between"),
        ("some\nprose", "line 1, column 1: \"some\" is no edit"),
    ];
    for (text, message) in faults {
        sandbox.pipe(text, "edit star.txt - -o out.txt").fails_with(message);
        assert!(!sandbox.path("out.txt").exists());
    }
    sandbox.pipe("", "edit star.txt - --merge 1e-9").fails_with("no --merge");
}

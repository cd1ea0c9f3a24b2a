//! Submodules of free modules, syzygies and resolutions.

use serde_json::json;

use crate::harness::{fails, json};

#[test]
fn vectors_are_read_by_the_rank() {
    let run = |command: &str| json(&format!("{command} --rank 2 [x,y^2] [y,x^2]"));
    assert_eq!(run("module --module-order pot")["basis"][0], json!(["0", "x^3-y^3"]));
    assert_eq!(run("module --of [x,1]")["normal_form"], json!(["x", "1"]));
    assert_eq!(run("cofactors --of [0,x^3-y^3]")["cofactors"], json!(["-y", "x"]));
    assert_eq!(run("cofactors --of [0,1]")["cofactors"], json!(null));
    fails("module --rank 2 x y x", "invalid_argument", "rank 2");
    fails("module --module-order up x", "invalid_argument", "top, pot");
}

#[test]
fn ideals_are_resolved() {
    let resolution = json("resolution --maps x^2 y^3 x^2*y");
    assert_eq!((&resolution["betti"], &resolution["degrees"]), (&json!([1, 2, 1]), &json!([[0], [2, 3], [5]])));
    assert_eq!(resolution["maps"][0]["columns"], json!([["x^2"], ["y^3"]]));
    assert_eq!(json("minimize x^2 y^3 x^2*y")["generators"], json!(["x^2", "y^3"]));
    assert_eq!(json("syzygies x^2 y^3")["syzygies"], json!([["y^3", "-x^2"]]));
}

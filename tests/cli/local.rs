//! Local division, singularity invariants and local cohomology.

use serde_json::json as value;

use crate::harness::{fails, json, text};

#[test]
fn division_at_a_point_stays_in_the_given_coordinates() {
    let division = json("divide --at 1 --of x-1 x^2-x");
    assert_eq!((&division["unit"], &division["remainder"]), (&value!("x"), &value!("0")));
    assert_eq!(json("divide --remainder-only --of x+y x-x^2").get("unit"), None);
    fails("divide --order dp --at 1 --of x x", "invalid_argument", "local or mixed");
}

#[test]
fn nakayamas_orders_have_names() {
    let leading = |order| json(&format!("gb --weyl --vars x --order {order} x*dx+s^2"))["leading"].clone();
    assert_eq!(["nakayama1", "nakayama2"].map(leading), [value!(["s^2"]), value!(["x*dx"])]);
    fails("gb --weyl --order nakayama4 dx", "invalid_argument", "nakayama3");
}

#[test]
fn a_singularity_that_is_not_isolated_has_no_numbers() {
    assert!(json("milnor x^2-y^2*z")["milnor"].is_null());
    assert!(text("milnor x^2-y^2*z").contains("tjurina: not isolated"));
    fails("cohomology x^2-y^2*z", "not_zero_dimensional", "not isolated");
    fails("milnor x y", "invalid_argument", "one polynomial");
}

#[test]
fn bases_and_membership_at_a_point() {
    assert_eq!(json("gb --at 1,0 x^2-x x*y^2")["leading"], value!(["y^2", "x"]));
    assert_eq!(json("nf --at 1,0 --of y^2 x^2-x x*y^2")["member"], true);
    assert_eq!(json("nf --at 1,0 --of x+y x^2-x x*y^2")["normal_form"], "1+y");
    assert!(json("tangent-cone x-1")["dimension"].is_null());
}

#[test]
fn cohomology_of_one_generator() {
    assert_eq!(json("cohomology x^3")["milnor"], 2);
    assert_eq!(json("cohomology --ideal x^3")["milnor"], 3);
    fails("cohomology --order ds x^3", "invalid_argument", "global order");
}

#[test]
fn staircases_are_drawn() {
    let path = std::path::Path::new(env!("CARGO_TARGET_TMPDIR")).join("staircase.svg");
    for (command, corners) in [("cohomology x^3+x*y^3", 3), ("gb --order ds x^2+y^3 y^2", 2)] {
        text(&format!("{command} --plot '{}'", path.display()));
        assert_eq!(std::fs::read_to_string(&path).unwrap().matches("m0,-6 v12").count(), corners);
    }
    fails(&format!("gb --plot '{}' x*y*z", path.display()), "invalid_argument", "two variables");
}

//! Plane curves.

use crate::harness::{fails, json};

#[test]
fn a_parametrization_implicitizes_to_its_curve() {
    let answer = json("parametrize --vars x,y --algorithm multiple-point '(x^2+y^2)^2-x^2+y^2'");
    assert!(answer["extension"].is_null() && answer["certified"] == true);
    let [x, y, z] = [0, 1, 2].map(|index| answer["parametrization"][index].as_str().unwrap().to_owned());
    assert_eq!(json(&format!("implicitize ({x}) ({y}) ({z})"))["basis"][0], "x^4+2*x^2*y^2+y^4-x^2+y^2");
}

#[test]
fn the_authors_name_chooses_the_same_method() {
    let by = |name: &str| json(&format!("parametrize --vars x,y --algorithm {name} '(x^2+y^2)^2-x^2+y^2'"));
    assert_eq!(by("todo"), by("multiple-point"));
}

#[test]
fn a_conic_has_a_point_or_an_extension() {
    assert_eq!(json("point --vars x,y 4*x^2+4*y^2-2")["point"][1], "1/2");
    assert!(json("point --vars x,y x^2+y^2-3")["point"].is_null());
    assert_eq!(json("parametrize --vars a,b a^2+b^2+1")["extension"], "a_^2+1");
}

#[test]
fn singular_points_at_infinity_are_listed() {
    let points = &json("singularities --vars x,y y-x^5")["singular_points"];
    assert_eq!((&points[0]["point"][2], &points[0]["multiplicity"]), (&"0".into(), &4.into()));
}

#[test]
fn a_plot_is_written() {
    let path = std::path::Path::new(env!("CARGO_TARGET_TMPDIR")).join("node.svg");
    json(&format!("genus --plot '{}' --window -2,2,-2,2 y^2-x^3-x^2", path.display()));
    assert_eq!(std::fs::read_to_string(path).unwrap().matches("<circle").count(), 1);
}

#[test]
fn bad_curves_are_refused() {
    fails("genus x-1", "invalid_argument", "two variables");
    fails("genus --vars x,y 3", "invalid_argument", "constant");
    fails("genus x*y-z", "invalid_argument", "homogeneous");
    fails("genus --char 7 x*y-1", "unsupported", "over Q");
    fails("genus x^100000-y", "limit_exceeded", "degree");
    fails("dual x+y", "invalid_argument", "line");
    fails("implicitize t 2*t 3*t", "invalid_argument", "constant");
    fails("parametrize --algorithm fast x*y-1", "invalid_argument", "fast");
}

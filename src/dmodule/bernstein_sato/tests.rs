use crate::dmodule::samples::{germ, point, powers, proving};
use crate::text::samples::ideal;
use crate::{Context, Ideal, Powers};

fn found(powers: &Powers) -> Ideal {
    powers.bernstein_sato_ideal(&Context::new()).unwrap().value
}

fn check(powers: &Powers, expected: &str) {
    let found = found(powers);
    assert!(found.equals(&ideal(found.ring(), expected), &Context::new()).unwrap().value, "{:?}", found.generators());
}

#[test]
fn published_ideals() {
    check(&powers("x, y, 1-x-y"), "(s1+1)*(s2+1)*(s3+1)");
    check(&powers("y, y-x^2"), "(s1+1)*(s2+1)*(2*s1+2*s2+3)*(2*s1+2*s2+5)");
    check(&powers("x^2+y^3"), "(s1+1)*(6*s1+5)*(6*s1+7)");
    check(&powers("x, 2"), "s1+1");
    check(&powers("x, 1-x"), "(s1+1)*(s2+1)");
    let cusps = ["5", "7", "9", "11", "13"].map(|c| format!("(4*s1+6*s2+{c})*(6*s1+4*s2+{c})")).join("*");
    check(&powers("x^3+y^2, x^2+y^3"), &format!("(s1+1)*(s2+1)*{cusps}"));
}

#[test]
fn the_local_ideal_of_briancon_and_maynadier_is_not_principal() {
    let common = "(s1+1)*(s2+1)^2*(2*s2+1)*(4*s2+3)*(4*s2+5)";
    check(&powers("z, x^4+y^4+2*z*x^2*y^2"), &format!("{common}*(2*s2+3)"));
    check(&germ("z, x^4+y^4+2*z*x^2*y^2"), &format!("{common}*(2*s2+3), {common}*(s1+2)"));
}

#[test]
fn local_ideals_forget_what_lies_elsewhere() {
    check(&germ("x, y, 1-x-y"), "(s1+1)*(s2+1)");
    check(&germ("1+x, 1+y"), "1");
    check(&powers("y, y-x^2").at(&point("1,0")).unwrap(), "s1+1");
    check(&germ("y, y-x*(x-1)^2"), "(s1+1)*(s2+1)");
}

#[test]
fn relations_and_elimination_agree() {
    for text in ["x, y, x+y", "x*y, x+y^2", "x^2, x*y", "z, x^2+y^2+z*x*y", "x, y, x+z*y, z", "z, x^4+y^4+z*x^3*y"] {
        let proved = powers(text).bernstein_sato_ideal(&proving()).unwrap();
        assert!(proved.certified && proved.value.generators() == found(&powers(text)).generators(), "{text}");
    }
}

#[test]
fn many_polynomials() {
    let lines = ["3", "4", "5", "6", "7", "8"].map(|c| format!("(s1+s2+s3+s4+s5+{c})")).join("*");
    check(&powers("x, y, x+y, x-y, x+2*y"), &format!("(s1+1)*(s2+1)*(s3+1)*(s4+1)*(s5+1)*(s1+s2+s3+s4+s5+2)*{lines}"));
}

#[test]
fn both_ways_to_localize_agree() {
    let ctx = Context::new();
    for text in ["y, y-x*(x-1)^2", "y, y-x^2*(x-1)", "x, y, 1-x-y"] {
        let frame = powers(text).centered(&ctx).unwrap();
        let functions = frame.functions_in(&frame.bernstein_ideal(&ctx).unwrap(), &ctx).unwrap();
        assert_eq!(frame.localize(&functions, &ctx).unwrap(), frame.localize_by_components(&functions, &ctx).unwrap());
    }
}

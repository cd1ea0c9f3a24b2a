//! Other systems read what we print, and we read what they print.

use crate::harness::{json, peer, text};

/// The options and the input of `gb`, and the number of solutions that the ideal has.
const SYSTEMS: [(&str, u32); 6] = [
    ("x^2+y^2-1 x-y/3", 2),
    ("--order lp --char 32003 x[1]^2-x[2] x[2]^3-5*x[1]", 6),
    ("--order wp(3,1),lp(1) --vars x_1,α,pi x_1^2-α*pi α^3-123456789012345678901234567890 pi^2-1", 12),
    ("--order ds x^2-y^3-x^3 x*y", 5),
    ("--vars x,x(1,2),size x*size-x(1,2) x^2 size^2-x", 4),
    ("--order M(1,2,0,-1) --vars e,E e^2-2*E E^2*e", 5),
];

/// Our basis of each system, followed by statements that count the monomials outside its leading ones.
fn counting_script(format: &str, count: &str) -> (String, String) {
    let script = SYSTEMS.map(|(system, _)| text(&format!("gb {system} --format {format}")) + count + "\n");
    (script.concat(), SYSTEMS.map(|(_, solutions)| format!("{solutions}\n")).concat())
}

fn singular(script: &str) -> Option<String> {
    peer("Singular", &["-q", "--no-rc"], &format!("option(noredefine);\n{script}"))
}

#[test]
fn singular_reads_our_text() {
    let (mut script, expected) = counting_script("singular", "vdim(std(lead(theBasis)));");
    script += &(text("nf --weyl --of dx*x/3 dx --format singular") + "dx*x-x*dx == 3*theNormalForm;\n");
    script += &format!("ring R = 0, (x,y), lp; ideal G = {}; G[2] == 3*x-y;\n", text("gb --order lp x^2+y^2-1 x-y/3"));
    singular(&script).inspect(|printed| assert_eq!(*printed, expected + "1\n1\n"));
}

#[test]
fn we_read_singular() {
    let Some(printed) = singular("ring R = 0, (x,y), dp; list(ideal(3x2y-1/2, -y12), x-y);") else { return };
    assert_eq!(json(&format!("expand --vars x,y '{printed}'")), json("expand 3*x^2*y-1/2 -y^12 x-y"));
}

#[test]
fn macaulay2_reads_our_text_and_we_read_its() {
    let count = "print degree monomialIdeal apply(theBasis_*, leadMonomial)";
    let (mut script, expected) = counting_script("macaulay2", count);
    script += &(text("nf --weyl --of dx*x/3 dx --format macaulay2") + "print(dx*x-x*dx == 3*theNormalForm)\n");
    let input = "(x_1-2/3*x_2+y)^6 -x_1^12*y+1";
    script += &(text(&format!("expand {input} --format macaulay2")) + "print wrap(77, \"-\", net thePolynomials)\n");
    let Some(printed) = peer("M2", &["--script", "/dev/stdin"], &script) else { return };
    // It warns at the end that `x` has had a value.
    let printed = printed.split("warning:").next().unwrap();
    let laid_out = printed.strip_prefix(&(expected + "true\n")).unwrap_or_else(|| panic!("{printed}"));
    assert_eq!(json(&format!("expand --vars x_1,x_2,y '{laid_out}'")), json(&format!("expand {input}")));
}

#[test]
fn asir_reads_our_text() {
    let basis = text("gb --order wp(3,1) X^2-y/2 y^7-X --format asir").replace("end$", "");
    let script = basis + "print(length(nd_gr(Basis, V, P, O)) == length(Basis))$ print(Basis)$ quit$\n";
    peer("asir", &["-quiet", "-norc", "-f", "/dev/stdin"], &script)
        .inspect(|printed| assert!(printed.starts_with("1\n[2*x^2-y,"), "{printed}"));
}

#[test]
fn latex() {
    let expected = "% certified\n\\begin{gather*}\n\\mathbb{Q}[x_{1}, \\textit{a\\_b}] \\\\\n\
        \\text{normal form} = \\frac{1}{2} \\textit{a\\_b}^{2}\n\\end{gather*}\n";
    assert_eq!(text("nf --vars x1,a_b --order lp --of x1 2*x1-a_b^2 --format latex"), expected);
}

//! Files as people save and type them.

use super::{PAPER, clean, relations};
use crate::BuiltinField;

#[test]
fn encodings_and_line_ends_change_nothing() {
    let text = format!("# Gröbner\n{}", PAPER.replace('*', "·").replace(": ", ":\u{a0}"));
    for text in [text.clone(), text.replace('\n', "\r\n"), text.replace('\n', "\r")] {
        let windows: Vec<_> = text.chars().map(|c| u8::try_from(c).unwrap()).collect();
        assert_eq!(clean(windows), PAPER);
        for text in [format!("\u{FEFF}{text}"), text] {
            assert_eq!(clean(&text), PAPER);
            for unit in [u16::to_le_bytes, u16::to_be_bytes] {
                assert_eq!(clean(text.encode_utf16().flat_map(unit).collect::<Vec<_>>()), PAPER);
            }
        }
    }
    let utf32 = format!("\u{FEFF}{PAPER}")
        .chars()
        .flat_map(|c| u32::from(c).to_le_bytes())
        .collect::<Vec<_>>();
    assert_eq!(clean(utf32), PAPER);
}

#[test]
fn layouts_change_nothing() {
    let (quiver, list) = PAPER.split_at(PAPER.find("relations").unwrap());
    for text in [
        PAPER.replace(' ', "\t"),
        PAPER.replace("  ", ""),
        PAPER.replace('\n', ",\n"),
        PAPER.replace('\n', ";\n\n"),
        PAPER.replace('\n', "; "),
        PAPER.replace("->", "→").replace('-', "−").replace('*', ""),
        PAPER.replace("vertices 5", "VERTICES: 1, 2, 3, 4, 5").replace("relations", "Relations:"),
        PAPER.replace("vertices 5", "vertices = v1 v2 v3\n  v4, v5").replace("1 ->", "v1 -->"),
        format!("{list}{}\nfield Q", quiver.replace("field QQ", "")),
        PAPER.replace("  b*e", "relations b*e").replace("  e:", "arrows e:"),
    ] {
        assert_eq!(clean(&text), PAPER, "{text}");
    }
}

#[test]
fn fields_have_many_spellings() {
    for (name, spellings) in [
        ("QQ", &["Q", "qq", "Rationals", "ℚ"][..]),
        ("GF(3)", &["F3", "F_3", "gf3", "GF 3", "𝔽_{3}", "ZZ/3", "Z/3Z", "ZZ/(3)", "GF(3^1)"]),
        ("GF(3^2)", &["GF(9)", "F9", "GF(3, 2)", "GF(3²)", "GF(9, z)"]),
        ("GF(3^2, w)", &["GF(9,w)", "GF(3**2, w)"]),
        ("GF(7)(q)", &["F7(q)", "ZZ/7(q)"]),
        ("QQ(a1, a2)", &["Q(a1)(a2)", "QQ(a1..a2)"]),
        ("GF(3^2)(q)", &["GF(9)(q)"]),
        ("QQ[i]/(i^2 + 1)(h, xi)", &["Q[i]/(1 + i²)(h)(xi)"]),
        ("QQ(λ)", &["Q(λ)"]),
        ("QQ[w]/(w^2 + w + 1)", &["Q[w]/(1 + w + w²);"]),
    ] {
        for spelling in spellings.iter().chain([&name]) {
            assert_eq!(spelling.parse::<BuiltinField>().unwrap().to_string(), name);
        }
    }
}

#[test]
fn names_and_powers_have_many_spellings() {
    let declarations = "generators α, α', β₁, e, e3, \"order\", \"a b\"";
    for (typed, meant) in [
        ("α² + α**3 + α^{4} + α¹⁰", "α^10 + α^4 + α^3 + α^2"),
        ("α′α – 2 α’ × β₁", "α'*α - 2*α'*β₁"),
        ("2e3 + 2e-3α", "-3*α + 2*e + 2*e3"),
        ("2⁻¹α", "1/2*α"),
        ("\"order\"*\"a b\"^2", "\"order\"*\"a b\"^2"),
    ] {
        assert_eq!(relations(declarations, typed), meant, "{typed}");
    }
    assert_eq!(relations("generators a, b, ab", "ab"), "ab");
    assert_eq!(relations("generators v1, v2", "v1v2 - 1"), "v1*v2 - v1'");
    assert!(
        clean("generators x, y\nmodule M = ⟨u | u·(x + y)⟩").ends_with("<u1: v1 | u1*x + u1*y>\n")
    );
}

/// GAP's `Z(p)` is the least primitive root, and `Z(9)` is a root of the Conway polynomial x² − x − 1.
#[test]
fn gap_output_can_be_pasted() {
    for (field, typed, meant) in [
        ("QQ", "(1)*a*b+(-1)*b*a", "a*b - b*a"),
        ("QQ", "[ (1)*a^2, (-1/2)*b^2 ];", "a^2, -1/2*b^2"),
        ("QQ", "[ [(1)*a], [(2)*b] ]", "a, 2*b"),
        ("QQ", "[ a^2,\n  a*b, b^2 ]", "a^2, a*b, b^2"),
        ("QQ", "(12\\\n34)*lo\\\n  ng+(\\\n-1)*a*\\\nb", "-a*b + 1234*long"),
        ("GF(3)", "(Z(3)^0)*a+(Z(3))*Z+(0*Z(3))*b", "a - Z"),
        ("GF(7)", "(Z(7))*a+(Z(7)^2)*b", "3*a + 2*b"),
        ("GF(41)", "Z(41)*a", "6*a"),
        ("GF(9)", "(Z(3^2)^2-Z(9))*a+Z(3)*b+(Z(3,2)-z)*Z", "a - b"),
        ("GF(65537)", "(ZmodpZObj( 65536, 65537 ))*a", "-a"),
    ] {
        let declarations = format!("field {field}\ngenerators a, b, Z, long");
        assert_eq!(relations(&declarations, typed), meant, "{typed}");
    }
}

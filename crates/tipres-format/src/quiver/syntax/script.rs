//! Whole scripts of other systems, which are recognised so that the error can say what to do.

use super::Span;
use crate::quiver::Cause;
use crate::quiver::diagnostic::Fault;

/// A system, words that only its scripts hold, and advice.
const SYSTEMS: [(&str, &[&str], &str); 4] = [
    (
        "QPA",
        &["PathAlgebra(", "Quiver(", "LoadPackage(", "FreeAssociativeAlgebra", "NakayamaAlgebra("],
        "save the bridge with `tipres gap-bridge > tipres.g`; in GAP, run the script, then Read(\"tipres.g\"); TipresWrite(\"algebra.quiver\", A, rec());",
    ),
    (
        "Bergman",
        &["(algforminput", "(noncommify", "(commify", "(setmodulus", "(setmaxdeg", "\nvars "],
        "write `generators` for `vars`, `field GF(p)` for (setmodulus p), and paste the polynomials after `relations`",
    ),
    (
        "Singular",
        &["LIB \"", "\nring ", "setring ", "freeAlgebra(letters", "makeLetterplaceRing("],
        "write the field after `field`, the variables after `generators`, and the ideal after `relations`, with x^2*y for x2y; add `commutative` unless the ring is a free algebra",
    ),
    (
        "Macaulay2",
        &["needsPackage", "loadPackage", "<|", "ideal(", "ideal (", "ideal\"", "QQ[", "ZZ/", "kk["],
        "write the field after `field`, the variables after `generators`, and what is inside ideal(...) after `relations`; add `commutative` for a polynomial ring",
    ),
];

/// The error for text that declares no quiver, and has the marks of another system.
pub(crate) fn foreign_script(text: &str) -> Option<Fault> {
    let code = text.lines().map(|line| line.split('#').next().unwrap_or_default().trim_start());
    let code: String = code.flat_map(|line| ["\n", line]).collect();
    let is_ours = |statement: &str| {
        let word = statement.split_whitespace().next().unwrap_or_default().trim_end_matches(':');
        ["generators", "vertices", "permutations", "field"].contains(&&*word.to_lowercase())
            && !statement.contains(":=")
    };
    if code.split(['\n', ';']).any(is_ours) {
        return None;
    }
    let (system, _, advice) =
        SYSTEMS.iter().find(|(_, marks, _)| marks.iter().any(|mark| code.contains(mark)))?;
    Some(Fault::new(Span::default(), Cause::Script(system)).help(advice))
}

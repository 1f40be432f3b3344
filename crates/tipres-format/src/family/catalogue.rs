//! Each family by its name, with the reading of its arguments.

use indexmap::IndexSet;
use tipres_compact::Sort;
use tipres_families::{self as families, Dynkin};
use tipres_field::{AnyField, Field, Polynomial, PolynomialRing, Rationals};

use super::arguments::Arguments;
use super::{Family, Member, Result};

pub(super) static FAMILIES: &[Family] = &[
    Family {
        name: "polynomial",
        parameters: "N",
        summary: "the polynomial ring in N variables",
        example: "3",
        build: |a| Ok(families::polynomial(a.field(), a.integer()?)),
    },
    Family {
        name: "exterior",
        parameters: "N",
        summary: "the exterior algebra on N generators",
        example: "3",
        build: |a| Ok(families::exterior(a.field(), a.integer()?)),
    },
    Family {
        name: "quantum-ci",
        parameters: "Q A1 A2 ...",
        summary: "the quantum complete intersection with xi^Ai = 0, and xi*xj = Q*xj*xi for i < j",
        example: "q 2 2",
        build: |a| {
            let q = a.scalars(1)?;
            Ok(families::quantum_complete_intersection(a.field(), &q[0], &a.integers()?))
        },
    },
    Family {
        name: "nakayama",
        parameters: "C1 C2 ...",
        summary: "the Nakayama algebra with this Kupisch series: linear if it ends in 1, else cyclic",
        example: "3 4 4",
        build: |a| Ok(families::nakayama(a.field(), &a.integers()?)),
    },
    Family {
        name: "preprojective",
        parameters: "TYPE",
        summary: "the preprojective algebra of the Dynkin type An, Dn, E6, E7 or E8",
        example: "D4",
        build: |a| Ok(families::preprojective(a.field(), dynkin(a)?)),
    },
    Family {
        name: "beilinson",
        parameters: "N",
        summary: "the Beilinson algebra of projective N-space",
        example: "2",
        build: |a| Ok(families::beilinson(a.field(), a.integer()?)),
    },
    Family {
        name: "incidence",
        parameters: "N | CHAIN ...",
        summary: "the incidence algebra of the subsets of an N-set, or of the poset with chains such as '1<2<4' '1<3<4'",
        example: "3",
        build: incidence,
    },
    Family {
        name: "fomin-kirillov",
        parameters: "N",
        summary: "the Fomin-Kirillov algebra FK(N)",
        example: "4",
        build: |a| Ok(families::fomin_kirillov(a.field(), a.integer()?)),
    },
    Family {
        name: "sklyanin",
        parameters: "A B C",
        summary: "the Sklyanin algebra with A*x*y + B*y*x + C*z^2 = 0 and its cyclic shifts",
        example: "1 2 5",
        build: |a| {
            let coefficients = a.scalars(3)?;
            Ok(families::sklyanin(a.field(), &std::array::from_fn(|i| coefficients[i].clone())))
        },
    },
    Family {
        name: "symmetric",
        parameters: "N",
        summary: "the algebra of the symmetric group on N points",
        example: "4",
        build: |a| Ok(families::symmetric(a.field(), a.integer()?)),
    },
    Family {
        name: "dihedral",
        parameters: "ORDER",
        summary: "the algebra of the dihedral group of this order",
        example: "8",
        build: |a| Ok(families::dihedral(a.field(), a.integer()?)),
    },
    Family {
        name: "quaternion",
        parameters: "ORDER",
        summary: "the algebra of the generalised quaternion, or dicyclic, group of this order",
        example: "8",
        build: |a| Ok(families::quaternion(a.field(), a.integer()?)),
    },
    Family {
        name: "hecke",
        parameters: "N Q",
        summary: "the Hecke algebra of the symmetric group on N points, with (Ti - Q)*(Ti + 1) = 0",
        example: "3 q",
        build: |a| {
            let (n, scalar) = (a.integer()?, a.scalars(1)?);
            Ok(families::hecke(a.field(), n, &scalar[0]))
        },
    },
    Family {
        name: "temperley-lieb",
        parameters: "N D",
        summary: "the Temperley-Lieb algebra on N strands, with ei^2 = D*ei",
        example: "4 1",
        build: |a| {
            let (n, scalar) = (a.integer()?, a.scalars(1)?);
            Ok(families::temperley_lieb(a.field(), n, &scalar[0]))
        },
    },
    Family {
        name: "taft",
        parameters: "N [Z]",
        summary: "the Taft algebra with g^N = 1, x^N = 0 and g*x = Z*x*g; by default Z is GAP's E(N), adjoined to QQ if no field is given",
        example: "4",
        build: taft,
    },
    Family {
        name: "brauer-tree",
        parameters: "M EDGE ...",
        summary: "the Brauer tree algebra with edges such as 1-2 2-3, in cyclic order as listed, and multiplicity M at the first vertex named",
        example: "2 1-2 2-3 2-4",
        build: brauer_tree,
    },
];

fn taft(arguments: &mut Arguments) -> Result<Member> {
    let n = arguments.integer()?;
    if !arguments.words.is_empty() {
        let zeta = arguments.scalars(1)?;
        return Ok(families::taft(arguments.field(), n, &zeta[0]));
    }
    if arguments.may_adjoin && n > CYCLOTOMIC {
        return Err(arguments.error(format!("for N above {CYCLOTOMIC}, give a field")));
    }
    if arguments.may_adjoin && n > 2 {
        arguments.field = AnyField::number_field("w", &cyclotomic(n))?;
    }
    let field = arguments.field();
    let missing =
        || arguments.error(format!("no root of unity of order {n} is known in {}", field.name()));
    let zeta = field.parameter(&format!("E({n})")).ok_or_else(missing)?;
    Ok(families::taft(field, n, &zeta))
}

/// The largest order of a root of unity that is adjoined unasked.
const CYCLOTOMIC: usize = 64;

/// xⁿ − 1, divided by the cyclotomic polynomials of the proper divisors of n.
fn cyclotomic(n: usize) -> Polynomial<Rationals> {
    let mut polynomial = vec![Rationals.zero(); n + 1];
    (polynomial[0], polynomial[n]) = (Rationals.integer(-1), Rationals.one());
    for divisor in (1..n).filter(|&d| n.is_multiple_of(d)) {
        let division = PolynomialRing::new(&Rationals).div_rem(&polynomial, &cyclotomic(divisor));
        polynomial = division.expect("a cyclotomic polynomial is not zero").0;
    }
    polynomial
}

/// The multiplicity, then edges such as `1-2`, or paths such as `1-2-3`.
fn brauer_tree(arguments: &mut Arguments) -> Result<Member> {
    let (multiplicity, mut labels, mut edges) = (arguments.integer()?, IndexSet::new(), Vec::new());
    while edges.is_empty() || !arguments.words.is_empty() {
        let word = arguments.word()?;
        if !word.contains('-') || word.split('-').any(str::is_empty) {
            return Err(
                arguments.error(format!("`{}` is not an edge such as 1-2", word.escape_debug()))
            );
        }
        let path: Vec<_> = word.split('-').map(|label| labels.insert_full(label).0).collect();
        edges.extend(path.windows(2).map(|pair| (pair[0], pair[1])));
    }
    Ok(families::brauer_tree(arguments.field(), &edges, multiplicity))
}

/// `D4`, `D_4` or `D 4`.
fn dynkin(arguments: &mut Arguments) -> Result<Dynkin> {
    let word = arguments.word()?;
    let (letter, rank) = word.split_at_checked(1).unwrap_or_default();
    let diagram = match letter {
        "A" | "a" => Dynkin::A,
        "D" | "d" => Dynkin::D,
        "E" | "e" => Dynkin::E,
        _ => return Err(arguments.error(format!("`{}` is not a Dynkin type", word.escape_debug()))),
    };
    Ok(diagram(match rank.trim_start_matches('_') {
        "" => arguments.integer()?,
        rank => arguments.parse(rank)?,
    }))
}

/// A number, or chains such as `1<2<4`. Numbers as labels come in their own order.
fn incidence(arguments: &mut Arguments) -> Result<Member> {
    if arguments.words.len() < 2 && !arguments.words.concat().contains('<') {
        return Ok(families::boolean_incidence(arguments.field(), arguments.integer()?));
    }
    let text = std::mem::take(&mut arguments.words).join(" ").replace(" <", "<").replace("< ", "<");
    let mut labels: Vec<_> = text.split([' ', '<']).map(str::to_owned).collect();
    let is_label =
        |l: &str| (1..=64).contains(&l.len()) && l.bytes().all(|b| b.is_ascii_alphanumeric());
    if let Some(label) = labels.iter().find(|label| !is_label(label)) {
        let label = label.escape_debug();
        return Err(
            arguments.error(format!("`{label}` is not a label of 1 to 64 letters and digits"))
        );
    }
    labels.sort_compact_by(|a, b| (a.len(), a).cmp(&(b.len(), b)));
    labels.dedup();
    let index = |l: &str| labels.partition_point(|other| (other.len(), &other[..]) < (l.len(), l));
    let links = |chain: &str| {
        let chain: Vec<_> = chain.split('<').map(index).collect();
        chain.windows(2).map(|pair| (pair[0], pair[1])).collect::<Vec<_>>()
    };
    let pairs: Vec<_> = text.split(' ').flat_map(links).collect();
    Ok(families::incidence(arguments.field(), &labels, &pairs))
}

//! The paths of a projective that no tip divides.
//!
//! Past the last tip that a path could still grow into, only the ideal limits it. So the paths
//! are infinitely many exactly when such a one reaches a cycle of the automaton.

use std::iter::successors;

use hashbrown::HashSet;
use tipres_control::{Control, Stopped};
use tipres_field::Field;
use tipres_groebner::{Basis, State, TipAutomaton};
use tipres_path::{Degree, Vertex};

use crate::RightBasis;
use crate::right_basis::Monomial;

/// The normal paths of ⊕ vᵢR with a `wanted` state that none of `tips` left divides, or `None`
/// if there are infinitely many. They come by coordinate, then in lexicographic order.
pub(crate) fn staircase<F: Field>(
    ideal: &Basis<F>,
    generators: &[Vertex],
    tips: &HashSet<Monomial>,
    wanted: impl Fn(State) -> bool,
    control: &Control,
) -> Result<Option<Vec<Monomial>>, Stopped> {
    let (automaton, words) = (ideal.automaton(), ideal.words());
    let ahead = wanted_ahead(automaton, &wanted);
    let prefixes = |&(i, tip): &Monomial| {
        successors(Some(tip), |&word| Some(words.parent(word)?.0)).map(move |word| (i, word))
    };
    let below_tip: HashSet<Monomial> = tips.iter().flat_map(prefixes).collect();
    let starts = generators.iter().enumerate().filter_map(|(i, &v)| Some((i, words.vertex(v)?)));
    let mut stack: Vec<_> = starts.rev().collect();
    let mut found = Vec::new();
    while let Some(monomial @ (i, word)) = stack.pop() {
        control.check()?;
        let state = words.state(word);
        match ahead[state.index()] {
            _ if tips.contains(&monomial) => continue,
            Ahead::Nothing => continue,
            Ahead::InfinitelyMany if !below_tip.contains(&monomial) => return Ok(None),
            _ => found.extend(wanted(state).then_some(monomial)),
        }
        for (arrow, _) in automaton.steps(state).rev().filter(|step| step.1.normal().is_some()) {
            stack.push((i, words.times(word, arrow)[0].0));
        }
    }
    Ok(Some(found))
}

/// The normal paths of degree at most `top` that no tip of a graded basis left divides.
pub(crate) fn staircase_through<F: Field>(
    basis: &RightBasis<F>,
    top: Degree,
    control: &Control,
) -> Result<Vec<Monomial>, Stopped> {
    let (automaton, words) = (basis.ideal().automaton(), basis.ideal().words());
    let generators = basis.ambient().vertices().iter().enumerate();
    let mut stack: Vec<_> =
        generators.filter_map(|(i, &v)| Some((i, words.vertex(v)?))).rev().collect();
    let mut found = Vec::new();
    while let Some((i, word)) = stack.pop() {
        control.check()?;
        if basis.shift(i) + words.degree(word) <= top && basis.with_tip((i, word)).is_none() {
            found.push((i, word));
            let normal =
                automaton.steps(words.state(word)).rev().filter(|step| step.1.normal().is_some());
            stack.extend(normal.map(|(arrow, _)| (i, words.times(word, arrow)[0].0)));
        }
    }
    Ok(found)
}

/// How many walks lead from a state to a wanted one.
#[derive(Clone, Copy, PartialEq)]
enum Ahead {
    Nothing,
    FinitelyMany,
    InfinitelyMany,
}

fn wanted_ahead(automaton: &TipAutomaton, wanted: impl Fn(State) -> bool) -> Vec<Ahead> {
    let mut before = vec![Vec::new(); automaton.state_count()];
    for state in automaton.states() {
        for next in automaton.steps(state).filter_map(|(_, step)| step.normal()) {
            before[next.index()].push(state);
        }
    }
    let mut ahead = vec![Ahead::Nothing; before.len()];
    let mut open_edges = vec![0_usize; before.len()];
    let mut stack: Vec<_> = automaton.states().filter(|&state| wanted(state)).collect();
    while let Some(state) = stack.pop() {
        if std::mem::replace(&mut ahead[state.index()], Ahead::InfinitelyMany) == Ahead::Nothing {
            before[state.index()].iter().for_each(|earlier| open_edges[earlier.index()] += 1);
            stack.extend(&before[state.index()]);
        }
    }
    // Peeling off the states whose edges all lead to peeled ones leaves those before a cycle.
    let last = |s: &State| ahead[s.index()] != Ahead::Nothing && open_edges[s.index()] == 0;
    stack.extend(automaton.states().filter(last));
    while let Some(state) = stack.pop() {
        ahead[state.index()] = Ahead::FinitelyMany;
        for &earlier in &before[state.index()] {
            open_edges[earlier.index()] -= 1;
            stack.extend((open_edges[earlier.index()] == 0).then_some(earlier));
        }
    }
    ahead
}

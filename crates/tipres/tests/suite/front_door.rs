//! The library's front door, as a program uses it.

use std::sync::{Arc, Mutex};

use tipres::control::Stopped;
use tipres::format::Input;
use tipres::prelude::*;
use tipres::request::{Checkpoint, Ext, Hochschild, Request, Resolve};
use tipres::{AnyAlgebra, Event, Failure, Job, Source};

use crate::support::json;

const EXTERIOR: &str = "field GF(5)\ngenerators x, y\nrelations x^2, y^2, x*y + y*x";

/// k[x]/(x³) has Hochschild cohomology of dimensions 3, 2, 2, … where 3 is a unit (Holm).
#[test]
fn values_and_text_give_the_json_of_the_command() {
    let ring = PathAlgebra::new(PrimeField::new(7).unwrap(), Quiver::with_loops(["x"]).unwrap());
    let relation = ring.combination(&[(1, "x*x*x")]).unwrap();
    let algebra = AnyAlgebra::from(Input::new(ring, &[relation]).unwrap());
    let answer = algebra.compute(Hochschild::default().length(3), &Job::default()).unwrap();
    assert_eq!(answer.dimensions, Some(vec![3, 2, 2, 2]));
    let printed = json("hochschild - --length 3", "field GF(7)\ngenerators x\nrelations x^3");
    assert_eq!(serde_json::to_value(&answer).unwrap(), printed);
    let request: Request =
        serde_json::from_str(r#"{"request": "hochschild", "length": 3}"#).unwrap();
    assert_eq!(
        serde_json::to_value(algebra.compute(request, &Job::default()).unwrap()).unwrap(),
        printed
    );
}

/// Step n over an exterior algebra on two generators has rank n + 1.
#[test]
fn a_stopped_resolution_is_kept_resumed_and_verified() {
    let control = Control::new();
    let cancel = control.clone();
    let job = Job::new(control).with_listener(move |event| {
        if matches!(event, Event::Row(row) if row.starts_with("step 3")) {
            cancel.cancel();
        }
    });
    let algebra = AnyAlgebra::parse(EXTERIOR).unwrap();
    let stopped = algebra.compute(Resolve::default().length(100).keep(true), &job).unwrap_err();
    assert!(matches!(stopped.cause, Failure::Stopped(Stopped::Cancelled)));
    let partial = stopped.partial.unwrap();
    assert_eq!(partial.table.ranks(), [1, 2, 3, 4]);
    let saved = Checkpoint::new(partial.checkpoint().unwrap().as_bytes().to_vec());
    assert!(saved.verify(&Job::default()).unwrap().accepted);
    let longer = Resolve::default().length(5);
    assert_eq!(saved.resume(&longer, &Job::default()).unwrap().table.ranks(), [1, 2, 3, 4, 5, 6]);
    let other = AnyAlgebra::parse("field GF(5)\ngenerators x, y").unwrap();
    assert!(matches!(
        other.resume(&saved, &longer, &Job::default()).unwrap_err().cause,
        Failure::Refused(_)
    ));
}

#[test]
fn faults_and_warnings_reach_the_caller() {
    let Err(Failure::Read(error)) = AnyAlgebra::parse("generators x\nrelations 0.5*x") else {
        panic!()
    };
    assert_eq!((error.line(), error.column()), (2, 11));
    let heard = Arc::new(Mutex::new(Vec::new()));
    let log = Arc::clone(&heard);
    let job = Job::default().with_listener(move |event| {
        if let Event::Warning(words) = event {
            log.lock().unwrap().push(words.to_owned());
        }
    });
    let source = Source::new("let n = 5\ngenerators g\nrelations g^n = 1", "cyclic");
    let group = source.define("n", "2").over("GF(2)".parse().unwrap()).load(&job).unwrap();
    let answer = group.compute(Ext::default().length(1), &job).unwrap();
    assert!(answer.context.warnings[0].contains("`top` is the zero module"));
    assert_eq!(*heard.lock().unwrap(), answer.context.warnings);
}

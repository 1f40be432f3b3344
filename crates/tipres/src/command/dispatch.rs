//! From the arguments to requests.

use std::path::{Path, PathBuf};

use clap::CommandFactory;
use tipres_format::{Family, GAP_BRIDGE};

use super::args::{Cli, Files, OneFile, Options};
use super::commands::{Command, Pair, ResolveArgs, Subject};
use super::harness::{self, Task};
use super::sweep;
use crate::failure::{Failure, Result};
use crate::request::{self, Catalogue, Checkpoint, MapForm, Request, publish_text};

/// Runs the command, and returns the exit status.
pub(super) fn run(Cli { command, options }: Cli) -> u8 {
    dispatch(command, options).unwrap_or_else(|failure| harness::refuse(&failure))
}

fn dispatch(command: Command, options: Options) -> Result<u8> {
    let (files, request): (Files, Request) = match command {
        Command::Info { files, by_vertex, basis } => {
            (files, request::Info { by_vertex, basis }.into())
        }
        Command::Groebner(files) => (files, request::Groebner {}.into()),
        Command::Reduce { file, expression } => {
            (file.into(), request::Reduce { expression }.into())
        }
        Command::Resolve(arguments) => return resolve(arguments, options),
        Command::Verify { files } => {
            return on_files(&files, options, |task| checkpoint(task)?.run_verify(&task.job));
        }
        Command::Koszul { files, module, length } => {
            (files, request::Koszul { module, length: length.length }.into())
        }
        Command::Dual(file) => (file.into(), request::Dual {}.into()),
        Command::Ext { pair: Pair { file, first, second, length }, cocycles } => {
            (file.into(), request::Ext { first, second, length: length.length, cocycles }.into())
        }
        Command::Tor(Pair { file, first, second, length }) => {
            (file.into(), request::Tor { first, second, length: length.length }.into())
        }
        Command::ExtAlgebra { files, module, length, quiver } => {
            let (module, length) = (module.module, length.length);
            match quiver {
                true => (files, request::ExtQuiver { module, length }.into()),
                false => (files, request::ExtAlgebra { module, length }.into()),
            }
        }
        Command::Syzygy { file, module, step } => {
            (file.into(), request::Syzygy { module: module.module, step }.into())
        }
        Command::Injective { files, module, length, maps } => (
            files,
            request::Injective { module: module.module, length: length.length, maps }.into(),
        ),
        Command::Dimensions { files, module, length } => {
            (files, request::Dimensions { module, length }.into())
        }
        Command::Hochschild { files, homology, length, cup } => {
            (files, request::Hochschild { homology, length: length.length, cup }.into())
        }
        Command::ArtinSchelter(files) => (files, request::ArtinSchelter {}.into()),
        Command::Basic { files, verify } => (files, request::Basic { verify }.into()),
        Command::Module { subject: Subject { file, module }, basis, matrices } => {
            (file.into(), request::Module { module, basis, matrices }.into())
        }
        Command::Decompose { subject: Subject { file, module }, matrices } => {
            (file.into(), request::Decompose { module, matrices }.into())
        }
        Command::Isomorphic { subject: Subject { file, module: first }, second, matrices } => {
            (file.into(), request::Isomorphic { first, second, matrices }.into())
        }
        Command::AlmostSplit(Subject { file, module }) => {
            (file.into(), request::AlmostSplit { module }.into())
        }
        Command::ArQuiver { files, max_modules, max_dimension, to } => {
            (files, request::ArQuiver { max_modules, max_dimension, to }.into())
        }
        Command::Example { name, arguments } => return example(name, arguments, options),
        Command::Export { file, to, module, job, length } => (
            file.into(),
            request::Export { to, module: module.module, job, length: length.length }.into(),
        ),
        Command::GapBridge => return once(options, |task| publish_text(&task.job, GAP_BRIDGE)),
        Command::Draw { file, to } => (file.into(), request::Draw { to }.into()),
        Command::Completions { shell } => {
            return once(options, move |task| completions(shell, task));
        }
    };
    on_algebras(&files.files, request, options)
}

impl From<OneFile> for Files {
    fn from(OneFile { file }: OneFile) -> Self {
        Self { files: vec![file] }
    }
}

fn resolve(arguments: ResolveArgs, options: Options) -> Result<u8> {
    let ResolveArgs {
        files,
        module,
        length,
        method,
        maps,
        trace,
        latex,
        chart,
        save,
        resume,
        verify,
    } = arguments;
    let is_survey = sweep::is_survey(&files, &options.definitions);
    if is_survey && (chart.is_some() || save.is_some() || resume.is_some()) {
        return Err(Failure::refused("--chart, --save and --resume take one algebra at a time"));
    }
    let maps =
        maps.then_some(if options.json || is_survey { MapForm::Entries } else { MapForm::Text });
    let request = request::Resolve {
        module,
        length,
        method,
        maps,
        trace,
        latex,
        chart,
        save,
        resume,
        keep: false,
        verify,
    };
    request.check()?;
    match request.resume.clone().filter(|_| files.is_empty()) {
        Some(saved) => on_files(&[saved], options, move |task| {
            checkpoint(task)?.run_resume(&request, &task.job)
        }),
        None => on_algebras(&files, request.into(), options),
    }
}

fn example(name: Option<String>, arguments: Vec<String>, options: Options) -> Result<u8> {
    let catalogue = Catalogue::default();
    let Some(name) = name else {
        return once(options, move |task| {
            task.job.publish(catalogue.clone());
            Ok(())
        });
    };
    let Some(construction) = catalogue.constructions.iter().find(|entry| entry.name == name) else {
        let family = Family::named(&name).map_err(Failure::refused)?;
        return once(options, move |task| {
            let text = family.write(&arguments, task.options.field.as_ref());
            publish_text(&task.job, text.map_err(Failure::refused)?)
        });
    };
    let request = match (name.as_str(), &arguments[..]) {
        ("opposite", [_]) => request::Opposite {}.into(),
        ("enveloping", [_]) => request::Enveloping {}.into(),
        ("trivial-extension", [_]) => request::TrivialExtension {}.into(),
        ("endomorphisms", [_, module]) => request::Endomorphisms { module: module.clone() }.into(),
        ("corner", [_, vertices @ ..]) if !vertices.is_empty() => {
            request::Corner { vertices: vertices.into() }.into()
        }
        ("quotient", [_, vertices @ ..]) if !vertices.is_empty() => {
            request::Quotient { vertices: vertices.into() }.into()
        }
        ("tensor", [_, _]) => {
            return once(options, move |task| {
                let source = |i: usize| task.source(Path::new(&arguments[i]));
                source(0)?.run_tensor(&source(1)?, &task.job)
            });
        }
        _ => {
            let usage = format!("usage: tipres example {name} {}", construction.parameters);
            return Err(Failure::Refused(usage));
        }
    };
    on_algebras(&[PathBuf::from(&arguments[0])], request, options)
}

fn completions(shell: clap_complete::Shell, task: &Task) -> Result {
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut Cli::command(), "tipres", &mut script);
    publish_text(&task.job, String::from_utf8_lossy(&script))
}

/// The task's file as a saved resolution, held to `--field`.
fn checkpoint(task: &Task) -> Result<Checkpoint> {
    if !task.case.values.is_empty() || task.options.inverted {
        return Err(Failure::refused("--let and --inverted need a .quiver file"));
    }
    Ok(task.options.field.iter().fold(Checkpoint::read(&task.case.file)?, Checkpoint::over))
}

fn on_algebras(files: &[PathBuf], request: Request, options: Options) -> Result<u8> {
    on_files(files, options, move |task| {
        task.source(&task.case.file)?.load(&task.job)?.run(&request, &task.job)
    })
}

fn once(options: Options, work: impl Fn(&Task) -> Result + Send + Sync + 'static) -> Result<u8> {
    on_files(&[PathBuf::new()], options, work)
}

fn on_files(
    files: &[PathBuf],
    options: Options,
    work: impl Fn(&Task) -> Result + Send + Sync + 'static,
) -> Result<u8> {
    if files.iter().filter(|&file| file == "-").count() > 1 {
        return Err(Failure::refused("standard input can be read only once"));
    }
    let in_survey = sweep::is_survey(files, &options.definitions);
    Ok(harness::run(sweep::cases(files, &options.definitions)?, in_survey, options, Box::new(work)))
}

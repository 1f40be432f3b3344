//! The commands, with their arguments.

use std::path::PathBuf;

use clap::{Args, Subcommand};

use super::args::{Files, Length, ModuleArg, OneFile};
use crate::request::{Computation, Method, Peer, Picture};

// Only the chosen command has its arguments built, which a short run notices.
#[derive(Subcommand)]
#[command(defer = true)]
pub(super) enum Command {
    /// The dimension, Cartan matrix, Hilbert series and growth of an algebra
    #[command(after_help = "\
Examples:
  tipres info algebra.quiver
  tipres info algebra.quiver --max-degree 10 --by-vertex
  tipres info *.quiver > survey.jsonl")]
    Info {
        #[command(flatten)]
        files: Files,
        /// Also give the Hilbert series of uΛv for each pair of vertices
        #[arg(long)]
        by_vertex: bool,
        /// List the normal paths, which are a basis
        #[arg(long)]
        basis: bool,
    },
    /// The reduced Gröbner basis of the relations
    #[command(after_help = "\
Examples:
  tipres groebner algebra.quiver
  tipres groebner braid.quiver --max-degree 12 --json")]
    Groebner(Files),
    /// The normal form of an element
    #[command(after_help = "\
Examples:
  tipres reduce algebra.quiver \"a*b*e\"
  tipres reduce braid.quiver \"(x + y)^5\"")]
    Reduce {
        #[command(flatten)]
        file: OneFile,
        /// An element of the path algebra, written as a relation is
        #[arg(value_name = "EXPR", allow_hyphen_values = true)]
        expression: String,
    },
    /// A projective resolution of a module, and its Betti table
    #[command(after_help = "\
Examples:
  tipres resolve algebra.quiver --length 10
  tipres resolve algebra.quiver --module \"simple v1\" --maps
  tipres resolve algebra.quiver --method green-solberg --trace
  tipres resolve algebra.quiver --length 30 --save run.json --timeout 3600
  tipres resolve --resume run.json --length 40 --verify")]
    Resolve(ResolveArgs),
    /// Check a saved resolution with the independent checker
    #[command(after_help = "\
Example:
  tipres resolve algebra.quiver --length 8 --save run.json
  tipres verify run.json")]
    Verify {
        /// A file from `resolve --save`, or - for standard input. Several give a line of JSON each
        #[arg(required = true, value_name = "FILE")]
        files: Vec<PathBuf>,
    },
    /// Whether an algebra is Koszul, or a module linear
    #[command(after_help = "\
Examples:
  tipres koszul algebra.quiver --length 8
  tipres koszul algebra.quiver --module M")]
    Koszul {
        #[command(flatten)]
        files: Files,
        /// Ask instead whether this module has a linear resolution
        #[arg(long, value_name = "M")]
        module: Option<String>,
        #[command(flatten)]
        length: Length,
    },
    /// The quadratic dual, as a .quiver file
    #[command(after_help = "\
The dual lives on the opposite quiver. Its path b*a pairs to 1 with a*b, with no signs.

Example:
  tipres example exterior 3 | tipres dual - | tipres info -")]
    Dual(OneFile),
    /// The dimensions of Ext(M, N)
    #[command(after_help = "\
Examples:
  tipres ext algebra.quiver M N --length 10
  tipres ext algebra.quiver \"simple v1\" \"projective v2\" --cocycles
  tipres ext graded.quiver top regular --max-degree 8")]
    Ext {
        #[command(flatten)]
        pair: Pair,
        /// List cocycles whose classes are a basis, on the generators of `resolve --maps`
        #[arg(long)]
        cocycles: bool,
    },
    /// The dimensions of Tor(M, N), for a left module N
    #[command(after_help = "\
N is a left module, so it is written in place as a right module over the opposite algebra,
whose arrows have the same names and run the other way.

Example:
  tipres tor algebra.quiver M \"simple v2\" --length 10")]
    Tor(Pair),
    /// Generators and relations of the algebra Ext(M, M)
    #[command(after_help = "\
Examples:
  tipres ext-algebra algebra.quiver --length 8
  tipres ext-algebra algebra.quiver --length 8 --quiver > ext.quiver")]
    ExtAlgebra {
        #[command(flatten)]
        files: Files,
        #[command(flatten)]
        module: ModuleArg,
        #[command(flatten)]
        length: Length,
        /// Print the generators and relations as a .quiver file
        #[arg(long)]
        quiver: bool,
    },
    /// A syzygy of a module, as a .quiver file
    #[command(after_help = "\
The file holds the algebra, and the syzygy as the module Omega.

Example:
  tipres syzygy algebra.quiver --module M --step 2 | tipres ext - Omega top")]
    Syzygy {
        #[command(flatten)]
        file: OneFile,
        #[command(flatten)]
        module: ModuleArg,
        /// Which syzygy
        #[arg(long, value_name = "N", default_value_t = 1)]
        step: usize,
    },
    /// An injective resolution of a module
    #[command(after_help = "\
Example:
  tipres injective algebra.quiver --module \"projective v1\" --length 10")]
    Injective {
        #[command(flatten)]
        files: Files,
        #[command(flatten)]
        module: ModuleArg,
        #[command(flatten)]
        length: Length,
        /// Give the maps too, in normal form
        #[arg(long)]
        maps: bool,
    },
    /// Global, Gorenstein and dominant dimension, or a module's projective and injective dimension
    #[command(after_help = "\
Examples:
  tipres dimensions algebra.quiver --length 20
  tipres dimensions algebra.quiver --module \"simple v1\"")]
    Dimensions {
        #[command(flatten)]
        files: Files,
        /// Give this module's projective and injective dimension in place of the algebra's dimensions
        #[arg(long, value_name = "M")]
        module: Option<String>,
        /// The last step to try [default: 6, and on to the end where that is certain or cheap]
        #[arg(long, value_name = "N")]
        length: Option<usize>,
    },
    /// Hochschild cohomology with its cup product, or homology
    #[command(after_help = "\
Examples:
  tipres hochschild algebra.quiver --length 10
  tipres hochschild algebra.quiver --homology
  tipres hochschild algebra.quiver --length 3 --cup")]
    Hochschild {
        #[command(flatten)]
        files: Files,
        /// Homology in place of cohomology
        #[arg(long)]
        homology: bool,
        #[command(flatten)]
        length: Length,
        /// List the nonzero cup products of a basis
        #[arg(long, conflicts_with = "homology")]
        cup: bool,
    },
    /// Whether a connected graded algebra is Artin-Schelter regular
    #[command(after_help = "Example:\n  tipres example polynomial 3 | tipres artin-schelter -")]
    ArtinSchelter(Files),
    /// The basic algebra of a finite-dimensional algebra, as a .quiver file
    #[command(
        after_help = "Example:\n  tipres example symmetric 4 --field \"GF(2)\" | tipres basic -"
    )]
    Basic {
        #[command(flatten)]
        files: Files,
        /// Have the independent checker prove the passage
        #[arg(long)]
        verify: bool,
    },
    /// The dimension vector and the radical and socle layers of a module
    #[command(
        after_help = "Example:\n  tipres module algebra.quiver \"tau(simple 1) + radical(M)\""
    )]
    Module {
        #[command(flatten)]
        subject: Subject,
        /// List a basis, as generators times paths
        #[arg(long)]
        basis: bool,
        /// Give the matrices of the arrows
        #[arg(long)]
        matrices: bool,
    },
    /// The indecomposable summands of a module
    #[command(after_help = "Example:\n  tipres decompose algebra.quiver \"syzygy(top, 3)\"")]
    Decompose {
        #[command(flatten)]
        subject: Subject,
        /// Give the matrices of each summand
        #[arg(long)]
        matrices: bool,
    },
    /// Whether two modules are isomorphic
    #[command(after_help = "Example:\n  tipres isomorphic algebra.quiver M \"syzygy(M, 4)\"")]
    Isomorphic {
        #[command(flatten)]
        subject: Subject,
        /// The other module
        #[arg(value_name = "N")]
        second: String,
        /// Give the matrices of both, and of an isomorphism
        #[arg(long)]
        matrices: bool,
    },
    /// The almost split sequence that ends in an indecomposable module
    #[command(after_help = "Example:\n  tipres almost-split algebra.quiver \"simple 1\"")]
    AlmostSplit(Subject),
    /// The Auslander-Reiten quiver
    #[command(
        after_help = "Example:\n  tipres example preprojective A3 | tipres ar-quiver - --to svg > ar.svg"
    )]
    ArQuiver {
        #[command(flatten)]
        files: Files,
        /// Stop after this many indecomposable modules
        #[arg(long, value_name = "N")]
        max_modules: Option<usize>,
        /// Do not go on from a module of greater dimension
        #[arg(long, value_name = "N")]
        max_dimension: Option<usize>,
        /// Draw it in this language
        #[arg(long, value_name = "LANGUAGE")]
        to: Option<Picture>,
    },
    /// An algebra from a family or a construction, as a .quiver file
    #[command(after_help = "\
Examples:
  tipres example
  tipres example fomin-kirillov 4 | tipres resolve - --length 6
  tipres example exterior 3 --field \"GF(5)\" > exterior.quiver
  tipres example tensor exterior.quiver exterior.quiver")]
    Example {
        /// The family or construction; with none, they are listed
        name: Option<String>,
        /// Its parameters or files
        #[arg(allow_negative_numbers = true)]
        arguments: Vec<String>,
    },
    /// A script for QPA, Singular or Macaulay2 that defines the algebra
    #[command(after_help = "\
Examples:
  tipres export algebra.quiver --to qpa > algebra.g
  tipres export algebra.quiver --to macaulay2 --job resolve --length 5")]
    Export {
        #[command(flatten)]
        file: OneFile,
        /// The system to write for
        #[arg(long, value_name = "SYSTEM")]
        to: Peer,
        #[command(flatten)]
        module: ModuleArg,
        /// Make the script compute this, and print the answer as JSON
        #[arg(long)]
        job: Option<Computation>,
        #[command(flatten)]
        length: Length,
    },
    /// GAP code that writes QPA's algebras as .quiver files, and resolves its modules here
    #[command(after_help = "Example:\n  tipres gap-bridge > tipres.g")]
    GapBridge,
    /// The quiver as a picture
    #[command(after_help = "\
Examples:
  tipres draw algebra.quiver --to tikz > quiver.tex
  tipres draw algebra.quiver --to dot | dot -Tsvg > quiver.svg")]
    Draw {
        #[command(flatten)]
        file: OneFile,
        /// The language of the picture
        #[arg(long, value_name = "LANGUAGE", default_value = "tikz")]
        to: Picture,
    },
    /// Completions for a shell
    #[command(after_help = "\
Examples:
  tipres completions bash > ~/.local/share/bash-completion/completions/tipres
  tipres completions fish > ~/.config/fish/completions/tipres.fish")]
    Completions {
        /// The shell to write for
        shell: clap_complete::Shell,
    },
}

#[derive(Args)]
pub(super) struct Subject {
    #[command(flatten)]
    pub(super) file: OneFile,
    /// A name from the file, or an expression such as "M + tau(simple 1)"
    #[arg(value_name = "M")]
    pub(super) module: String,
}

#[derive(Args)]
pub(super) struct Pair {
    #[command(flatten)]
    pub(super) file: OneFile,
    /// A name from the file, or a module written in place, such as "simple v1"
    #[arg(value_name = "M", default_value = "top")]
    pub(super) first: String,
    /// Likewise. If its dimension is infinite, it must be graded, and --max-degree gives the degrees to list
    #[arg(value_name = "N", default_value = "top")]
    pub(super) second: String,
    #[command(flatten)]
    pub(super) length: Length,
}

#[derive(Args)]
pub(super) struct ResolveArgs {
    /// A .quiver file, or - for standard input. Several run in parallel and give a line of JSON each
    #[arg(required_unless_present = "resume", value_name = "FILE")]
    pub(super) files: Vec<PathBuf>,
    /// A name from the file, or a module written in place, such as "simple v1" [default: top]
    #[arg(long, value_name = "M", requires = "files")]
    pub(super) module: Option<String>,
    /// The last step [default: 6]
    #[arg(long, value_name = "N")]
    pub(super) length: Option<usize>,
    /// How to resolve [default: minimal, and another where the vertices give no projective covers]
    #[arg(long)]
    pub(super) method: Option<Method>,
    /// Give the maps too, in normal form
    #[arg(long)]
    pub(super) maps: bool,
    /// Show the paper's sets and elements at each step of --method green-solberg
    #[arg(long, conflicts_with_all = ["latex", "resume"])]
    pub(super) trace: bool,
    /// Print the Betti table in LaTeX; with --maps, the complex and its matrices
    #[arg(long)]
    pub(super) latex: bool,
    /// Draw the graded Betti table, with the products by classes of degree one
    #[arg(long, value_name = "FILE.svg")]
    pub(super) chart: Option<PathBuf>,
    /// Keep the algebra, the module and each finished step in this file
    #[arg(long, value_name = "FILE.json")]
    pub(super) save: Option<PathBuf>,
    /// Go on with a saved resolution, and keep saving there unless --save names another file
    #[arg(long, value_name = "FILE.json")]
    pub(super) resume: Option<PathBuf>,
    /// Check the result with the independent checker
    #[arg(long)]
    pub(super) verify: bool,
}

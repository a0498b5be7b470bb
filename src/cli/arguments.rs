//! Commands and flags. These are public: none may be removed or change its meaning.

use std::path::PathBuf;

use clap::{Args, Parser, Subcommand, ValueEnum};

use crate::patch::Family;

/// Show, convert, send and fetch programs for the Nord Stage 2 and 3, Roland INTEGRA-7 and Akai S3000 family.
#[derive(Parser)]
#[command(
    name = "patchwire",
    version,
    after_help = "Any FILE may be a built-in program, such as demo:1. `patchwire demos` lists them."
)]
pub struct Arguments {
    #[command(subcommand)]
    pub command: Command,
}

#[derive(Subcommand)]
pub enum Command {
    /// Print the values in program files
    Show {
        #[arg(required = true, value_name = "FILE")]
        files: Vec<PathBuf>,
        /// A line of JSON for each program
        #[arg(long)]
        json: bool,
        /// Only this program of a file that holds several
        #[arg(long, value_name = "N|NAME")]
        program: Option<String>,
    },
    /// Write a program as SysEx, a MIDI file, a plugin preset or a native file
    Convert {
        #[command(flatten)]
        source: Source,
        /// Its extension picks the form: .syx, .mid, .vstpreset, .state, .ns3f, .ns2p or .a3p
        #[arg(short, long, value_name = "OUT")]
        output: PathBuf,
        /// List what becomes of each control of a Nord program
        #[arg(long)]
        report: bool,
    },
    /// Send a program to an instrument's edit memory
    Send {
        #[command(flatten)]
        source: Source,
        #[command(flatten)]
        ports: PortNames,
        /// Read it back afterwards, and repair any difference
        #[arg(long)]
        verify: bool,
    },
    /// Read a part or program from an instrument into a file
    Fetch {
        #[arg(long)]
        from: Hardware,
        #[command(flatten)]
        ports: PortNames,
        /// Its extension picks the form: .syx, .mid, .vstpreset, .state or .a3p
        #[arg(short, long, value_name = "OUT")]
        output: PathBuf,
        /// An INTEGRA-7's whole Studio Set, with its sixteen tones
        #[arg(long)]
        studio_set: bool,
        /// Change a setting first, as in settings.part=3
        #[arg(long, value_name = "KEY=TEXT")]
        set: Vec<String>,
    },
    /// Test our unconfirmed assumptions on an instrument's edit memory, and restore it
    Doctor {
        instrument: Hardware,
        #[command(flatten)]
        ports: PortNames,
        /// Choose the part or slot, or the device, as in settings.part=16
        #[arg(long, value_name = "KEY=TEXT")]
        set: Vec<String>,
        /// Go on without asking
        #[arg(long)]
        yes: bool,
    },
    /// List the MIDI ports
    Ports,
    /// Open the editor as an application. It needs no audio device
    Run { plugin: Plugin, file: Option<PathBuf> },
    /// Put a simulated instrument on a virtual port, and print what it receives
    #[cfg_attr(not(unix), allow(dead_code))]
    Simulate {
        instrument: Hardware,
        /// The port's name [default: "Simulated INTEGRA-7" or "Simulated S3000"]
        #[arg(long)]
        name: Option<String>,
    },
    /// List the built-in programs
    Demos,
    /// List a plugin's settings and host parameters, with the values that each takes
    Keys { plugin: Plugin },
    /// Print a completion script for a shell
    Completions { shell: clap_complete::Shell },
}

#[derive(Args)]
pub struct Source {
    pub file: PathBuf,
    /// The instrument that a Nord program is aimed at [default: integra7]
    #[arg(long)]
    pub to: Option<Plugin>,
    /// Which program of a file that holds several
    #[arg(long, value_name = "N|NAME")]
    pub program: Option<String>,
    /// Change a value or setting first, as in a.synth.filter.freq="1.2 kHz"
    #[arg(long, value_name = "KEY=TEXT")]
    pub set: Vec<String>,
}

#[derive(Args)]
pub struct PortNames {
    /// Any part of an output's name that fits only one
    #[arg(long, value_name = "NAME")]
    pub port: String,
    /// The input that the instrument answers on, or "none" [default: the one that --port fits]
    #[arg(long, value_name = "NAME")]
    pub input: Option<String>,
}

#[derive(Clone, Copy, ValueEnum)]
pub enum Plugin {
    Stage,
    Integra7,
    S3000,
}

#[derive(Clone, Copy, ValueEnum)]
pub enum Hardware {
    Integra7,
    S3000,
}

impl From<Plugin> for Family {
    fn from(plugin: Plugin) -> Self {
        match plugin {
            Plugin::Stage => Self::Stage,
            Plugin::Integra7 => Self::Integra7,
            Plugin::S3000 => Self::S3000,
        }
    }
}

impl From<Hardware> for Family {
    fn from(hardware: Hardware) -> Self {
        match hardware {
            Hardware::Integra7 => Self::Integra7,
            Hardware::S3000 => Self::S3000,
        }
    }
}

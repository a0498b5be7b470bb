//! The `patchwire` command, as a user runs it.

#[path = "../support/reference.rs"]
mod reference;

mod archives;
mod converting;
mod doctor;
mod dumps;

use std::ffi::OsStr;
use std::fs;
use std::path::PathBuf;
use std::process::Command;

use serde_json::Value;

struct Folder(tempfile::TempDir);

struct Run {
    ok: bool,
    out: String,
    err: String,
}

impl Folder {
    fn new() -> Self {
        Self(tempfile::tempdir().unwrap())
    }

    fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    fn read(&self, name: &str) -> Vec<u8> {
        fs::read(self.path(name)).unwrap()
    }

    fn write(&self, name: &str, bytes: impl AsRef<[u8]>) {
        fs::write(self.path(name), bytes).unwrap();
    }

    fn run(&self, arguments: &[impl AsRef<OsStr>]) -> Run {
        let output =
            Command::new(env!("CARGO_BIN_EXE_patchwire")).args(arguments).current_dir(self.0.path()).output().unwrap();
        let text = |bytes| String::from_utf8(bytes).unwrap();
        Run { ok: output.status.success(), out: text(output.stdout), err: text(output.stderr) }
    }

    #[track_caller]
    fn ok(&self, arguments: &[&str]) -> String {
        let run = self.run(arguments);
        assert!(run.ok, "{arguments:?}: {}", run.err);
        run.out
    }

    #[track_caller]
    fn error(&self, arguments: &[&str]) -> String {
        let run = self.run(arguments);
        assert!(!run.ok && run.out.is_empty() && run.err.contains("error: "), "{arguments:?}: {}{}", run.out, run.err);
        run.err
    }

    #[track_caller]
    fn show(&self, file: &str) -> Vec<Value> {
        self.ok(&["show", "--json", file]).lines().map(|line| serde_json::from_str(line).unwrap()).collect()
    }
}

fn demo(family: patchwire::patch::Family) -> String {
    format!("demo:{}", patchwire::library::instrument(family).demos()[0].name)
}

#[test]
#[cfg_attr(not(has_reference), ignore = "needs PATCHWIRE_REFERENCE")]
fn show_gives_every_value_of_the_nord_corpus() {
    let expected = fs::read_to_string(reference::path("nord/corpus/expected.jsonl")).unwrap();
    let expected: Vec<Value> = expected.lines().map(|line| serde_json::from_str(line).unwrap()).collect();
    let files = expected.iter().map(|line| reference::path("nord/corpus").join(line["file"].as_str().unwrap()));
    let run = Folder::new().run(&["show", "--json"].map(PathBuf::from).into_iter().chain(files).collect::<Vec<_>>());
    assert_eq!((run.ok, run.err.as_str(), run.out.lines().count()), (true, "", expected.len()));
    let mut compared = 0;
    for (line, expected) in run.out.lines().zip(&expected) {
        let (shown, values): (Value, _) =
            (serde_json::from_str(line).unwrap(), expected["values"].as_object().unwrap());
        for (key, text) in values {
            assert_eq!(&shown["values"][key], text, "{key} of {}", expected["file"]);
            compared += 1;
        }
        for key in shown["values"].as_object().unwrap().keys() {
            let is_unlisted_morph = key
                .split_once(".morph.")
                .is_some_and(|(base, _)| values.contains_key(base) && !values.contains_key(key));
            assert!(!is_unlisted_morph, "{key} of {}", expected["file"]);
        }
    }
    assert_eq!(compared, 133_730);
}

#[test]
fn empty_cut_corrupted_and_foreign_files_are_refused_by_name_and_cause_and_change_nothing() {
    let folder = Folder::new();
    folder.ok(&["convert", "demo:1", "-o", "good.ns3f"]);
    let good = folder.read("good.ns3f");
    let mut corrupted = good.clone();
    corrupted[300] ^= 4;
    fs::create_dir(folder.path("folder.ns3f")).unwrap();
    fs::File::create(folder.path("huge.ns3f")).unwrap().set_len(2 << 30).unwrap();
    folder.write("empty.ns3f", "");
    folder.write("cut.ns3f", &good[..400]);
    folder.write("corrupted.ns3f", corrupted);
    folder.write("picture.ns3f", b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR\xF0\x01\x02");
    folder.write("letter.ns3f", "Dear Sir,\nF sharp is flat.\n");
    folder.write("yamaha.ns3f", [0xF0, 0x43, 0, 9, 0x20, 0, 0xF7]);
    let causes = [
        ("empty", "empty"),
        ("cut", "cut short"),
        ("corrupted", "checksum"),
        ("picture", "not a Nord"),
        ("letter", "not a Nord"),
        ("yamaha", "SysEx"),
        ("folder", "folder"),
        ("missing", "no such file"),
        ("huge", "32 MB"),
    ];
    for (stem, cause) in causes {
        let file = format!("{stem}.ns3f");
        for arguments in [&["show", &file][..], &["convert", &file, "-o", "good.ns3f"]] {
            let error = folder.error(arguments);
            assert!(
                error.strip_prefix(&format!("error: {file}: ")).is_some_and(|said| said.contains(cause)),
                "{error}"
            );
        }
        assert_eq!(folder.read("good.ns3f"), good);
    }
    let run = folder.run(&["show", "--json", "cut.ns3f", "good.ns3f"]);
    assert_eq!((run.ok, run.out.lines().count()), (false, 1));
}

#[test]
fn a_programs_name_is_its_files_whatever_it_holds() {
    let folder = Folder::new();
    let name = if cfg!(windows) { "Über 'B3' 日本語, v1.2" } else { "Über \"B3\" \\ 日本語, v1.2" };
    let file = format!("{name}.NS3F");
    folder.ok(&["convert", "demo:1", "-o", &file]);
    let shown = &folder.show(&file)[0];
    assert_eq!(shown.as_object().unwrap().keys().collect::<Vec<_>>(), ["file", "format", "name", "values"]);
    assert_eq!([&shown["file"], &shown["format"], &shown["name"]], [&file, "ns3f", name]);
    folder.ok(&["convert", &file, "-o", "project.state"]);
    assert_eq!(folder.show("project.state")[0]["name"], name);
}

#[test]
fn completions_and_keys_cover_the_commands_and_parameters() {
    let folder = Folder::new();
    for shell in ["bash", "zsh", "fish", "powershell"] {
        assert!(folder.ok(&["completions", shell]).contains("studio-set"), "{shell}");
    }
    let keys = folder.ok(&["keys", "stage"]);
    assert!(keys.contains("settings.pacing") && keys.contains("b.synth.filter.freq"));
}

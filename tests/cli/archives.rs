//! Bundles and backups.

use std::io::{Cursor, Write};

use zip::write::SimpleFileOptions;
use zip::{CompressionMethod, ZipWriter};

use crate::Folder;

fn archive<'a>(entries: impl IntoIterator<Item = (String, &'a [u8])>, method: CompressionMethod) -> Vec<u8> {
    let mut writer = ZipWriter::new(Cursor::new(Vec::new()));
    for (name, bytes) in entries {
        writer.start_file(name, SimpleFileOptions::default().compression_method(method)).unwrap();
        writer.write_all(bytes).unwrap();
    }
    writer.finish().unwrap().into_inner()
}

#[test]
fn a_bundle_lists_its_programs_mentions_a_bad_one_and_leaves_its_samples_packed() {
    let folder = Folder::new();
    let programs = ["demo:1", "demo:2"].map(|demo| {
        folder.ok(&["convert", demo, "-o", "program.ns3f"]);
        folder.read("program.ns3f")
    });
    let entries: [(&str, &[u8]); 6] = [
        ("meta.xml", b"<bundle product=\"38\"/>"),
        ("Piano/Grand.npno", b"SAMPLE DATA"),
        ("Program/Bank A/Organ.ns3f", &programs[0]),
        ("Program/Bank A/Broken.ns3f", &programs[0][..100]),
        ("__MACOSX/Program/Bank A/._Organ.ns3f", b"\0\x05\x16\x07"),
        ("Program\\Bank B\\Piano 2.NS3F", &programs[1]),
    ];
    let mut bundle = archive(entries.map(|(name, bytes)| (name.to_owned(), bytes)), CompressionMethod::Stored);
    // Unpacking the sample would now fail its checksum.
    let sample = bundle.windows(6).position(|window| window == b"SAMPLE").unwrap();
    bundle[sample] = 0;
    folder.write("gig.ns3fb", bundle);

    assert_eq!(folder.show("gig.ns3fb").iter().map(|line| &line["name"]).collect::<Vec<_>>(), ["Organ", "Piano 2"]);
    let notes = folder.run(&["show", "gig.ns3fb"]).err;
    assert!(notes.lines().count() == 1 && notes.contains("Broken.ns3f"), "{notes}");
    assert!(folder.error(&["convert", "gig.ns3fb", "-o", "out.ns3f"]).contains("2  Piano 2"));
    for choice in ["2", "piano 2"] {
        folder.ok(&["convert", "gig.ns3fb", "--program", choice, "-o", "out.ns3f"]);
        assert_eq!(folder.read("out.ns3f"), programs[1]);
    }
}

#[test]
fn an_archive_that_is_cut_or_past_a_limit_is_refused() {
    let (folder, filler) = (Folder::new(), vec![1; 22 << 20]);
    let small = archive([("a.ns3f".to_owned(), &b"x"[..])], CompressionMethod::Deflated);
    folder.write("cut.zip", &small[..small.len() - 30]);
    folder.write("many.zip", archive((0..50_001).map(|index| (index.to_string(), &[][..])), CompressionMethod::Stored));
    folder.write(
        "large.zip",
        archive((0..3).map(|index| (format!("{index}.ns3f"), &filler[..])), CompressionMethod::Stored),
    );
    for (file, cause) in [("cut.zip", "damaged zip"), ("many.zip", "50000 entries"), ("large.zip", "64 MB")] {
        let error = folder.error(&["show", file]);
        assert!(error.contains(cause), "{error}");
    }
}

//! The browser, and opening and saving files.

use std::fs;

use egui::Key;
use patchwire::library;
use patchwire::patch::Family;

use crate::driver::{nord_file, stage};

#[test]
fn a_folder_is_searched_and_auditioned_and_a_bad_file_stops_nothing() {
    let folder = tempfile::tempdir().unwrap();
    let inner = folder.path().join("Live set");
    fs::create_dir(&inner).unwrap();
    fs::write(folder.path().join("Broken.ns3f"), "").unwrap();
    nord_file(folder.path(), "Gospel Organ", "Amen");
    nord_file(&inner, "Slow Pad", "Dawn");
    nord_file(&inner, "Slow Pad", "Dusk");
    #[cfg(unix)]
    std::os::unix::fs::symlink(folder.path(), inner.join("back")).unwrap();

    let mut driver = stage("");
    driver.click("Browser");
    driver.choose_path("Choose a folder or file", folder.path());
    driver.wait_for("Dusk");
    driver.click("Not read");
    assert!(driver.shows("Broken.ns3f: it is empty"));
    driver.click("Pad");
    assert!(driver.shows("Dawn") && !driver.shows("Amen"));
    for name in ["Dawn", "Dusk", "Dusk"] {
        driver.press(Key::ArrowDown);
        assert!(driver.shows(&format!("Program: {name}")));
    }
    driver.click("All");
    driver.write("ame");
    assert!(!driver.shows("Dawn"));
    driver.press(Key::ArrowDown);
    assert_eq!(driver.settle().read(0x19_02_00_22, 4), Some(&[6, 8, 8, 5][..]));
    driver.click("Undo");
    assert!(driver.shows("Program: No sound loaded"), "the auditions are one step");
    assert_eq!(driver.studio.session.view("folder").as_deref(), folder.path().to_str());
}

#[test]
fn of_ten_thousand_programs_only_the_visible_are_drawn() {
    let folder = tempfile::tempdir().unwrap();
    let bytes = fs::read(nord_file(folder.path(), "Slow Pad", "Needle")).unwrap();
    (1..10_000).for_each(|number| fs::write(folder.path().join(format!("Hay {number:04}.ns3f")), &bytes).unwrap());
    let mut driver = stage("");
    driver.click("Browser");
    driver.choose_path("Choose a folder or file", folder.path());
    driver.wait_for("The up and down arrows audition.");
    assert!(driver.shows("Hay 0001") && !driver.shows("Hay 0100"));
    driver.write("needle");
    driver.click("Needle");
    assert!(driver.shows("Program: Needle"));
}

#[test]
fn next_and_previous_go_through_the_files_beside_the_open_one() {
    let folder = tempfile::tempdir().unwrap();
    let paths = ["First", "Middle", "Z last"].map(|name| nord_file(folder.path(), "Slow Pad", name));
    let mut driver = stage("");
    driver.choose_path("Open", &paths[1]);
    driver.wait_for("Program: Middle");
    for (button, name) in [("Next program", "Z last"), ("Next program", "First"), ("Previous program", "Z last")] {
        driver.click(button);
        driver.wait_for(&format!("Program: {name}"));
    }
}

#[test]
fn an_empty_a_cut_and_a_foreign_file_are_named_with_the_cause_and_change_nothing() {
    let folder = tempfile::tempdir().unwrap();
    let whole = fs::read(nord_file(folder.path(), "Gospel Organ", "Whole")).unwrap();
    let mut driver = stage("Gospel Organ");
    driver.type_value("a.organ.preset1.drawbar.1", "3");
    let held = driver.held();
    let (sound, sent) = (driver.studio.session.sound(), driver.studio.cables.sent.len());
    for (name, bytes, cause) in [
        ("Empty.ns3f", &[][..], "it is empty"),
        ("Cut.ns3f", &whole[..300], "it is cut short: 300 bytes"),
        ("Notes.ns3f", b"not a program at all", "it is not a Nord"),
    ] {
        let path = folder.path().join(name);
        fs::write(&path, bytes).unwrap();
        driver.choose_path("Open", &path);
        driver.wait_for(&format!("{name}: {cause}"));
        assert!(driver.held() == held && driver.studio.cables.sent.len() == sent, "{name}");
        assert!(driver.studio.session.sound() == sound && driver.shows("Program: Gospel Organ (edited)"), "{name}");
        driver.click("Dismiss");
        assert!(!driver.shows(name));
    }
}

#[test]
fn save_as_adds_the_extension_and_asks_before_replacing() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("Take 1.2.ns3f");
    fs::write(&path, "precious").unwrap();
    let mut driver = stage("Gospel Organ");
    driver.choose_path("Save as", &folder.path().join("Take 1.2"));
    driver.wait_for("Take 1.2.ns3f is there already");
    driver.frames();
    driver.click("Cancel");
    driver.frames();
    assert_eq!(fs::read(&path).unwrap(), b"precious");
    driver.click("Save");
    driver.frames();
    driver.click("Replace");
    driver.wait_for("Saved as");
    assert_eq!(library::read(&path, Family::Stage).unwrap().programs[0].category, "Organ");
}

#[test]
fn saving_a_syx_says_what_it_cannot_hold() {
    let folder = tempfile::tempdir().unwrap();
    let mut driver = stage("Gospel Organ");
    for (key, text) in [("a.extern.on", "On"), ("a.extern.channel", "5"), ("a.extern.volume.send_on_load", "On")] {
        driver.studio.enter(key, text);
    }
    driver.choose_path("Save as", &folder.path().join("organ.syx"));
    driver.wait_for("organ.syx. A .syx holds only SysEx");
}

#[test]
#[cfg_attr(not(has_reference), ignore = "needs PATCHWIRE_REFERENCE")]
fn a_stage_2_program_is_saved_as_one_unless_another_form_is_chosen() {
    let (folder, original) =
        (tempfile::tempdir().unwrap(), crate::reference::path("nord/corpus/ns2/category eq Bass.ns2p"));
    let mut driver = stage("");
    driver.studio.session.open(&original).unwrap();
    driver.choose_path("Save as", &folder.path().join("Bass"));
    driver.wait_for("Saved as");
    assert_eq!(fs::read(folder.path().join("Bass.ns2p")).unwrap(), fs::read(original).unwrap());
}

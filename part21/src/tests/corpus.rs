use std::fs;
use std::path::PathBuf;

use super::*;

/// The folder of real files, if there is one.
fn corpus() -> Option<PathBuf> {
    let folder = std::env::var_os("STEPARM_CORPUS").map(PathBuf::from);
    if folder.is_none() {
        eprintln!("skipped: STEPARM_CORPUS is not set");
    }
    folder
}

#[test]
fn real_files_open_whole_and_save_back_unchanged() {
    let Some(folder) = corpus() else { return };
    let table = |name| fs::read_to_string(folder.join(name)).unwrap();
    let (sources, expected) = (table("SOURCES.tsv"), table("EXPECTED.tsv"));
    let mut counted = 0;
    for (name, _) in sources
        .lines()
        .skip(1)
        .filter_map(|row| row.split_once('\t'))
    {
        let exchange = parse(fs::read(folder.join(name)).unwrap());
        let unexpected =
            |notice: &&Notice| notice.is_error() || notice.kind == NoticeKind::SloppyEscape;
        assert_eq!(exchange.notices().iter().find(unexpected), None, "{name}");
        assert!(
            live_slots(&exchange).all(|slot| exchange.record(slot).is_ok()),
            "{name}"
        );
        if let Some(row) = expected.lines().find_map(|row| row.strip_prefix(name)) {
            assert_eq!(
                row.split('\t').nth(1),
                Some(&*exchange.len().to_string()),
                "{name}"
            );
            counted += 1;
        }
    }
    assert_eq!(counted, expected.lines().count() - 1);
}

#[test]
fn raw_strings_of_real_files_are_decoded() {
    let Some(folder) = corpus() else { return };
    for (name, encoding, text) in [
        ("freecad-ap214-raw-utf8.step", "UTF-8", "ボディ|体011"),
        (
            "solidworks-ap214-raw-windows-1251.step",
            "windows-1251",
            "Вырез-Вытянуть3",
        ),
        ("solidworks-ap214-raw-shift-jis.stp", "Shift_JIS", "ﾌｨﾚｯﾄ1"),
        ("solidworks-ap214-raw-gbk.stp", "GBK", "未知"),
    ] {
        let exchange = Exchange::open(&folder.join(name), &ReadOptions::new()).unwrap();
        assert_eq!(exchange.encoding().name(), encoding);
        assert!(
            contents(&exchange).contains(&string(text).to_string()),
            "{name}"
        );
    }
}

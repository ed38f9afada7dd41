use std::fs;
use std::io::{Cursor, Read, Write};

use flate2::{Compression, read::GzDecoder, write::GzEncoder};
use zip::{ZipArchive, ZipWriter, write::SimpleFileOptions};

use super::*;

fn gzip(text: &str) -> Vec<u8> {
    let mut encoder = GzEncoder::new(Vec::new(), Compression::fast());
    encoder.write_all(text.as_bytes()).unwrap();
    encoder.finish().unwrap()
}

fn zip(members: &[(&str, &str)]) -> Vec<u8> {
    let mut writer = ZipWriter::new(Cursor::new(Vec::new()));
    for (name, text) in members {
        writer
            .start_file(*name, SimpleFileOptions::default())
            .unwrap();
        writer.write_all(text.as_bytes()).unwrap();
    }
    writer.finish().unwrap().into_inner()
}

/// The names and texts in an archive; the one member of a gzip file has no name.
fn unpack(bytes: &[u8]) -> Vec<(String, String)> {
    let text = |reader: &mut dyn Read| std::io::read_to_string(reader).unwrap();
    let Ok(mut archive) = ZipArchive::new(Cursor::new(bytes)) else {
        return vec![(String::new(), text(&mut GzDecoder::new(bytes)))];
    };
    let members = (0..archive.len()).map(|index| {
        let mut member = archive.by_index(index).unwrap();
        (member.name().to_owned(), text(&mut member))
    });
    members.collect()
}

fn saved_as(exchange: &Exchange, name: &str) -> Vec<u8> {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join(name);
    exchange.save(&path, exchange.header()).unwrap();
    fs::read(path).unwrap()
}

#[test]
fn an_archive_is_saved_as_the_same_kind_with_its_other_members() {
    let (old, new) = (file("#1=A();\n"), file("#1=A();\n#2=NEW($);\n"));
    let in_zip = |text: &str| zip(&[("notes.txt", "hello"), ("a/part.dat", text), ("z.png", "")]);
    for (before, after) in [(gzip(&old), gzip(&new)), (in_zip(&old), in_zip(&new))] {
        let mut exchange = try_parse(&before).unwrap();
        assert_eq!(contents(&exchange), "#1=A()");
        assert_eq!(saved_as(&exchange, "x.stpZ"), before);
        assert_eq!(saved_as(&exchange, "x.stp"), old.as_bytes());
        insert(&mut exchange, Value::Unset);
        assert_eq!(unpack(&saved_as(&exchange, "x.stpZ")), unpack(&after));
    }
}

#[test]
fn an_archive_under_a_plain_name_stays_one_when_saved_in_place() {
    let folder = tempfile::tempdir().unwrap();
    let (path, packed) = (
        folder.path().join("x.stp"),
        zip(&[("x", &file("")), ("y", "")]),
    );
    fs::write(&path, &packed).unwrap();
    let exchange = Exchange::open(&path, &ReadOptions::new()).unwrap();
    exchange.save(&path, exchange.header()).unwrap();
    assert_eq!(fs::read(path).unwrap(), packed);
}

#[test]
fn plain_text_is_packed_under_an_archives_name() {
    let text = file("#1=A();\n");
    for (name, member) in [
        ("x.stp.gz", ""),
        ("x.stpZ", "ISO-10303.p21"),
        ("x.step.zip", "ISO-10303.p21"),
        ("Größe.ifcZIP", "Größe.ifc"),
        ("x.ifc.zip", "x.ifc"),
    ] {
        assert_eq!(
            unpack(&saved_as(&parse(&text), name)),
            [(member.into(), text.clone())]
        );
    }
}

#[test]
fn several_exchange_files_need_a_root() {
    let (a, b) = (file("#1=A();\n"), file("#1=B();\n"));
    let rooted = try_parse(zip(&[("a.stp", &a), ("ISO-10303.p21", &b)])).unwrap();
    assert_eq!(contents(&rooted), "#1=B()");
    for (members, ending) in [
        (
            &[("a.stp", &*a), ("c.txt", ""), ("b.stp", &*b)][..],
            r#"unpack one of "a.stp", "b.stp""#,
        ),
        (&[("c.txt", "")], r#"no exchange file, only "c.txt""#),
        (&[], "the archive is empty"),
    ] {
        let error = try_parse(zip(members)).unwrap_err();
        assert_eq!(error.kind(), ReadErrorKind::Archive);
        assert!(error.to_string().ends_with(ending), "{error}");
    }
}

#[test]
fn a_cut_archive_is_refused() {
    let text = file("#1=A();\n");
    for packed in [gzip(&text), zip(&[("a", &text)])] {
        for length in 4..packed.len() {
            assert_eq!(
                try_parse(&packed[..length]).unwrap_err().kind(),
                ReadErrorKind::Archive
            );
        }
    }
}

#[test]
fn unpacked_size_is_limited() {
    let text = file(&" ".repeat(50_000));
    for packed in [gzip(&text), zip(&[("a", &text)])] {
        let open =
            |limit| Exchange::parse(packed.clone(), &ReadOptions::new().max_unpacked_size(limit));
        assert!(open(text.len() as u64).is_ok() && open(u64::MAX).is_ok());
        for limit in [0, 4096, text.len() as u64 - 1] {
            assert_eq!(open(limit).unwrap_err().kind(), ReadErrorKind::Limit);
        }
    }
}

/// Opens an archive, adds a record, and gives the archive and the text that it should now hold.
fn edited(archive: &[u8]) -> (Vec<u8>, Vec<u8>) {
    let mut exchange = try_parse(archive).unwrap();
    insert(&mut exchange, Value::Unset);
    (saved_as(&exchange, "x.stpZ"), written(&exchange))
}

/// For each member, as another reader finds them: its bytes up to the next member, and its central
/// entry without the offset.
fn raw_members(bytes: &[u8]) -> Vec<(&[u8], Vec<u8>)> {
    let mut archive = ZipArchive::new(Cursor::new(bytes)).unwrap();
    let mut starts: Vec<_> = (0..archive.len())
        .map(|index| {
            let member = archive.by_index_raw(index).unwrap();
            (
                member.header_start() as usize,
                member.central_header_start() as usize,
            )
        })
        .collect();
    let ends = [b"PK\x06\x06", b"PK\x05\x06"].map(|end| memchr::memmem::rfind(bytes, end));
    starts.push((starts[0].1, ends[0].or(ends[1]).unwrap()));
    let members = starts.windows(2).map(|pair| {
        let mut entry = bytes[pair[0].1..pair[1].1].to_vec();
        entry[42..46].fill(0);
        (&bytes[pair[0].0..pair[1].0], entry)
    });
    members.collect()
}

#[test]
fn other_members_keep_every_byte() {
    let mut cases = vec![
        ("encrypted-member.zip", 0),
        ("legacy-names.zip", 0),
        ("link-and-folder.zip", 0),
        ("long-comment-member.zip", 0),
        ("descriptors.zip", 1),
        ("zip64.zip", 1),
    ];
    if cfg!(feature = "rare_compression") {
        cases.extend([("deflate64.zip", 0), ("bzip2.zip", 0)]);
    }
    for (name, position) in cases {
        let before = case(name);
        let (after, text) = edited(&before);
        let mut archive = ZipArchive::new(Cursor::new(&after)).unwrap();
        let unpacked = std::io::read_to_string(archive.by_index(position).unwrap());
        assert!(unpacked.unwrap().as_bytes() == text, "{name}");

        let (mut old, mut new) = (raw_members(&before), raw_members(&after));
        let ((_, old_entry), (_, new_entry)) = (old.remove(position), new.remove(position));
        assert!(!old.is_empty() && old == new, "{name}");
        // Its system, name flag, time, mode, name and extra fields, but for a size in the last.
        let kept = |entry: &[u8]| {
            let end = entry.len() - if name == "zip64.zip" { 8 } else { 0 };
            [&entry[4..6], &entry[9..10], &entry[12..16], &entry[28..end]].concat()
        };
        assert_eq!(kept(&old_entry), kept(&new_entry), "{name}");
    }
}

#[test]
fn what_stands_around_a_zip_archive_is_kept() {
    let (prefix, comment) = (
        b"#!/bin/sh\nexit\n",
        b"see PK\x05\x06 and more than 22 bytes after it",
    );
    for name in ["descriptors.zip", "zip64.zip"] {
        let wrapped = |archive: &[u8]| {
            let length = (comment.len() as u16).to_le_bytes();
            [
                prefix,
                &archive[..archive.len() - 2],
                &length,
                comment,
                &[0; 99],
            ]
            .concat()
        };
        assert!(edited(&wrapped(&case(name))).0 == wrapped(&edited(&case(name)).0));
    }
}

fn replaced(bytes: &[u8], from: &str, to: &str) -> Vec<u8> {
    let mut changed = bytes.to_vec();
    for at in memchr::memmem::find_iter(bytes, from) {
        changed[at..][..to.len()].copy_from_slice(to.as_bytes());
    }
    changed
}

#[test]
fn of_members_with_one_name_the_last_is_edited_and_all_stay() {
    let (a, b) = (file("#1=A();\n"), file("#1=B();\n"));
    let distinct = zip(&[
        ("one.stp", &a),
        ("one.txt", "1"),
        ("two.stp", &b),
        ("two.txt", "2"),
    ]);
    let (after, text) = edited(&replaced(&distinct, "two.", "one."));
    assert!(text == file("#1=B();\n#2=NEW($);\n").as_bytes());
    assert_eq!(memchr::memmem::find_iter(&after, "one.").count(), 8);
    assert!(after.starts_with(raw_members(&distinct)[0].0));
    assert_eq!(written(&try_parse(after).unwrap()), text);
}

#[test]
fn a_member_that_shares_the_edited_bytes_stops_the_saving() {
    let mut archive = zip(&[("other", ""), ("ISO-10303.p21", &file(""))]);
    let entries: Vec<_> = memchr::memmem::find_iter(&archive, b"PK\x01\x02").collect();
    archive.copy_within(entries[1] + 42..entries[1] + 46, entries[0] + 42);
    let mut exchange = try_parse(archive).unwrap();
    insert(&mut exchange, Value::Unset);
    let folder = tempfile::tempdir().unwrap();
    let error = exchange.save(&folder.path().join("x.zip"), exchange.header());
    assert!(error.unwrap_err().to_string().contains("shares bytes"));
    assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 0);
}

#[test]
fn an_exchange_file_is_known_after_a_comment_of_any_length() {
    let script = format!("/*{}*/ let x;", "-".repeat(20_000));
    for length in (4070..4100).chain([50_000]) {
        for lead in [format!("/*{}*/", "-".repeat(length)), " ".repeat(length)] {
            let text = lead + &file("#1=A();\n");
            let side_file = ("__MACOSX/._a.stp", "\0\u{5}\u{16}\u{7}\0\u{2}\0\0Mac OS X");
            let members = [
                ("a.js", &*script),
                ("a.stp", &text),
                side_file,
                ("b.js", "/* open"),
            ];
            for packed in [zip(&members), gzip(&text)] {
                assert_eq!(contents(&try_parse(packed).unwrap()), "#1=A()");
            }
        }
    }
}

#[test]
fn what_gzip_opens_is_opened() {
    assert_eq!(try_parse(case("padded.stp.gz")).unwrap().len(), 195);
    let text = file("#1=A();\n");
    let members = [gzip(&text[..5]), gzip(""), gzip(&text[5..])].concat();
    for trailer in [&[0; 700][..], b"\xFF\xFF\xFF\xFF\xFF", b"\x1F", b""] {
        let (after, text) = edited(&[&members, trailer].concat());
        assert!(after.ends_with(trailer));
        assert_eq!(unpack(&after)[0].1, file("#1=A();\n#2=NEW($);\n"));
        assert_eq!(written(&try_parse(after).unwrap()), text);
    }
}

#[cfg(feature = "rare_compression")]
#[test]
fn rare_kinds_are_read_and_written() {
    let exchange = try_parse(case("compress.stp.Z")).unwrap();
    assert_eq!((exchange.len(), messages(&exchange)), (195, vec![]));
    for (name, start) in [("x.stp.Z", &b"\x1F\x9D"[..]), ("x.stp.bz2", b"BZh")] {
        let packed = saved_as(&exchange, name);
        assert!(packed.starts_with(start));
        assert!(written(&try_parse(packed).unwrap()) == written(&exchange));
    }
}

#[test]
fn a_damaged_archive_is_refused_or_keeps_its_text() {
    let text = file("#1=A();\n");
    let mut writer = ZipWriter::new(Cursor::new(Vec::new()));
    for (name, text) in [("a", "x"), ("b", &text), ("c", "y")] {
        writer
            .start_file(name, SimpleFileOptions::default().large_file(true))
            .unwrap();
        writer.write_all(text.as_bytes()).unwrap();
    }
    let sound = writer.finish().unwrap().into_inner();
    for (at, byte) in (0..sound.len()).flat_map(|at| [(at, 0), (at, 40), (at, 0xFF)]) {
        let mut damaged = sound.clone();
        damaged[at] = byte;
        let Ok(exchange) = try_parse(damaged) else {
            continue;
        };
        assert_eq!(written_text(&exchange), text);
        let (mut out, new) = (Vec::new(), file("#1=OTHER();\n"));
        let archive = exchange.archive.unwrap();
        if archive
            .repack(&mut out, &|out| out.write_all(new.as_bytes()))
            .is_ok()
        {
            assert_eq!(
                written_text(&try_parse(out).unwrap()),
                new,
                "{byte} at {at}"
            );
        }
    }
}
